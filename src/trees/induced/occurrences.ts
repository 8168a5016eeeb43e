import { IntStack } from "../../mining/int-stack.js";
import type { Query } from "../search.js";
import { SiblingMatching } from "../sibling-matching.js";
import type { Layout } from "./layout.js";
import { NONE, Prefix, type Siblings } from "./prefix.js";

/**
 * Where each prefix on the search path occurs: an ascending list of the data nodes that its open node can map to.
 * That is all a later step needs to know, so embeddings, which multiply with like siblings, are never listed.
 */
export class Occurrences {
  readonly layout: Layout;
  /** The token string of the prefix being visited. */
  readonly tokens: Int32Array;
  readonly nodes = new IntStack();
  /** For each occurrence, the one that it was reached from: its parent's, or its first child's. */
  readonly origins = new IntStack();
  readonly matching = new SiblingMatching();
  private readonly query: Query;
  private readonly weight: Int32Array;
  // A tally of children by label, all zero between steps.
  private readonly labelSupport: Int32Array;
  private readonly labelCount: Int32Array;
  private readonly labelLastTree: Int32Array;
  private readonly labelsSeen: Int32Array;

  constructor(layout: Layout, labels: number, query: Query) {
    this.layout = layout;
    this.query = query;
    this.weight = layout.trees.weight;
    this.tokens = new Int32Array(2 * layout.largestTree + 2);
    this.labelSupport = new Int32Array(labels);
    this.labelCount = new Int32Array(labels);
    this.labelLastTree = new Int32Array(labels);
    this.labelsSeen = new Int32Array(labels);
  }

  /** The one-node prefixes, in label order. Their supports count only the trees that have a frequent edge. */
  roots(): Prefix[] {
    const { label, tree } = this.layout;
    const { labelSupport, labelCount, labelLastTree, labelsSeen, weight } = this;
    let seen = 0;
    for (let node = 0; node < label.length; node++) {
      const own = label[node];
      if (labelCount[own]++ === 0) labelsSeen[seen++] = own;
      if (labelLastTree[own] === tree[node] + 1) continue;
      labelLastTree[own] = tree[node] + 1;
      labelSupport[own] += weight[tree[node]];
    }
    const roots = this.frequentLabels(seen).map(Prefix.root);
    this.allot(roots);
    const nodes = this.nodes.items;
    for (let node = 0; node < label.length; node++) {
      if (labelCount[label[node]] > 0) nodes[labelCount[label[node]]++ - 1] = node;
    }
    for (const root of roots) labelCount[root.token] = 0;
    return roots;
  }

  /** Makes `prefix` the current one, and frees what the prefixes after it on the path used. */
  enter(prefix: Prefix): void {
    this.tokens[prefix.length - 1] = prefix.token;
    this.nodes.length = this.origins.length = prefix.stackTop;
    this.query.budget.spend(prefix.end - prefix.start + 10);
  }

  /** The frequent steps down to a label that the open node has no child of yet, in label order. */
  newLabelSteps(prefix: Prefix): Prefix[] {
    const least = Math.max(prefix.lastLabel + 1, prefix.leastNext(this.tokens));
    const labels = this.frequentLabels(this.tallyChildren(prefix, least));
    const steps: Prefix[] = [];
    if (labels.length === 0) return steps;
    for (let at = 0; at < labels.length; at++) steps.push(prefix.down(labels[at], this.tokens));
    this.allot(steps);
    this.deliverChildren(prefix, labels[0]);
    for (let at = 0; at < labels.length; at++) this.labelCount[labels[at]] = 0;
    return steps;
  }

  /** The step down to one more child of the last label, if frequent. It can sit wherever the others spare a seat. */
  sameLabelStep(prefix: Prefix): Prefix | undefined {
    const { siblings } = prefix;
    if (!siblings || prefix.leastNext(this.tokens) > prefix.lastLabel) return undefined;
    if (this.supportWithRoom(prefix, siblings.count) < this.query.minSupport) return undefined;
    const { groupStart, groupEnd } = this.layout;
    const step = prefix.down(prefix.lastLabel, this.tokens);
    step.start = this.nodes.length;
    for (let at = prefix.start; at < prefix.end; at++) {
      const child = this.childOf(at);
      const firstSeat = groupStart[child];
      const seats = groupEnd[child] - firstSeat;
      if (seats <= siblings.count) continue;
      this.seat(siblings, child);
      const spare = this.matching.spareSeats();
      for (let seat = 0; seat < seats; seat++) if (spare[seat]) this.push(firstSeat + seat, at);
    }
    return this.finish(step);
  }

  /** The step up, if frequent. With `mustFork`, it drops the occurrences that no further step down could use. */
  stepUp(prefix: Prefix, mustFork: boolean): Prefix | undefined {
    const { parent, stepsToFork, tree } = this.layout;
    const { weight } = this;
    const nodes = this.nodes.reserve(prefix.end - prefix.start);
    const origins = this.origins.reserve(prefix.end - prefix.start);
    const start = this.nodes.length;
    let end = start;
    let support = 0;
    let lastParent = NONE;
    let lastTree = NONE;
    for (let at = prefix.start; at < prefix.end; at++) {
      const node = nodes[at];
      if (parent[node] === lastParent || (mustFork && stepsToFork[node] > prefix.depth)) continue;
      lastParent = nodes[end] = parent[node];
      origins[end++] = at;
      if (tree[node] === lastTree) continue;
      lastTree = tree[node];
      support += weight[lastTree];
    }
    if (support < this.query.minSupport) return undefined;
    const step = prefix.up(this.tokens);
    step.start = start;
    step.end = step.stackTop = this.nodes.length = this.origins.length = end;
    step.support = support;
    return step;
  }

  /** Whether `step` can be taken from every occurrence of `source`. */
  reachesAll(step: Prefix, source: Prefix): boolean {
    if (step.support < source.support) return false;
    const origins = this.origins.items;
    let reached = 1;
    for (let at = step.start + 1; at < step.end; at++) if (origins[at] !== origins[at - 1]) reached++;
    return reached === source.end - source.start;
  }

  /** After a step up: one of the data children that an occurrence was reached from. */
  childOf(occurrence: number): number {
    return this.nodes.items[this.origins.items[occurrence]];
  }

  /** Matches `siblings` to the group of data node `member`. Kinds are numbered from the latest run back. */
  seat(siblings: Siblings, member: number): void {
    const { matching } = this;
    const nodes = this.nodes.items;
    const firstSeat = this.layout.groupStart[member];
    const seatEnd = this.layout.groupEnd[member];
    matching.reset(seatEnd - firstSeat);
    for (let run: Siblings | undefined = siblings; run; run = run.before) {
      for (let at = this.firstFrom(run, firstSeat); at < run.end && nodes[at] < seatEnd; at++) {
        matching.allow(nodes[at] - firstSeat);
      }
      matching.endKind(run.copies);
    }
    matching.solve();
    this.query.budget.spend(seatEnd - firstSeat + siblings.count);
  }

  /** The first occurrence of `run` that is not before `node`. */
  firstFrom(run: Siblings, node: number): number {
    const nodes = this.nodes.items;
    let low = run.start;
    let high = run.end;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (nodes[middle] < node) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  push(node: number, origin: number): void {
    this.nodes.push(node);
    this.origins.push(origin);
  }

  /** Gives `prefix` the occurrences that were pushed since its `start`. */
  finish(prefix: Prefix): Prefix {
    const { tree } = this.layout;
    const nodes = this.nodes.items;
    prefix.end = prefix.stackTop = this.nodes.length;
    for (let at = prefix.start; at < prefix.end; at++) {
      if (at === prefix.start || tree[nodes[at]] !== tree[nodes[at - 1]])
        prefix.support += this.weight[tree[nodes[at]]];
    }
    return prefix;
  }

  /** The support of the occurrences whose last group has more than `taken` seats. */
  private supportWithRoom(prefix: Prefix, taken: number): number {
    const { groupStart, groupEnd, tree } = this.layout;
    const nodes = this.nodes.items;
    const origins = this.origins.items;
    let support = 0;
    let lastTree = NONE;
    for (let at = prefix.start; at < prefix.end; at++) {
      const child = nodes[origins[at]];
      if (groupEnd[child] - groupStart[child] <= taken || tree[child] === lastTree) continue;
      lastTree = tree[child];
      support += this.weight[lastTree];
    }
    return support;
  }

  /** Tallies the children whose label is at least `least`, and returns how many labels it saw. */
  private tallyChildren({ start, end }: Prefix, least: number): number {
    const { label, childStart, childEnd, tree } = this.layout;
    const { labelSupport, labelCount, labelLastTree, labelsSeen, weight } = this;
    const nodes = this.nodes.items;
    let seen = 0;
    for (let at = start; at < end; at++) {
      const node = nodes[at];
      const first = childStart[node];
      const treeMark = tree[node] + 1;
      for (let child = childEnd[node] - 1; child >= first && label[child] >= least; child--) {
        const own = label[child];
        if (labelCount[own]++ === 0) labelsSeen[seen++] = own;
        if (labelLastTree[own] === treeMark) continue;
        labelLastTree[own] = treeMark;
        labelSupport[own] += weight[treeMark - 1];
      }
    }
    return seen;
  }

  /** The frequent labels of a tally, in order. The others are cleared. */
  private frequentLabels(seen: number): number[] {
    const { labelSupport, labelCount, labelLastTree, labelsSeen } = this;
    const { minSupport } = this.query;
    const frequent: number[] = [];
    let sorted = true;
    for (let at = seen - 1; at >= 0; at--) {
      const label = labelsSeen[at];
      labelLastTree[label] = 0;
      if (labelSupport[label] < minSupport) {
        labelSupport[label] = labelCount[label] = 0;
      } else {
        if (frequent.length > 0 && frequent[frequent.length - 1] > label) sorted = false;
        frequent.push(label);
      }
    }
    return sorted ? frequent : frequent.sort((a, b) => a - b);
  }

  /** Sets aside room for each step's occurrences. `labelCount` becomes the place of the next one, plus one. */
  private allot(steps: Prefix[]): void {
    const { labelSupport, labelCount } = this;
    let top = this.nodes.length;
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at];
      step.support = labelSupport[step.token];
      step.start = top;
      step.end = top += labelCount[step.token];
      labelCount[step.token] = step.start + 1;
      labelSupport[step.token] = 0;
    }
    for (let at = 0; at < steps.length; at++) steps[at].stackTop = top;
    this.nodes.reserve(top - this.nodes.length);
    this.origins.reserve(top - this.nodes.length);
    this.nodes.length = this.origins.length = top;
  }

  private deliverChildren({ start, end }: Prefix, least: number): void {
    const { label, childStart, childEnd } = this.layout;
    const { labelCount } = this;
    const nodes = this.nodes.items;
    const origins = this.origins.items;
    for (let at = start; at < end; at++) {
      const first = childStart[nodes[at]];
      const childrenEnd = childEnd[nodes[at]];
      let child = childrenEnd;
      while (child > first && label[child - 1] >= least) child--;
      for (; child < childrenEnd; child++) {
        const place = labelCount[label[child]];
        if (place === 0) continue;
        labelCount[label[child]] = place + 1;
        nodes[place - 1] = child;
        origins[place - 1] = at;
      }
    }
  }
}
