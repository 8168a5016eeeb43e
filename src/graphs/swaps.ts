import { MAX_PATTERN_VERTICES, type Pattern } from "./pattern.js";

/**
 * Finds automorphisms that exchange two like branches of a pattern, so that a search need try only one.
 * It never backtracks: it may miss one, which only costs the search time.
 */
export class Swaps {
  private readonly pattern: Pattern;
  /** Vertices with a number of 0 or more must stay where they are. */
  private readonly numberOf: Int32Array;
  private readonly partner = new Int32Array(MAX_PATTERN_VERTICES).fill(-1);

  constructor(pattern: Pattern, numberOf: Int32Array) {
    this.pattern = pattern;
    this.numberOf = numberOf;
  }

  /** The pairs of vertices that change places when `a` and `b` do, one after the other. */
  find(a: number, b: number): number[] | undefined {
    if (!this.areAlike(a, b)) return undefined;
    const pairs: number[] = [];
    this.pair(a, b, pairs);
    let at = 0;
    while (at < pairs.length && (pairs[at] === pairs[at + 1] || this.mirror(pairs[at], pairs[at + 1], pairs)))
      at += 2;
    for (const vertex of pairs) this.partner[vertex] = -1;
    return at === pairs.length ? pairs : undefined;
  }

  /** Gives each arc of `a` its like at `b`, pairing their neighbours as needed. */
  private mirror(a: number, b: number, pairs: number[]): boolean {
    const { pattern, partner, numberOf } = this;
    for (let arc = pattern.firstArc[a]; arc >= 0; arc = pattern.nextArc[arc]) {
      const target = pattern.target[arc];
      const kind = pattern.kind[arc];
      if (this.isFree(target)) {
        const match = pattern.countArcs(b, target, kind) > 0 ? target : this.freeNeighbour(b, kind, target);
        if (match < 0) return false;
        this.pair(target, match, pairs);
      }
      const image = numberOf[target] >= 0 ? target : partner[target];
      if (pattern.countArcs(b, image, kind) !== pattern.countArcs(a, target, kind)) return false;
    }
    return true;
  }

  private freeNeighbour(vertex: number, kind: number, like: number): number {
    const { firstArc, nextArc, target, kind: kinds } = this.pattern;
    for (let arc = firstArc[vertex]; arc >= 0; arc = nextArc[arc])
      if (kinds[arc] === kind && this.isFree(target[arc]) && this.areAlike(like, target[arc]))
        return target[arc];
    return -1;
  }

  private isFree(vertex: number): boolean {
    return this.numberOf[vertex] < 0 && this.partner[vertex] < 0;
  }

  private areAlike(a: number, b: number): boolean {
    const { labels, degree } = this.pattern;
    return labels[a] === labels[b] && degree[a] === degree[b];
  }

  private pair(a: number, b: number, pairs: number[]): void {
    this.partner[a] = b;
    this.partner[b] = a;
    pairs.push(a, b);
  }
}
