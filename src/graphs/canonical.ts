// The minimum DFS code: Yan and Han, "gSpan: Graph-Based Substructure Pattern Mining", ICDM 2002.
// Automorphisms prune the search as in McKay, "Practical Graph Isomorphism", 1981.

import type { Budget } from "../search/budget.js";
import { type Code, MAX_PATTERN_EDGES, MAX_PATTERN_VERTICES, newCode, type Pattern } from "./pattern.js";
import { Swaps } from "./swaps.js";

const KIND_BITS = 21;
const KIND_MASK = (1 << KIND_BITS) - 1;

// A branch of the search answers with the number of the vertex whose next choice is to be tried.
const CARRY_ON = MAX_PATTERN_VERTICES;
const STOP = -1;

/** A search that takes more forward steps than this for each edge is going round in improvements. */
const STEPS_PER_EDGE = 12;

/**
 * Walks a connected pattern depth first in every way that could give the least code.
 * Steps compare by where they go (so backward ones come first), by where they start (deepest first),
 * by kind, and by the label reached. A loop is a backward step.
 */
export class Canonizer {
  /** After a search: the pattern's vertex that has each number in the minimum code. */
  readonly order = new Int32Array(MAX_PATTERN_VERTICES);
  readonly pattern: Pattern;
  private readonly budget: Budget | undefined;
  /** The least code so far, as `from, to, kind, label` for each of `known` steps. */
  private readonly best = new Int32Array(4 * MAX_PATTERN_EDGES);
  private known = 0;
  /** Whether `order` holds a whole walk that gives `best`. */
  private reached = false;
  private onlyChecking = false;
  /** Walks end at this many steps, and the search gives up when it has no forward steps left (-1: never). */
  private horizon = MAX_PATTERN_EDGES;
  private stepsLeft = -1;
  private automorphisms: number[][] = [];
  /** Automorphisms that `swaps` found. */
  private exchanges: number[][] = [];
  private readonly swaps: Swaps;
  /** A stack of the vertices tried so far for each number. */
  private readonly tried: number[] = [];
  private readonly numberOf = new Int32Array(MAX_PATTERN_VERTICES).fill(-1);
  private readonly vertexAt = new Int32Array(MAX_PATTERN_VERTICES);
  private readonly parentOf = new Int32Array(MAX_PATTERN_VERTICES);
  private readonly backward = new Int32Array(MAX_PATTERN_EDGES);

  /** Each call looks at `pattern` as it then is. */
  constructor(pattern: Pattern, budget?: Budget) {
    this.pattern = pattern;
    this.budget = budget;
    this.swaps = new Swaps(pattern, this.numberOf);
  }

  /** Whether the pattern's edges, which must be a DFS code in the order added, are its minimum code. */
  isMinimal(): boolean {
    const { best } = this;
    const { edgeCount, target, kind, labels } = this.pattern;
    for (let edge = 0; edge < edgeCount; edge++) {
      best[4 * edge] = target[2 * edge + 1];
      best[4 * edge + 1] = target[2 * edge];
      best[4 * edge + 2] = kind[2 * edge];
      best[4 * edge + 3] = labels[target[2 * edge]];
    }
    this.known = edgeCount;
    this.onlyChecking = true;
    return this.leastLabel() === labels[0] && this.search(labels[0]);
  }

  /** The same code for all patterns that are isomorphic, and for no others. */
  minimumCode(): Code {
    const { vertexCount, edgeCount, labels } = this.pattern;
    this.known = 0;
    this.onlyChecking = false;
    this.stepsLeft = STEPS_PER_EDGE * (edgeCount + 4);
    if (!this.search(this.leastLabel())) this.deepen();
    this.stepsLeft = -1;
    const code = newCode(vertexCount, edgeCount);
    let at = 1;
    for (let number = 0; number < vertexCount; number++) code[at++] = labels[this.order[number]];
    for (let step = 0; step < edgeCount; step++)
      for (let field = 0; field < 3; field++) code[at++] = this.best[4 * step + field];
    return code;
  }

  /** After a search that ran to its end: permutations of the vertices that generate every automorphism. */
  generators(): number[][] {
    const twins = this.pattern.firstTwins();
    const twinPairs = twins.flatMap((first, twin) => (first === twin ? [] : [[first, twin]]));
    const exchanges = [...this.exchanges, ...twinPairs].map((pairs) => {
      const images = [...twins.keys()];
      for (let at = 0; at < pairs.length; at++) images[pairs[at]] = pairs[at ^ 1];
      return images;
    });
    return [...this.automorphisms, ...exchanges];
  }

  /** After a search that ran to its end: for each vertex, the first that an automorphism takes it to. */
  orbits(): number[] {
    const links = this.pattern.firstTwins();
    const root = (vertex: number): number => (links[vertex] === vertex ? vertex : root(links[vertex]));
    const unite = (vertex: number, image: number): void => {
      const [a, b] = [root(vertex), root(image)];
      links[Math.max(a, b)] = Math.min(a, b);
    };
    for (const automorphism of this.automorphisms) automorphism.forEach(unite);
    for (const pairs of this.exchanges)
      for (let at = 0; at < pairs.length; at += 2) unite(pairs[at], pairs[at + 1]);
    return links.map(root);
  }

  /**
   * A better early step throws away all that was found after it, which can happen exponentially often
   * among many unlike branches. Settling the code a few steps at a time keeps that work small.
   */
  private deepen(): void {
    this.stepsLeft = -1;
    for (this.horizon = 2; this.horizon < this.pattern.edgeCount; this.horizon += 2)
      this.search(this.leastLabel());
    this.horizon = MAX_PATTERN_EDGES;
    this.search(this.leastLabel());
  }

  private leastLabel(): number {
    const { vertexCount, labels } = this.pattern;
    let least = labels[0];
    for (let vertex = 1; vertex < vertexCount; vertex++) if (labels[vertex] < least) least = labels[vertex];
    return least;
  }

  private search(rootLabel: number): boolean {
    const { pattern } = this;
    this.reached = false;
    if (this.automorphisms.length > 0) this.automorphisms = [];
    if (this.exchanges.length > 0) this.exchanges = [];
    for (let root = 0, triedEnd = 0; root < pattern.vertexCount; root++) {
      if (pattern.labels[root] !== rootLabel || this.mirrorsTried(root, 0, triedEnd)) continue;
      this.tried[triedEnd++] = root;
      if (this.visit(root, 0, -1, 0, triedEnd) === STOP) return false;
    }
    return true;
  }

  /** Whether `vertex` would give the same walks as one in a stretch of `tried`. */
  private mirrorsTried(vertex: number, start: number, end: number): boolean {
    const { pattern, tried } = this;
    for (let at = start; at < end; at++) {
      if (tried[at] === vertex || pattern.areTwins(tried[at], vertex)) return true;
      const pairs = this.swaps.find(tried[at], vertex);
      if (!pairs) continue;
      this.exchanges.push(pairs);
      return true;
    }
    return false;
  }

  /** Gives `vertex` the next number, and goes on from there. `wayBack` is its arc to its parent. */
  private visit(vertex: number, number: number, wayBack: number, step: number, triedEnd: number): number {
    this.numberOf[vertex] = number;
    this.vertexAt[number] = vertex;
    const count = this.sortBackwardArcs(vertex, wayBack);
    let order = 0;
    for (let i = 0; i < count && order === 0; i++) {
      const to = this.backward[i] >> KIND_BITS;
      const label = this.pattern.labels[this.vertexAt[to]];
      order = this.offer(step + i, number, to, this.backward[i] & KIND_MASK, label);
    }
    let answer: number;
    if (order !== 0) answer = order < 0 ? STOP : CARRY_ON;
    else if (step + count === this.pattern.edgeCount) answer = this.finishWalk();
    else if (step + count >= this.horizon) answer = CARRY_ON;
    else if (this.stepsLeft >= 0 && --this.stepsLeft < 0) answer = STOP;
    else answer = this.stepForward(number + 1, step + count, triedEnd);
    this.numberOf[vertex] = -1;
    return answer;
  }

  private sortBackwardArcs(vertex: number, wayBack: number): number {
    const { backward, numberOf } = this;
    const { firstArc, nextArc, target, kind } = this.pattern;
    let count = 0;
    for (let arc = firstArc[vertex]; arc >= 0; arc = nextArc[arc]) {
      if (arc === wayBack || numberOf[target[arc]] < 0) continue;
      const packed = (numberOf[target[arc]] << KIND_BITS) | kind[arc];
      let at = count++;
      for (; at > 0 && backward[at - 1] > packed; at--) backward[at] = backward[at - 1];
      backward[at] = packed;
    }
    return count;
  }

  /** Tries each vertex that the least forward step can give `number`. */
  private stepForward(number: number, step: number, triedStart: number): number {
    const { pattern, numberOf, vertexAt } = this;
    const { firstArc, nextArc, target, kind, labels } = pattern;
    let from = number - 1;
    let least = -1;
    for (; ; from = this.parentOf[from]) {
      for (let arc = firstArc[vertexAt[from]]; arc >= 0; arc = nextArc[arc]) {
        if (numberOf[target[arc]] >= 0) continue;
        if (least < 0 || (kind[arc] - kind[least] || labels[target[arc]] - labels[target[least]]) < 0)
          least = arc;
      }
      if (least >= 0) break;
    }
    this.budget?.spend(16 * pattern.degree[vertexAt[from]]);
    const label = labels[target[least]];
    const order = this.offer(step, from, number, kind[least], label);
    if (order !== 0) return order < 0 ? STOP : CARRY_ON;

    this.parentOf[number] = from;
    for (let arc = least, triedEnd = triedStart; arc >= 0; arc = nextArc[arc]) {
      const next = target[arc];
      if (kind[arc] !== kind[least] || labels[next] !== label || numberOf[next] >= 0) continue;
      if (this.mirrorsTried(next, triedStart, triedEnd)) continue;
      this.tried[triedEnd++] = next;
      const answer = this.visit(next, number, arc ^ 1, step + 1, triedEnd);
      if (answer < number) return answer;
    }
    return CARRY_ON;
  }

  /** Compares a step with the best one. A lesser step takes its place and so ties, unless only checking. */
  private offer(step: number, from: number, to: number, kind: number, label: number): number {
    const { best } = this;
    const at = 4 * step;
    if (step < this.known) {
      const order = to - best[at + 1] || best[at] - from || kind - best[at + 2] || label - best[at + 3];
      if (order >= 0 || this.onlyChecking) return order;
    }
    best[at] = from;
    best[at + 1] = to;
    best[at + 2] = kind;
    best[at + 3] = label;
    this.known = step + 1;
    this.reached = false;
    return 0;
  }

  /** A second walk with the best code mirrors the first, so its branch holds nothing new from where they part. */
  private finishWalk(): number {
    const { order, vertexAt } = this;
    const { vertexCount } = this.pattern;
    if (!this.reached) {
      for (let number = 0; number < vertexCount; number++) order[number] = vertexAt[number];
      this.reached = true;
      return CARRY_ON;
    }
    const automorphism = new Array<number>(vertexCount);
    let parting = CARRY_ON;
    for (let number = vertexCount - 1; number >= 0; number--) {
      automorphism[order[number]] = vertexAt[number];
      if (order[number] !== vertexAt[number]) parting = number;
    }
    if (parting !== CARRY_ON) this.automorphisms.push(automorphism);
    return parting;
  }
}
