// Closure by occurrence matching, after Y. Chi, Y. Yang, Y. Xia and R. Muntz, "CMTreeMiner: mining both closed and
// maximal frequent subtrees" (2004), here without embeddings.

import { enlarged, IntStack } from "../../../search/int-stack.js";
import { type Query, UP } from "../../search.js";
import type { Occurrences } from "./occurrences.js";
import { NONE, type Prefix, type Siblings } from "./prefix.js";

const NO_EXTENSION = 0x7fffffff;

/**
 * The blanket of a pattern is the patterns that have one node more. This class keeps the blanket extensions that the
 * search can no longer make, because the token string has passed their place: a parent for the root, or a child that
 * was skipped. Each occurrence lists the frequent ones that it allows.
 *
 * A pattern is closed if no extension has its support. One that every occurrence allows is occurrence-matched. It
 * remains so whatever tokens follow, so nothing below that prefix is closed.
 */
export class Blanket {
  /** After each step: the least number of an occurrence-matched extension. */
  firstMatched = NO_EXTENSION;
  private readonly occurrences: Occurrences;
  private readonly query: Query;
  /** Occurrence `i` has the extensions from `lists[listStart[i]]` up to `lists[listEnd[i]]`. */
  private readonly lists = new IntStack();
  private listStart: Int32Array = new Int32Array(1024);
  private listEnd: Int32Array = new Int32Array(1024);
  private count = 0;
  // By extension. A stamp tells an entry of this step from a stale one, so nothing is ever cleared.
  private support = new Int32Array(1024);
  private occurrenceCount = new Int32Array(1024);
  private stamps = new Float64Array(1024);
  private stamp = 0;
  // By label: the extension that this step made for it.
  private readonly extensionOf: Int32Array;
  private readonly labelStamps: Float64Array;

  constructor(occurrences: Occurrences, query: Query) {
    const { labels } = occurrences;
    this.occurrences = occurrences;
    this.query = query;
    this.extensionOf = new Int32Array(labels);
    this.labelStamps = new Float64Array(labels);
  }

  /** Whether the last step left an occurrence-matched extension. */
  get isOccurrenceMatched(): boolean {
    return this.firstMatched !== NO_EXTENSION;
  }

  atRoot(root: Prefix): void {
    const { label, parent } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    this.open(root);
    for (let at = root.list.start; at < root.list.end; at++) {
      this.listStart[at] = this.lists.length;
      if (parent[nodes[at]] !== NONE) this.lists.push(this.extensionFor(label[parent[nodes[at]]]));
      this.listEnd[at] = this.lists.length;
    }
    this.finishStep(root);
  }

  /** A step down inherits its source's extensions, and adds the labels that it skipped. */
  afterStepDown(step: Prefix, source: Prefix): void {
    const { label, parent, childStart, groupStart } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    const origins = this.occurrences.origins.items;
    const { earlier, groupExtensions } = step.node;
    this.open(source);
    if (
      step.token === source.nextFrequent &&
      step.list.length === source.list.length &&
      this.occurrences.reachesAll(step.list, source.list)
    ) {
      step.node.groupExtensions = this.count;
      this.carryOver(step, source);
      return;
    }
    for (let at = step.list.start; at < step.list.end; at++) {
      const start = this.lists.length;
      // The new sibling may map to the data node that an extension of an earlier one needs. The step up lists those anew.
      this.copy(origins[at], earlier ? groupExtensions : NO_EXTENSION);
      const first = childStart[parent[nodes[at]]];
      let child = groupStart[nodes[at]] - 1;
      for (; child >= first && label[child] > source.lastLabel; child = groupStart[child] - 1) {
        this.lists.push(this.extensionFor(label[child]));
      }
      this.listStart[at] = start;
      this.listEnd[at] = this.lists.length;
    }
    if (!earlier) step.node.groupExtensions = this.count;
    this.finishStep(step);
  }

  /** When the open node takes no more children, all its later labels become extensions. */
  finishNode(prefix: Prefix): void {
    const { label, childStart, childEnd, groupStart } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    this.open(prefix);
    if (prefix.nextFrequent === UP) return;
    for (let at = prefix.list.start; at < prefix.list.end; at++) {
      const start = this.lists.length;
      this.copy(at, NO_EXTENSION);
      const first = childStart[nodes[at]];
      let child = childEnd[nodes[at]] - 1;
      for (; child >= first && label[child] > prefix.lastLabel; child = groupStart[child] - 1) {
        this.lists.push(this.extensionFor(label[child]));
      }
      this.listStart[at] = start;
      this.listEnd[at] = this.lists.length;
    }
    this.finishStep(prefix);
  }

  /**
   * A step up gathers the extensions at each data node that a finished sibling can map to, and adds one more sibling.
   * Returns false if some sibling allows one extension wherever it maps, since later siblings only narrow that down.
   */
  afterStepUp(step: Prefix, child: Prefix): boolean {
    const { occurrences } = this;
    const { groupStart, groupEnd } = occurrences.layout;
    const siblings = step.siblings as Siblings;
    const { groupExtensions } = child.node;
    this.open(child);
    if (siblings.count === 1 && step.list.length === child.list.length && !occurrences.hasRoom(siblings)) {
      this.carryOver(step, child);
      return true;
    }
    const oneMore = this.newExtension();
    const since = this.stamp;
    const targetsOfRun: number[] = [];
    for (let run: Siblings | undefined = siblings; run; run = run.before) targetsOfRun.push(0);
    const runOfExtension = new Map<number, number>();

    for (let at = step.list.start; at < step.list.end; at++) {
      const member = occurrences.nodes.items[occurrences.origins.items[at]];
      const start = this.lists.length;
      this.copy(occurrences.origins.items[at], groupExtensions);
      if (groupEnd[member] - groupStart[member] > siblings.count) this.lists.push(oneMore);
      this.stamp++;
      if (siblings.count === 1) this.gatherFromOnlyChild(siblings, at, groupExtensions, since);
      else this.gatherFromSiblings(siblings, member, since, targetsOfRun, runOfExtension);
      this.listStart[at] = start;
      this.listEnd[at] = this.lists.length;
    }
    for (const [extension, run] of runOfExtension)
      if (this.occurrenceCount[extension] === targetsOfRun[run]) return false;
    this.finishStep(step);
    return true;
  }

  /** After a step up that left an occurrence-matched extension: whether a further like sibling could rule it out. */
  likeSiblingCanUnmatch(step: Prefix): boolean {
    const { size, latest } = step.siblings as Siblings;
    // Only leaves can follow a leaf, and they fit anywhere, so they rule out only the newest extension: one more leaf.
    return size === 1
      ? this.firstMatched === step.extensionCount - 1
      : this.firstMatched >= latest.groupExtensions;
  }

  /** After a whole group was taken at once, only the extensions outside it are left. */
  afterWholeGroup(step: Prefix, source: Prefix, groupExtensions: number): void {
    this.open(source);
    for (let at = step.list.start; at < step.list.end; at++) {
      const start = this.lists.length;
      this.copy(this.occurrences.origins.items[at], groupExtensions);
      this.listStart[at] = start;
      this.listEnd[at] = this.lists.length;
    }
    this.finishStep(step);
  }

  private gatherFromOnlyChild(child: Siblings, occurrence: number, least: number, since: number): void {
    const { layout, nodes, origins } = this.occurrences;
    let at = origins.items[occurrence];
    const targetEnd = layout.groupEnd[nodes.items[at]];
    for (; at < child.list.end && nodes.items[at] < targetEnd; at++) {
      for (let item = this.listStart[at]; item < this.listEnd[at]; item++) {
        if (this.lists.items[item] >= least) this.gather(this.lists.items[item], since);
      }
    }
  }

  private gatherFromSiblings(
    siblings: Siblings,
    member: number,
    since: number,
    targetsOfRun: number[],
    runOfExtension: Map<number, number>,
  ): void {
    const { occurrences } = this;
    const { matching, layout } = occurrences;
    const nodes = occurrences.nodes.items;
    const firstTarget = layout.groupStart[member];
    const targetEnd = layout.groupEnd[member];
    const { groupExtensions } = siblings.latest;
    occurrences.matchSiblings(siblings, member);
    matching.spareTargets();
    let kind = 0;
    for (let run: Siblings | undefined = siblings; run; run = run.before, kind++) {
      for (
        let at = occurrences.firstFrom(run.list, firstTarget);
        at < run.list.end && nodes[at] < targetEnd;
        at++
      ) {
        if (!matching.canTake(kind, nodes[at] - firstTarget)) continue;
        targetsOfRun[kind]++;
        for (let item = this.listStart[at]; item < this.listEnd[at]; item++) {
          const extension = this.lists.items[item];
          if (extension < groupExtensions) continue;
          if (this.stamps[extension] <= since) runOfExtension.set(extension, kind);
          this.gather(extension, since);
        }
      }
    }
  }

  /** Adds an extension to the list being made, once, and counts the data nodes that it came from. */
  private gather(extension: number, since: number): void {
    if (this.stamps[extension] <= since) this.occurrenceCount[extension] = 0;
    this.occurrenceCount[extension]++;
    if (this.stamps[extension] === this.stamp) return;
    this.stamps[extension] = this.stamp;
    this.lists.push(extension);
  }

  /** Starts a step from `prefix`, and frees what the prefixes after it on the path used. */
  private open(prefix: Prefix): void {
    this.lists.length = prefix.extensionTop;
    this.count = prefix.extensionCount;
    this.firstMatched = NO_EXTENSION;
    this.stamp++;
    const room = this.occurrences.nodes.items.length;
    if (this.listStart.length < room) {
      this.listStart = enlarged(this.listStart, room);
      this.listEnd = enlarged(this.listEnd, room);
    }
  }

  /** For a step that pairs the occurrences off one to one, and passes nothing frequent. */
  private carryOver(step: Prefix, source: Prefix): void {
    this.listStart.copyWithin(step.list.start, source.list.start, source.list.end);
    this.listEnd.copyWithin(step.list.start, source.list.start, source.list.end);
    step.extensionTop = source.extensionTop;
    step.extensionCount = source.extensionCount;
    step.strongestExtension = source.strongestExtension;
  }

  private copy(occurrence: number, below: number): void {
    const end = this.listEnd[occurrence];
    const lists = this.lists.reserve(end - this.listStart[occurrence]);
    let length = this.lists.length;
    for (let item = this.listStart[occurrence]; item < end; item++) {
      if (lists[item] < below) lists[length++] = lists[item];
    }
    this.lists.length = length;
  }

  private extensionFor(label: number): number {
    if (this.labelStamps[label] !== this.stamp) {
      this.labelStamps[label] = this.stamp;
      this.extensionOf[label] = this.newExtension();
    }
    return this.extensionOf[label];
  }

  private newExtension(): number {
    if (this.count === this.support.length) {
      this.support = new Int32Array(this.count * 2);
      this.occurrenceCount = new Int32Array(this.count * 2);
      this.stamps = new Float64Array(this.count * 2);
    }
    return this.count++;
  }

  /** Ends a step: counts each extension, and keeps the frequent ones. */
  private finishStep(prefix: Prefix): void {
    this.tally(prefix);
    const { listStart, listEnd, support, occurrenceCount } = this;
    const { minSupport } = this.query;
    const lists = this.lists.items;
    let length = listStart[prefix.list.start];
    let strongest = 0;
    this.query.budget.spend(3 * (this.lists.length - length + prefix.list.length));
    for (let at = prefix.list.start; at < prefix.list.end; at++) {
      const start = length;
      for (let item = listStart[at]; item < listEnd[at]; item++) {
        const extension = lists[item];
        if (support[extension] < minSupport) continue;
        if (support[extension] > strongest) strongest = support[extension];
        lists[length++] = extension;
      }
      listStart[at] = start;
      listEnd[at] = length;
    }
    prefix.strongestExtension = strongest;
    for (let item = listStart[prefix.list.start]; item < listEnd[prefix.list.start]; item++) {
      if (occurrenceCount[lists[item]] === prefix.list.length)
        this.firstMatched = Math.min(this.firstMatched, lists[item]);
    }
    prefix.extensionTop = length;
    prefix.extensionCount = this.count;
  }

  private tally({ list: { start, end } }: Prefix): void {
    const { listStart, listEnd, support, occurrenceCount, stamps } = this;
    const { tree, trees } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    const lists = this.lists.items;
    const since = this.stamp;
    for (let at = start; at < end; at++) {
      const weight = trees.weight[tree[nodes[at]]];
      const stamp = since + 1 + tree[nodes[at]];
      for (let item = listStart[at]; item < listEnd[at]; item++) {
        const extension = lists[item];
        if (stamps[extension] <= since) support[extension] = occurrenceCount[extension] = 0;
        occurrenceCount[extension]++;
        if (stamps[extension] === stamp) continue;
        stamps[extension] = stamp;
        support[extension] += weight;
      }
    }
    this.stamp += trees.weight.length;
  }
}
