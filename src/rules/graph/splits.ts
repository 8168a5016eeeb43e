import { Canonizer } from "../../graphs/canonical.js";
import { type Code, edgeCountOf, keyOf, Pattern } from "../../graphs/pattern.js";

/** A character for each edge of a pattern, in the order of its code, that says which part has it. */
export type Split = string;

export const ANTECEDENT = "a";
const CONSEQUENT = "c";

/** Splits the edges of patterns into two connected parts. */
export class Splitter {
  private readonly whole: Pattern;
  private readonly scratch: Canonizer;

  constructor(directed: boolean) {
    this.whole = new Pattern(directed);
    this.scratch = new Canonizer(new Pattern(directed));
  }

  /**
   * Visits each split once, up to isomorphism, and goes on to larger consequents where `visit` answers true.
   *
   * A consequent grows by one edge that touches it. If that cuts the antecedent, one piece stays and the others
   * go with the edge. So every split is reached through splits alone, and a star costs no subsets of its rays.
   */
  forEach(code: Code, maxConsequent: number, visit: (split: Split) => boolean): void {
    const { edgeCount } = this.whole.load(code);
    this.scratch.pattern.load(code);
    this.scratch.minimumCode();
    const symmetric = this.scratch.generators().length > 0;
    const met = new Set<Split>();
    const shapes = new Set<string>();
    const queue = [ANTECEDENT.repeat(edgeCount)];
    for (const smaller of queue) {
      for (const edge of this.movableEdges(smaller, smaller === queue[0])) {
        for (const piece of this.piecesWithout(smaller, edge)) {
          if (edgeCount - piece.length > maxConsequent) continue;
          const parts = new Array<string>(edgeCount).fill(CONSEQUENT);
          for (const kept of piece) parts[kept] = ANTECEDENT;
          const split = parts.join("");
          if (!isNew(met, split) || (symmetric && !isNew(shapes, this.shapeOf(code, split)))) continue;
          if (visit(split) && edgeCount - piece.length < maxConsequent) queue.push(split);
        }
      }
    }
  }

  /** The minimum DFS code of a split's antecedent. */
  antecedentOf(code: Code, split: Split): Code {
    const part = this.scratch.pattern.clear();
    const numbers = new Array<number>(code[0]).fill(-1);
    for (let edge = 0, at = 1 + code[0]; edge < split.length; edge++, at += 3) {
      if (split[edge] !== ANTECEDENT) continue;
      const from = code[at];
      const to = code[at + 1];
      if (numbers[from] < 0) numbers[from] = part.addVertex(code[1 + from]);
      if (numbers[to] < 0) numbers[to] = part.addVertex(code[1 + to]);
      part.addEdge(numbers[from], numbers[to], code[at + 2]);
    }
    return this.scratch.minimumCode();
  }

  /** The antecedent's edges that touch the consequent, or all of them while there is none. */
  private movableEdges(split: Split, all: boolean): number[] {
    const { target, vertexCount } = this.whole;
    const touched = new Array<boolean>(vertexCount).fill(all);
    for (let arc = 0; arc < 2 * split.length; arc++)
      if (split[arc >> 1] === CONSEQUENT) touched[target[arc]] = true;
    const edges: number[] = [];
    for (let edge = 0; edge < split.length; edge++)
      if (split[edge] === ANTECEDENT && (touched[target[2 * edge]] || touched[target[2 * edge + 1]]))
        edges.push(edge);
    return edges;
  }

  /** The connected pieces of the antecedent less one edge, each as a list of edges. */
  private piecesWithout(split: Split, lost: number): number[][] {
    const { target, firstArc, nextArc, vertexCount } = this.whole;
    const reached = new Array<boolean>(vertexCount).fill(false);
    const pieces: number[][] = [];
    for (const start of [target[2 * lost], target[2 * lost + 1]]) {
      if (reached[start]) continue;
      reached[start] = true;
      const piece: number[] = [];
      const vertices = [start];
      for (const vertex of vertices) {
        for (let arc = firstArc[vertex]; arc >= 0; arc = nextArc[arc]) {
          if (arc >> 1 === lost || split[arc >> 1] !== ANTECEDENT) continue;
          if (arc % 2 === 0) piece.push(arc >> 1);
          if (!reached[target[arc]]) vertices.push(target[arc]);
          reached[target[arc]] = true;
        }
      }
      if (piece.length > 0) pieces.push(piece);
    }
    return pieces;
  }

  /** The canonical form of the pattern, with each edge's part worked into its label. */
  private shapeOf(code: Code, split: Split): string {
    const marked = this.scratch.pattern.clear();
    for (let vertex = 0; vertex < code[0]; vertex++) marked.addVertex(code[1 + vertex]);
    for (let edge = 0, at = 1 + code[0]; edge < edgeCountOf(code); edge++, at += 3) {
      const label = 2 * (code[at + 2] >> 1) + Number(split[edge] === CONSEQUENT);
      marked.addEdge(code[at], code[at + 1], 2 * label + (code[at + 2] & 1));
    }
    return keyOf(this.scratch.minimumCode());
  }
}

/** The edges of the consequent that have both their ends in the antecedent. */
export function closingEdgeCount(code: Code, split: Split): number {
  const first = 1 + code[0];
  const held = new Array<boolean>(code[0]).fill(false);
  for (let edge = 0; edge < split.length; edge++)
    if (split[edge] === ANTECEDENT) held[code[first + 3 * edge]] = held[code[first + 3 * edge + 1]] = true;
  let count = 0;
  for (let edge = 0; edge < split.length; edge++)
    if (split[edge] === CONSEQUENT && held[code[first + 3 * edge]] && held[code[first + 3 * edge + 1]])
      count++;
  return count;
}

function isNew(seen: Set<string>, key: string): boolean {
  return seen.size < seen.add(key).size;
}
