// Grows seeds into whole journeys one node at a time, as Subdue grows substructures (Cook and Holder 1994).
// Listing every closed pattern down to the support of a rare journey would not end on many real logs.

import { tallyOf } from "../compare/tally.js";
import { childLists, type Tree } from "../records/tree.js";
import type { Budget } from "../search/budget.js";
import type { Level } from "./levels.js";
import { type Locator, spread } from "./locator.js";
import { type Extension, extended, foldRepeats, shrunk, stepsKey } from "./shapes.js";
import { evidence, type SurpriseTest } from "./surprise.js";

/** A pattern and the visits that hold it. */
export interface Held {
  tree: Tree;
  holders: Int32Array;
}

/** An extension, and about what share of a pattern's visits have it. */
interface Offer extends Extension {
  share: number;
}

export const MOST_NODES = 500;
/** Extensions are counted in so many visits, or in fewer for a large pattern. Supports are always exact. */
const SAMPLE = { visits: 200, forCommonest: 60, nodes: 4000, least: 30 };
/** Extensions that nearly all visits have are added together, for as long as most visits have them all. */
const NEARLY_ALL = 0.95;
const MOST = 0.8;
/** Growth goes on past the best pattern so far, until the saving falls to this share of the best. */
const PATIENCE = 0.6;
/** A pattern grows no deeper through a label that it passes this often. More tells nothing, and is slow to find. */
const MOST_RETURNS = 6;
const EXTENSIONS_TRIED = 3;
/** Only patterns up to this size are tried with a node less. */
const SMALL = 12;

export class Grower {
  private readonly level: Level;
  private readonly locator: Locator;
  private readonly minSupport: number;
  private readonly budget: Budget;
  private readonly passed = new Set<string>();
  /** By node: `marks`, if the occurrence at hand has it. */
  private readonly used: Int32Array;
  private marks = 0;

  constructor(level: Level, locator: Locator, minSupport: number, budget: Budget) {
    this.level = level;
    this.locator = locator;
    this.minSupport = minSupport;
    this.budget = budget;
    this.used = new Int32Array(locator.end.length);
  }

  /** The patterns on the way as a seed takes its commonest extension again and again, but for those that nearly always go on. */
  bySaving(seed: Tree, minSupport: number): Held[] {
    const way: Held[] = [];
    let best = 0;
    for (let now = this.held(seed); now.holders.length >= minSupport; ) {
      const saving = this.saving(now);
      if (now.tree.labels.length > 2) best = Math.max(best, saving);
      if (saving < PATIENCE * best || !this.isNew("saving", now.tree)) break;
      const offers = this.offers(now, SAMPLE.forCommonest);
      const next = offers.length > 0 && this.held(extended(now.tree, nearlyCertain(offers) ?? [offers[0]]));
      if (!next || next.holders.length < NEARLY_ALL * now.holders.length) way.push(now);
      if (!next) break;
      now = next;
    }
    return way;
  }

  /** Climbs to the pattern with the most evidence against independent clicks, less the cost of its nodes. */
  byEvidence(seed: Tree, test: SurpriseTest): Held | undefined {
    const score = ({ tree, holders }: Held): number =>
      holders.length < this.minSupport
        ? Number.NEGATIVE_INFINITY
        : test.score(holders.length, this.expected(tree), foldRepeats(tree).nodes.length);
    let now = this.held(seed);
    for (let best = score(now); this.isNew("evidence", now.tree); ) {
      const { tree } = now;
      const offers = this.offers(now);
      const certain = nearlyCertain(offers);
      const moves = [
        ...(certain && certain.length > 1 ? [extended(tree, certain)] : []),
        ...this.mostUnexpected(now, offers).map((offer) => extended(tree, [offer])),
        ...(tree.labels.length > 3 && tree.labels.length <= SMALL ? shrunk(tree) : []),
      ];
      for (const move of moves.map((each) => this.held(each))) {
        const value = score(move);
        if (value > best) [now, best] = [move, value];
      }
      if (now.tree === tree) return this.closed(now, offers);
    }
    return undefined;
  }

  surprises({ tree, holders }: Held, test: SurpriseTest): boolean {
    return test.passes(holders.length, this.expected(tree), foldRepeats(tree).nodes.length);
  }

  /** A step that everybody takes adds no evidence, but it is part of the journey. */
  private closed(pattern: Held, known: Offer[]): Held {
    let now = pattern;
    for (let offers = known; ; offers = this.offers(now)) {
      const certain = nearlyCertain(offers);
      const next = certain && this.held(extended(now.tree, certain));
      if (!next || next.holders.length < NEARLY_ALL * pattern.holders.length) return now;
      now = next;
    }
  }

  private isNew(search: string, tree: Tree): boolean {
    const key = `${search} ${childLists(tree)
      .map(({ length }) => length)
      .sort()} ${stepsKey(tree)}`;
    return !this.passed.has(key) && this.passed.add(key).size > 0;
  }

  private held(tree: Tree): Held {
    const holders = this.locator.holders(tree);
    this.budget.spend(200 + (holders.length + 20) * tree.labels.length);
    return { tree, holders };
  }

  private saving({ tree, holders }: Held): number {
    const { forest } = this.level;
    const bits = tree.labels.reduce((sum, label) => sum + this.level.bits(forest.labelNumber(label)), 0);
    return holders.length * (bits - this.locator.codeLength(holders.length));
  }

  private expected(tree: Tree): number {
    const { forest, model, labelSet } = this.level;
    return model.estimate(tree, labelSet, model.visits[forest.labelNumber(tree.labels[0])]);
  }

  private mostUnexpected({ tree, holders }: Held, offers: Offer[]): Offer[] {
    const { forest, model } = this.level;
    const expected = this.expected(tree);
    const numbers = tree.labels.map((label) => forest.labelNumber(label));
    function promise({ parent, label, share }: Offer): number {
      const added = forest.labelNumber(label);
      const chance =
        parent < 0
          ? model.links.supportOf(added, numbers[0]) / model.views[numbers[0]]
          : model.chance(numbers[parent], added);
      return evidence(share * holders.length, expected * chance);
    }
    return offers
      .map((offer) => ({ offer, promise: promise(offer) }))
      .sort((a, b) => b.promise - a.promise)
      .slice(0, EXTENSIONS_TRIED)
      .map(({ offer }) => offer);
  }

  /** What the pattern's occurrences have beside it, the commonest first. A second like child is an offer of its own. */
  private offers({ tree, holders }: Held, mostVisits = SAMPLE.visits): Offer[] {
    const size = tree.labels.length;
    if (size >= MOST_NODES) return [];
    const { label, parent, labels, treeStart } = this.level.forest;
    const { end } = this.locator;
    const { used } = this;
    const find = this.locator.finder(tree);
    const sample = spread(
      holders,
      Math.max(SAMPLE.least, Math.min(mostVisits, Math.floor(SAMPLE.nodes / size))),
    );
    /** By place and label: in how many visits there is a first such node, a second, and so on. */
    const counts = new Map<number, { visit: number; copies: number; visits: number[] }>();
    function count(place: number, node: number, visit: number): void {
      const key = (place + 1) * labels.length + label[node];
      const entry = counts.get(key);
      if (!entry) {
        counts.set(key, { visit, copies: 1, visits: [1] });
        return;
      }
      if (entry.visit !== visit) entry.copies = 0;
      entry.visit = visit;
      entry.visits[entry.copies] = (entry.visits[entry.copies++] ?? 0) + 1;
    }
    for (const visit of sample) {
      const images = find(visit);
      const mark = ++this.marks;
      for (const image of images) used[image] = mark;
      if (parent[images[0]] >= 0) count(-1, parent[images[0]], visit);
      for (let place = 0; place < images.length; place++) {
        const image = images[place];
        for (let child = image + 1; child < end[image]; child = end[child]) {
          if (used[child] !== mark) count(place, child, visit);
        }
      }
      this.budget.spend(20 * size + 5 * (treeStart[visit + 1] - treeStart[visit]));
    }
    const offers: Offer[] = [];
    const isLeaf = (node: number): boolean => tree.parents[node + 1] !== node;
    const inner = tallyOf(tree.labels.filter((_, node) => !isLeaf(node)));
    for (const [key, { visits }] of counts) {
      const [place, name] = [Math.floor(key / labels.length) - 1, labels[key % labels.length]];
      if (inner.of(name) >= MOST_RETURNS && (place < 0 || isLeaf(place))) continue;
      for (const having of visits) {
        const share = having / sample.length;
        if (having < 2 || share * holders.length < this.minSupport - 0.5) break;
        offers.push({ parent: place, label: name, share });
      }
    }
    offers.sort((a, b) => b.share - a.share || a.parent - b.parent || (a.label < b.label ? -1 : 1));
    return offers.slice(0, MOST_NODES - size);
  }
}

function nearlyCertain(offers: Offer[]): Offer[] | undefined {
  const certain: Offer[] = [];
  let together = 1;
  for (const offer of offers) {
    together *= offer.share;
    if (offer.share < NEARLY_ALL || together < MOST) break;
    certain.push(offer);
  }
  return certain.length > 0 ? certain : undefined;
}
