import { ClicktreesError } from "../../../io/errors.js";
import { formatCount } from "../../../io/numbers.js";
import { IntStack } from "../../../search/int-stack.js";
import { type Query, UP } from "../../search.js";
import { SiblingMatching } from "../../sibling-matching.js";
import type { Layout } from "./layout.js";
import { OccurrenceList } from "./occurrence-list.js";
import { NONE, type Siblings } from "./prefix.js";

/** A path of n like labels takes n²/2 places, so this allows one of 15,000. */
const MAX_HELD = 120_000_000;
const HELD_PER_NODE = 8;
/** What a step costs however short its list, in array entries touched. */
const STEP_WORK = 200;

export function checkPlacesHeld(places: number, nodes: number): void {
  if (places <= MAX_HELD + HELD_PER_NODE * nodes) return;
  throw new ClicktreesError("limit", `the search holds over ${formatCount(MAX_HELD)} places`, {
    fix: "Some trees repeat one label along a very long path. Set --max-size, or group fewer pages.",
  });
}

/**
 * Where each prefix on the search path occurs: an ascending list of the data nodes that its open node can map to.
 * That is all a later step needs to know, so embeddings, which multiply with like siblings, are never listed.
 */
export class Occurrences {
  readonly layout: Layout;
  /** How many labels there are. */
  readonly labels: number;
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
    this.labels = labels;
    this.query = query;
    this.weight = layout.trees.weight;
    this.tokens = new Int32Array(2 * layout.largestTree + 2);
    this.labelSupport = new Int32Array(labels);
    this.labelCount = new Int32Array(labels);
    this.labelLastTree = new Int32Array(labels);
    this.labelsSeen = new Int32Array(labels);
  }

  /** The nodes of each label that are needed, in label order. Supports count only the trees that have a frequent edge. */
  roots(isRedundant: Uint8Array): OccurrenceList[] {
    const { label, tree } = this.layout;
    const { labelSupport, labelCount, labelLastTree, labelsSeen, weight } = this;
    let seen = 0;
    for (let node = 0; node < label.length; node++) {
      if (isRedundant[node]) continue;
      const own = label[node];
      if (labelCount[own]++ === 0) labelsSeen[seen++] = own;
      if (labelLastTree[own] === tree[node] + 1) continue;
      labelLastTree[own] = tree[node] + 1;
      labelSupport[own] += weight[tree[node]];
    }
    const roots = this.allot(this.frequentLabels(seen));
    const nodes = this.nodes.items;
    for (let node = 0; node < label.length; node++) {
      if (labelCount[label[node]] > 0 && !isRedundant[node]) nodes[labelCount[label[node]]++ - 1] = node;
    }
    for (const root of roots) labelCount[root.label] = 0;
    return roots;
  }

  /** Frees the lists that lie above `top` on the stack. */
  release(top: number): void {
    this.nodes.length = this.origins.length = top;
  }

  /** The children of a list's nodes, by label, for the frequent labels from `least` to `last`. */
  children(list: OccurrenceList, least: number, last: number): OccurrenceList[] {
    const lists = this.allot(this.frequentLabels(this.tallyChildren(list, least, last)));
    if (lists.length > 0) this.deliverChildren(list, lists[0].label, lists[lists.length - 1].label);
    for (let at = 0; at < lists.length; at++) this.labelCount[lists[at].label] = 0;
    return lists;
  }

  /** The first label from `least` on that every node of the list has a child of, or `UP`. */
  firstCommonLabel({ start, end }: OccurrenceList, least: number): number {
    const { layout } = this;
    const nodes = this.nodes.items;
    // Each node in turn raises the label to its own next one, until a whole round has left it alone.
    let label = least;
    let work = 0;
    for (
      let at = start, agreeing = 0;
      agreeing < end - start && label !== UP;
      at = at + 1 < end ? at + 1 : start
    ) {
      const child = layout.firstChildFrom(nodes[at], label);
      const next = child < layout.childEnd[nodes[at]] ? layout.label[child] : UP;
      agreeing = next === label ? agreeing + 1 : 1;
      label = next;
      work += 2 * layout.searchSteps(nodes[at]);
    }
    this.query.budget.spend(work);
    return label;
  }

  /** Whether enough of the groups that `siblings` map into have a node for one more. */
  hasRoom({ list, count }: Siblings): boolean {
    const { groupStart, groupEnd, tree } = this.layout;
    const nodes = this.nodes.items;
    let toSpare = list.support - this.query.minSupport;
    for (let at = list.start; at < list.end && toSpare >= 0; ) {
      const own = tree[nodes[at]];
      let isRoomy = false;
      for (; at < list.end && tree[nodes[at]] === own; at++)
        isRoomy ||= groupEnd[nodes[at]] - groupStart[nodes[at]] > count;
      if (!isRoomy) toSpare -= this.weight[own];
    }
    return toSpare >= 0;
  }

  /** The occurrences of one more of `siblings`, if frequent: the nodes that some matching of them leaves free. */
  spareTargets(siblings: Siblings, parents: OccurrenceList): OccurrenceList | undefined {
    const { parent, groupStart, groupEnd } = this.layout;
    const { list } = siblings;
    const start = this.nodes.length;
    let origin = parents.start;
    for (let at = list.start; at < list.end; at++) {
      const member = this.nodes.items[at];
      const firstTarget = groupStart[member];
      const targets = groupEnd[member] - firstTarget;
      if (targets <= siblings.count || (at > list.start && this.nodes.items[at - 1] >= firstTarget)) continue;
      while (this.nodes.items[origin] !== parent[member]) origin++;
      this.matchSiblings(siblings, member);
      const spare = this.matching.spareTargets();
      for (let target = 0; target < targets; target++)
        if (spare[target]) this.push(firstTarget + target, origin);
    }
    return this.listFrom(start);
  }

  /** The parents of a list's nodes, if frequent. It drops the nodes that have no fork within `forkWithin` steps up. */
  parents(list: OccurrenceList, forkWithin: number): OccurrenceList | undefined {
    const { parent, stepsToFork } = this.layout;
    const nodes = this.nodes.reserve(list.length);
    const origins = this.origins.reserve(list.length);
    const start = this.nodes.length;
    let end = start;
    let lastParent = NONE;
    for (let at = list.start; at < list.end; at++) {
      const node = nodes[at];
      if (parent[node] === lastParent || stepsToFork[node] > forkWithin) continue;
      lastParent = nodes[end] = parent[node];
      origins[end++] = at;
    }
    this.nodes.length = this.origins.length = end;
    this.query.budget.spend(list.length);
    return this.listFrom(start);
  }

  /** Whether each node of `parents` has a child in `children`, which was made from it. */
  reachesAll(children: OccurrenceList, parents: OccurrenceList): boolean {
    if (children.support < parents.support) return false;
    const origins = this.origins.items;
    let reached = 1;
    for (let at = children.start + 1; at < children.end; at++) if (origins[at] !== origins[at - 1]) reached++;
    return reached === parents.length;
  }

  /** Matches `siblings` to the group of data node `member`. Kinds are numbered from the latest run back. */
  matchSiblings(siblings: Siblings, member: number): void {
    const { matching } = this;
    const nodes = this.nodes.items;
    const firstTarget = this.layout.groupStart[member];
    const targetEnd = this.layout.groupEnd[member];
    matching.reset(targetEnd - firstTarget);
    for (let run: Siblings | undefined = siblings; run; run = run.before) {
      for (let at = this.firstFrom(run.list, firstTarget); at < run.list.end && nodes[at] < targetEnd; at++) {
        matching.allow(nodes[at] - firstTarget);
      }
      matching.endKind(run.copies);
    }
    matching.solve();
    this.query.budget.spend(matching.work);
  }

  /** The first occurrence in `list` that is not before `node`. */
  firstFrom(list: OccurrenceList, node: number): number {
    const nodes = this.nodes.items;
    let low = list.start;
    let high = list.end;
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

  /** The occurrences that were pushed since `start`, if they are frequent. */
  listFrom(start: number): OccurrenceList | undefined {
    const { label, tree } = this.layout;
    const nodes = this.nodes.items;
    const end = this.nodes.length;
    let support = 0;
    let lastTree = NONE;
    for (let at = start; at < end; at++) {
      if (tree[nodes[at]] === lastTree) continue;
      lastTree = tree[nodes[at]];
      support += this.weight[lastTree];
    }
    if (support >= this.query.minSupport) return new OccurrenceList(label[nodes[start]], start, end, support);
    this.release(start);
    return undefined;
  }

  /** Tallies the children with labels from `least` to `last`, and returns how many labels it saw. */
  private tallyChildren({ start, end, support }: OccurrenceList, least: number, last: number): number {
    const { layout } = this;
    const { label, childEnd, groupEnd, tree } = layout;
    const { labelSupport, labelCount, labelLastTree, labelsSeen, weight } = this;
    const nodes = this.nodes.items;
    let seen = 0;
    let work = 0;
    let treeMark = 0;
    let copies = 0;
    let highest = 0;
    // Most lists are barely frequent, so it soon shows that no label can be.
    let toSpare = support - this.query.minSupport;
    for (let at = start; at < end; at++) {
      const node = nodes[at];
      if (tree[node] + 1 !== treeMark) {
        toSpare -= copies;
        if (highest + toSpare < 0) break;
        treeMark = tree[node] + 1;
        copies = weight[tree[node]];
      }
      const childrenEnd = childEnd[node];
      const first = layout.firstChildFrom(node, least);
      let child = first;
      for (; child < childrenEnd && label[child] <= last; child = groupEnd[child]) {
        const own = label[child];
        if (labelCount[own] === 0) labelsSeen[seen++] = own;
        labelCount[own] += groupEnd[child] - child;
        // Trees come in rising order, so the sign bit tells a new one without a branch.
        labelSupport[own] += copies & ((labelLastTree[own] - treeMark) >> 31);
        labelLastTree[own] = treeMark;
        highest = Math.max(highest, labelSupport[own]);
      }
      work += 2 * layout.searchSteps(node) + child - first;
    }
    this.query.budget.spend(work + STEP_WORK);
    return seen;
  }

  /** The frequent labels of a tally, in order. The others are cleared. */
  private frequentLabels(seen: number): number[] {
    const { labelSupport, labelCount, labelLastTree, labelsSeen } = this;
    const { minSupport } = this.query;
    const frequent: number[] = [];
    let sorted = true;
    for (let at = 0; at < seen; at++) {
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

  /** Makes an unfilled list for each label. `labelCount` becomes the place of its next occurrence, plus one. */
  private allot(labels: number[]): OccurrenceList[] {
    const { labelSupport, labelCount } = this;
    const lists: OccurrenceList[] = [];
    let top = this.nodes.length;
    for (let at = 0; at < labels.length; at++) {
      const label = labels[at];
      const list = new OccurrenceList(label, top, top + labelCount[label], labelSupport[label]);
      lists.push(list);
      labelCount[label] = top + 1;
      labelSupport[label] = 0;
      top = list.end;
    }
    checkPlacesHeld(top, this.layout.label.length);
    this.nodes.reserve(top - this.nodes.length);
    this.origins.reserve(top - this.nodes.length);
    this.nodes.length = this.origins.length = top;
    return lists;
  }

  private deliverChildren({ start, end }: OccurrenceList, least: number, last: number): void {
    const { layout } = this;
    const { label, childEnd } = layout;
    const { labelCount } = this;
    const nodes = this.nodes.items;
    const origins = this.origins.items;
    for (let at = start; at < end; at++) {
      const childrenEnd = childEnd[nodes[at]];
      for (
        let child = layout.firstChildFrom(nodes[at], least);
        child < childrenEnd && label[child] <= last;
        child++
      ) {
        const place = labelCount[label[child]];
        if (place === 0) continue;
        labelCount[label[child]] = place + 1;
        nodes[place - 1] = child;
        origins[place - 1] = at;
      }
    }
  }
}
