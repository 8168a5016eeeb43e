import { ClicktreesError } from "../io/errors.js";

export const MAX_PATTERN_EDGES = 500;
export const MAX_PATTERN_VERTICES = MAX_PATTERN_EDGES + 1;

export class PatternTooLarge extends ClicktreesError {
  constructor() {
    super("limit", `a pattern has more than ${MAX_PATTERN_EDGES} edges`, {
      fix: "Bound the patterns with --max-size, or raise --min-support.",
    });
  }
}

/** A pattern as a DFS code: its vertex count, its labels, then `from, to, kind` for each edge. */
export type Code = Int32Array;

export function edgeCountOf(code: Code): number {
  return (code.length - 1 - code[0]) / 3;
}

/** Equal for equal codes, to find them in a map. */
export function keyOf(code: Code): string {
  return Buffer.from(code.buffer, code.byteOffset, code.byteLength).toString("latin1");
}

/** Puts fewer edges first, and is 0 only for equal codes. */
export function compareCodes(a: Code, b: Code): number {
  let order = edgeCountOf(a) - edgeCountOf(b);
  for (let at = 0; order === 0 && at < a.length; at++) order = a[at] - b[at];
  return order;
}

/**
 * A small graph that grows and shrinks at its end. Searches keep a few of these, and reuse them.
 *
 * Edge `e` is arc `2e` from one end and arc `2e + 1` from the other. The arcs of a vertex form a list
 * from `firstArc[vertex]` through `nextArc` to -1, in which a loop stands once.
 */
export class Pattern {
  vertexCount = 0;
  edgeCount = 0;
  readonly flip: number;
  readonly labels = new Int32Array(MAX_PATTERN_VERTICES);
  readonly degree = new Int32Array(MAX_PATTERN_VERTICES);
  readonly firstArc = new Int32Array(MAX_PATTERN_VERTICES);
  readonly nextArc = new Int32Array(2 * MAX_PATTERN_EDGES);
  readonly target = new Int32Array(2 * MAX_PATTERN_EDGES);
  readonly kind = new Int32Array(2 * MAX_PATTERN_EDGES);

  constructor(directed: boolean) {
    this.flip = directed ? 1 : 0;
  }

  clear(): this {
    this.vertexCount = 0;
    this.edgeCount = 0;
    return this;
  }

  addVertex(label: number): number {
    if (this.vertexCount === MAX_PATTERN_VERTICES) throw new PatternTooLarge();
    this.labels[this.vertexCount] = label;
    this.degree[this.vertexCount] = 0;
    this.firstArc[this.vertexCount] = -1;
    return this.vertexCount++;
  }

  /** `kind` is as seen from `from`. */
  addEdge(from: number, to: number, kind: number): void {
    if (this.edgeCount === MAX_PATTERN_EDGES) throw new PatternTooLarge();
    const arc = 2 * this.edgeCount++;
    this.target[arc] = to;
    this.target[arc + 1] = from;
    this.kind[arc] = kind;
    this.kind[arc + 1] = kind ^ this.flip;
    this.link(from, arc);
    if (to !== from) this.link(to, arc + 1);
  }

  /** Takes back the last edge, and the last vertex if that leaves it with none. */
  removeLastEdge(): void {
    const arc = 2 * --this.edgeCount;
    const to = this.target[arc];
    const from = this.target[arc + 1];
    this.unlink(from, arc);
    if (to === from) return;
    this.unlink(to, arc + 1);
    if (this.degree[this.vertexCount - 1] === 0) this.vertexCount--;
  }

  countArcs(from: number, to: number, kind: number): number {
    let count = 0;
    for (let arc = this.firstArc[from]; arc >= 0; arc = this.nextArc[arc])
      if (this.target[arc] === to && this.kind[arc] === kind) count++;
    return count;
  }

  /** Twins have one label and the same arcs to the same other vertices, so they can change places. */
  areTwins(a: number, b: number): boolean {
    if (this.labels[a] !== this.labels[b] || this.degree[a] !== this.degree[b]) return false;
    for (let arc = this.firstArc[a]; arc >= 0; arc = this.nextArc[arc]) {
      const to = this.target[arc];
      const kind = this.kind[arc];
      if (to === b || this.countArcs(b, to === a ? b : to, kind) !== this.countArcs(a, to, kind))
        return false;
    }
    return true;
  }

  /** For each vertex, the first of its twins, which may be itself. */
  firstTwins(): number[] {
    const firsts: number[] = [];
    const twins: number[] = [];
    for (let vertex = 0; vertex < this.vertexCount; vertex++) {
      const first = firsts.find((other) => this.areTwins(other, vertex));
      if (first === undefined) firsts.push(vertex);
      twins.push(first ?? vertex);
    }
    return twins;
  }

  isConnected(): boolean {
    const reached = [0];
    const seen = new Array<boolean>(this.vertexCount).fill(false);
    seen[0] = true;
    for (const vertex of reached) {
      for (let arc = this.firstArc[vertex]; arc >= 0; arc = this.nextArc[arc]) {
        if (!seen[this.target[arc]]) reached.push(this.target[arc]);
        seen[this.target[arc]] = true;
      }
    }
    return reached.length === this.vertexCount;
  }

  toCode(): Code {
    const code = newCode(this.vertexCount, this.edgeCount);
    let at = 1;
    for (let vertex = 0; vertex < this.vertexCount; vertex++) code[at++] = this.labels[vertex];
    for (let arc = 0; arc < 2 * this.edgeCount; arc += 2) {
      code[at++] = this.target[arc + 1];
      code[at++] = this.target[arc];
      code[at++] = this.kind[arc];
    }
    return code;
  }

  load(code: Code): this {
    this.clear();
    for (let vertex = 0; vertex < code[0]; vertex++) this.addVertex(code[1 + vertex]);
    for (let at = 1 + code[0]; at < code.length; at += 3) this.addEdge(code[at], code[at + 1], code[at + 2]);
    return this;
  }

  private link(vertex: number, arc: number): void {
    this.nextArc[arc] = this.firstArc[vertex];
    this.firstArc[vertex] = arc;
    this.degree[vertex]++;
  }

  private unlink(vertex: number, arc: number): void {
    this.firstArc[vertex] = this.nextArc[arc];
    this.degree[vertex]--;
  }
}

const SLAB_BYTES = 1 << 16;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** Codes are cut from shared slabs, because a buffer of its own costs more than finding the pattern. */
export function newCode(vertexCount: number, edgeCount: number): Code {
  const length = 1 + vertexCount + 3 * edgeCount;
  if (slabUsed + 4 * length > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  const code = new Int32Array(slab, slabUsed, length);
  slabUsed += 4 * length;
  code[0] = vertexCount;
  return code;
}
