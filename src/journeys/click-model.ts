// The null model: from each view of a page, each link is followed with that link's own chance, whatever else is
// clicked there and however the page was reached. It is a branching process, fitted to the visits.
// One dependence is allowed for: visitors may pick just one of a page's links to a type, as each does their own profile.

import { childLists, type Tree } from "../records/tree.js";
import { PairTable } from "../search/pair-table.js";
import type { Forest } from "../trees/forest.js";
import type { LabelSet } from "./locator.js";

/** A pattern node with all below it. Equal siblings are one branch with a `demand` above 1. */
interface Branch {
  set: LabelSet;
  children: Branch[];
  demand: number;
  /** By page: the chance that a view of it starts an occurrence of this branch. */
  chances: Map<number, number>;
}

export class ClickModel {
  /** By label: its nodes, and the visits that have one. */
  readonly views: Int32Array;
  readonly visits: Int32Array;
  /** The support of a pair is the number of nodes that have such a child. */
  readonly links = new PairTable();
  private readonly forest: Forest;
  /** By label: 1 if any link was followed from it. In a catalogue, most pages have none. */
  private readonly leadsOn: Uint8Array;
  /** By link: how often it was followed. That passes its support where siblings share a label. */
  private readonly clicks: number[] = [];
  private readonly clicksToType = new Map<LabelSet, Int32Array>();
  private linksOut: number[][] | undefined;

  constructor(forest: Forest, end: Int32Array) {
    const { label, treeStart, labels } = forest;
    this.forest = forest;
    this.views = new Int32Array(labels.length);
    this.visits = new Int32Array(labels.length);
    this.leadsOn = new Uint8Array(labels.length);
    const lastVisit = new Int32Array(labels.length).fill(-1);
    for (let visit = 0; visit < forest.size; visit++) {
      for (let node = treeStart[visit]; node < treeStart[visit + 1]; node++) {
        const page = label[node];
        this.views[page]++;
        if (lastVisit[page] !== visit) this.visits[page]++;
        lastVisit[page] = visit;
        if (end[node] > node + 1) this.leadsOn[page] = 1;
        for (let child = node + 1; child < end[node]; child = end[child]) {
          const link = this.links.add(page, label[child], node);
          if (link < this.clicks.length) this.clicks[link]++;
          else this.clicks.push(1);
        }
      }
    }
  }

  /** The chance that a view of one page has a child with the other label. */
  chance(from: number, to: number): number {
    return this.links.supportOf(from, to) / this.views[from];
  }

  /** The chance of each of a page's links. */
  chancesFrom(page: number): number[] {
    return this.linksFrom(page).map((link) => this.links.support.items[link] / this.views[page]);
  }

  /** The support that a pattern would have. `visits` are those that have its root. */
  expected(pattern: Tree, setOf: (label: string) => LabelSet, visits: Int32Array): number {
    const { label, treeStart, labels } = this.forest;
    const root = branchesOf(pattern, setOf);
    const chances = new Float64Array(labels.length);
    for (const page of root.set.members) chances[page] = this.chanceAt(root, page);
    let sum = 0;
    for (const visit of visits) {
      let missed = 0;
      for (let node = treeStart[visit]; node < treeStart[visit + 1]; node++) {
        const chance = chances[label[node]];
        if (chance > 0) missed += chance - missed * chance;
      }
      sum += missed;
    }
    return sum;
  }

  /**
   * About `expected`, without a pass over the visits: it takes the root's views to be spread evenly over the
   * `visits` that have any, which errs upwards.
   */
  estimate(pattern: Tree, setOf: (label: string) => LabelSet, visits: number): number {
    const root = branchesOf(pattern, setOf);
    let views = 0;
    let starts = 0;
    for (const page of root.set.members) {
      views += this.views[page];
      starts += this.views[page] * this.chanceAt(root, page);
    }
    return views === 0 ? 0 : visitsWithAny(starts / views, views, visits);
  }

  /** Unequal branches that fit the same pages are taken not to compete for them, which errs upwards. */
  private chanceAt(branch: Branch, page: number): number {
    if (branch.children.length === 0) return 1;
    if (!this.leadsOn[page]) return 0;
    let chance = branch.chances.get(page);
    if (chance !== undefined) return chance;
    chance = 1;
    for (const child of branch.children) if (chance > 0) chance *= this.chanceOfEnough(child, page);
    branch.chances.set(page, chance);
    return chance;
  }

  /** The chance that a view of `page` has `demand` or more children that start an occurrence of `child`. */
  private chanceOfEnough(child: Branch, page: number): number {
    const { links, clicks } = this;
    const { members } = child.set;
    const counts = new Array<number>(child.demand + 1).fill(0);
    counts[0] = 1;
    const sums = { followed: 0, fitting: 0, noneFollowed: 1 };
    for (const link of members.length === 1 ? [links.find(page, members[0])] : this.linksFrom(page)) {
      if (link < 0 || !child.set.has(links.second.items[link])) continue;
      const fits = this.chanceAt(child, links.second.items[link]);
      const followed = links.support.items[link] / this.views[page];
      sums.followed += followed;
      sums.fitting += followed * fits;
      sums.noneFollowed *= 1 - followed;
      if (fits === 0) continue;
      const repeats = clicks[link] / links.support.items[link] - 1;
      if (repeats === 0) {
        addTrial(counts, followed * fits);
        continue;
      }
      // A link that is followed at all is followed once, and then a Poisson number of times more.
      const ifFollowed = withPoisson(counts, repeats * fits);
      addTrial(ifFollowed, fits);
      for (let at = 0; at < counts.length; at++) counts[at] += followed * (ifFollowed[at] - counts[at]);
    }
    const independent = Math.min(1, counts[child.demand]);
    const [ifIndependent, ifExclusive] = [1 - sums.noneFollowed, sums.followed];
    if (child.demand > 1 || ifExclusive - ifIndependent < 1e-9) return independent;
    const observed = this.viewsLeadingTo(child.set)[page] / this.views[page];
    const exclusive = Math.max(0, (observed - ifIndependent) / (ifExclusive - ifIndependent));
    return Math.min(1, independent + exclusive * Math.max(0, sums.fitting - independent));
  }

  /** By page: its views that have a child of a type. */
  private viewsLeadingTo(type: LabelSet): Int32Array {
    let counts = this.clicksToType.get(type);
    if (counts) return counts;
    const { label, parent } = this.forest;
    const counted = new Uint8Array(label.length);
    counts = new Int32Array(this.views.length);
    for (let node = 0; node < label.length; node++) {
      if (parent[node] < 0 || counted[parent[node]] || !type.has(label[node])) continue;
      counted[parent[node]] = 1;
      counts[label[parent[node]]]++;
    }
    this.clicksToType.set(type, counts);
    return counts;
  }

  private linksFrom(page: number): number[] {
    if (!this.linksOut) {
      this.linksOut = new Array(this.views.length);
      for (let link = 0; link < this.links.size; link++) {
        const from = this.links.first.items[link];
        this.linksOut[from] ??= [];
        this.linksOut[from].push(link);
      }
    }
    return this.linksOut[page] ?? [];
  }
}

/** How many of `visits` have a success, if each of their `views` has this chance of one. */
export function visitsWithAny(chance: number, views: number, visits: number): number {
  return chance >= 1 ? visits : -visits * Math.expm1((views / visits) * Math.log1p(-chance));
}

/** `counts` is the distribution of a number of successes. Its last entry stands for that many or more. */
function addTrial(counts: number[], chance: number): void {
  for (let at = counts.length - 2; at >= 0; at--) {
    counts[at + 1] += counts[at] * chance;
    counts[at] *= 1 - chance;
  }
}

function withPoisson(counts: number[], mean: number): number[] {
  const last = counts.length - 1;
  const sum = new Array<number>(counts.length).fill(0);
  const most = last + mean + 10 * Math.sqrt(mean) + 10;
  for (let more = 0, logChance = -mean; more < most; logChance += Math.log(mean / ++more)) {
    const chance = Math.exp(logChance);
    for (let at = 0; at <= last; at++) sum[Math.min(last, at + more)] += counts[at] * chance;
  }
  return sum;
}

function branchesOf(pattern: Tree, setOf: (label: string) => LabelSet): Branch {
  const below = childLists(pattern);
  const branches: Branch[] = [];
  const shapes: number[] = [];
  const numbers = new Map<string, number>();
  for (let node = below.length - 1; node >= 0; node--) {
    const sorted = below[node].sort((a, b) => shapes[a] - shapes[b]);
    const key = `${pattern.labels[node]} ${sorted.map((child) => shapes[child])}`;
    shapes[node] = numbers.get(key) ?? numbers.size;
    numbers.set(key, shapes[node]);
    const children: Branch[] = [];
    for (const [at, child] of sorted.entries()) {
      if (at > 0 && shapes[child] === shapes[sorted[at - 1]]) children[children.length - 1].demand++;
      else children.push(branches[child]);
    }
    branches[node] = { set: setOf(pattern.labels[node]), children, demand: 1, chances: new Map() };
  }
  return branches[0];
}
