// Chooses patterns by description length, as Krimp does for itemsets (Vreeken, van Leeuwen and Siebes 2011).
// A visit is written node by node, or with a pattern's code in place of the nodes that the pattern covers.
// The next pattern is always the one that saves the most bits on the nodes that are still bare.

import type { Tree } from "../records/tree.js";
import { type Locator, spread } from "./locator.js";
import { foldRepeats, shrunk, stepsKey, stepsOf } from "./shapes.js";

export interface Candidate {
  tree: Tree;
  holders: Int32Array;
  /** For each node, the bits that it takes when no pattern covers it. */
  bits: number[];
}

/** A saving is estimated from this many visits. */
const SAMPLE = 150;
/** A pattern must be new in this share of its steps, or it is an earlier one over again. */
const LEAST_NOVELTY = 0.5;
/** Likewise if chosen patterns already cover most of the nodes at which it occurs, and have all its pages. */
const LEAST_BARE = 0.5;
const FAR_RARER = 0.25;
/** Of two patterns that save about as much, the larger tells more of the route. */
const NEARLY_AS_GOOD = 0.75;
/** Past this size, a node more or less makes no other journey. */
const SMALL = 12;

/** The patterns that have been chosen, and the nodes that they cover. */
export class Cover {
  private readonly locator: Locator;
  /** By node: the bits that chosen patterns have saved on it. */
  private readonly saved: Float32Array;
  /** By step: the highest support of a chosen pattern that has it. */
  private readonly steps = new Map<string, number>();
  private readonly labels = new Set<string>();

  constructor(locator: Locator) {
    this.locator = locator;
    this.saved = new Float32Array(locator.forest.label.length);
  }

  /** Leaves out each pattern that has one with a node more which saves nearly as much. */
  private withoutSlices<Item extends Candidate>(candidates: readonly Item[]): Item[] {
    const bestWhole = new Map<string, number>();
    for (const candidate of candidates) {
      if (candidate.tree.labels.length > SMALL) continue;
      const bound = this.bound(candidate);
      for (const key of shrunk(candidate.tree).map(stepsKey))
        bestWhole.set(key, Math.max(bound, bestWhole.get(key) ?? 0));
    }
    return candidates.filter(
      (each) => (bestWhole.get(stepsKey(each.tree)) ?? 0) < NEARLY_AS_GOOD * this.bound(each),
    );
  }

  /** The most that a pattern can save. */
  private bound({ holders, bits }: Candidate): number {
    const all = sum(bits);
    return holders.length * (all - this.locator.codeLength(holders.length)) - all;
  }

  /** Chooses from `candidates` for as long as the caller asks and one that is novel saves anything. */
  *choose<Item extends Candidate>(candidates: readonly Item[]): Generator<[chosen: Item, saving: number]> {
    const value = (each: Item): number => {
      if (!this.isNovel(each)) return 0;
      const { saving, bare } = this.weigh(each);
      return bare >= LEAST_BARE || each.tree.labels.some((label) => !this.labels.has(label)) ? saving : 0;
    };
    for (const next of greedily(this.withoutSlices(candidates), (each) => this.bound(each), value)) {
      this.add(next[0]);
      yield next;
    }
  }

  /** What a pattern saves beside those chosen, less its own bits, and the share of its nodes that they leave bare. */
  weigh({ tree, holders, bits }: Candidate): { saving: number; bare: number } {
    const find = this.locator.finder(tree);
    const sample = spread(holders, SAMPLE);
    const code = this.locator.codeLength(holders.length);
    let [saved, bareNodes] = [0, 0];
    for (const visit of sample) {
      const left = find(visit).map((image, node) => Math.max(0, bits[node] - this.saved[image]));
      saved += Math.max(0, sum(left) - code);
      for (const each of left) if (each > 0) bareNodes++;
    }
    const visits = Math.max(1, sample.length);
    return { saving: (saved * holders.length) / visits - sum(bits), bare: bareNodes / visits / bits.length };
  }

  /** Whether enough of a pattern's steps are new, or have been shown only in far rarer patterns. */
  private isNovel({ tree, holders }: Candidate): boolean {
    const steps = stepsOf(foldRepeats(tree).tree);
    const fresh = steps.filter((step) => (this.steps.get(step) ?? 0) < FAR_RARER * holders.length);
    return fresh.length >= LEAST_NOVELTY * steps.length;
  }

  /** A type that leads to itself says little of which page leads to which, so the choice of page is left to explain. */
  add({ tree, holders, bits }: Candidate): void {
    const { labels, parents } = tree;
    const vague = new Set(labels.filter((label, node) => label === labels[parents[node]]));
    const saves = labels.map((label, node) => (vague.has(label) ? bits[node] : Number.POSITIVE_INFINITY));
    const find = this.locator.finder(tree);
    for (const visit of holders) {
      for (const [node, image] of find(visit).entries())
        this.saved[image] = Math.max(this.saved[image], saves[node]);
    }
    for (const label of labels) this.labels.add(label);
    for (const step of stepsOf(tree))
      this.steps.set(step, Math.max(holders.length, this.steps.get(step) ?? 0));
  }
}

/** Yields the candidate of the highest `value` again and again. Values may only fall as the caller goes on. */
export function* greedily<Item>(
  candidates: readonly Item[],
  bound: (candidate: Item) => number,
  value: (candidate: Item) => number,
): Generator<[candidate: Item, value: number]> {
  const queue = candidates.map((item) => ({ item, value: bound(item) })).sort((a, b) => b.value - a.value);
  queue.reverse();
  for (let next = queue.pop(); next && next.value > 0; next = queue.pop()) {
    next.value = Math.min(next.value, value(next.item));
    let place = queue.length;
    while (place > 0 && queue[place - 1].value > next.value) place--;
    if (place < queue.length) queue.splice(place, 0, next);
    else if (next.value > 0) yield [next.item, next.value];
  }
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
