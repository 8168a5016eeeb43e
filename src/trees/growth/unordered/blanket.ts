// Closure by occurrence matching, after Y. Chi, Y. Yang, Y. Xia and R. Muntz, "CMTreeMiner: mining both closed and
// maximal frequent subtrees" (2004), here without embeddings.

import { enlarged, IntStack } from "../../../search/int-stack.js";
import { type Query, UP } from "../../search.js";
import type { Occurrences } from "./occurrences.js";
import { NONE, type Prefix, type Siblings } from "./prefix.js";

const NO_THREAT = 0x7fffffff;

/**
 * A threat is a node that could join the pattern at a place which its token string has already passed: a parent for
 * the root, or a child that was skipped. Each occurrence lists the frequent threats that can be there with it.
 * A pattern is closed if no threat has its support. A threat that is at every occurrence stays so whatever
 * follows, and the search below that prefix can stop.
 */
export class Threats {
  /** After each step: the least number of a threat that is at every occurrence. */
  covering = NO_THREAT;
  private readonly occurrences: Occurrences;
  private readonly query: Query;
  /** Occurrence `i` has the threats from `lists[listStart[i]]` up to `lists[listEnd[i]]`. */
  private readonly lists = new IntStack();
  private listStart: Int32Array = new Int32Array(1024);
  private listEnd: Int32Array = new Int32Array(1024);
  private count = 0;
  // By threat. A stamp tells an entry of this step from a stale one, so nothing is ever cleared.
  private support = new Int32Array(1024);
  private places = new Int32Array(1024);
  private stamps = new Float64Array(1024);
  private stamp = 0;
  // By label: the threat that this step made for it.
  private readonly threatOf: Int32Array;
  private readonly labelStamps: Float64Array;

  constructor(occurrences: Occurrences, query: Query) {
    const { labels } = occurrences;
    this.occurrences = occurrences;
    this.query = query;
    this.threatOf = new Int32Array(labels);
    this.labelStamps = new Float64Array(labels);
  }

  /** Whether the last step left a threat at every occurrence. */
  get covered(): boolean {
    return this.covering !== NO_THREAT;
  }

  atRoot(root: Prefix): void {
    const { label, parent } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    this.open(root);
    for (let at = root.list.start; at < root.list.end; at++) {
      this.listStart[at] = this.lists.length;
      if (parent[nodes[at]] !== NONE) this.lists.push(this.threatFor(label[parent[nodes[at]]]));
      this.listEnd[at] = this.lists.length;
    }
    this.settle(root);
  }

  /** A step down inherits its source's threats, and adds the labels that it skipped. */
  afterStepDown(step: Prefix, source: Prefix): void {
    const { label, parent, childStart, groupStart } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    const origins = this.occurrences.origins.items;
    const { earlier, groupThreats } = step.node;
    this.open(source);
    if (
      step.token === source.nextFrequent &&
      step.list.length === source.list.length &&
      this.occurrences.reachesAll(step.list, source.list)
    ) {
      step.node.groupThreats = this.count;
      this.carryOver(step, source);
      return;
    }
    for (let at = step.list.start; at < step.list.end; at++) {
      const start = this.lists.length;
      // A like sibling may take the seat that a threat within the earlier ones needed. The step up finds them anew.
      this.copy(origins[at], earlier ? groupThreats : NO_THREAT);
      const first = childStart[parent[nodes[at]]];
      let child = groupStart[nodes[at]] - 1;
      for (; child >= first && label[child] > source.lastLabel; child = groupStart[child] - 1) {
        this.lists.push(this.threatFor(label[child]));
      }
      this.listStart[at] = start;
      this.listEnd[at] = this.lists.length;
    }
    if (!earlier) step.node.groupThreats = this.count;
    this.settle(step);
  }

  /** When the open node takes no more children, all its later labels become threats. */
  finishNode(prefix: Prefix): void {
    const { label, childStart, childEnd, groupStart } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    this.open(prefix);
    if (prefix.nextFrequent === UP) return;
    for (let at = prefix.list.start; at < prefix.list.end; at++) {
      const start = this.lists.length;
      this.copy(at, NO_THREAT);
      const first = childStart[nodes[at]];
      let child = childEnd[nodes[at]] - 1;
      for (; child >= first && label[child] > prefix.lastLabel; child = groupStart[child] - 1) {
        this.lists.push(this.threatFor(label[child]));
      }
      this.listStart[at] = start;
      this.listEnd[at] = this.lists.length;
    }
    this.settle(prefix);
  }

  /**
   * A step up gathers the threats of every seat that a finished sibling can take, and adds one more such sibling.
   * Returns false if some sibling has one threat on all its seats: later siblings only take seats away.
   */
  afterStepUp(step: Prefix, child: Prefix): boolean {
    const { occurrences } = this;
    const { groupStart, groupEnd } = occurrences.layout;
    const siblings = step.siblings as Siblings;
    const { groupThreats } = child.node;
    this.open(child);
    if (siblings.count === 1 && step.list.length === child.list.length && !occurrences.hasRoom(siblings)) {
      this.carryOver(step, child);
      return true;
    }
    const oneMore = this.newThreat();
    const since = this.stamp;
    const seatsOfRun: number[] = [];
    for (let run: Siblings | undefined = siblings; run; run = run.before) seatsOfRun.push(0);
    const runOfThreat = new Map<number, number>();

    for (let at = step.list.start; at < step.list.end; at++) {
      const member = occurrences.nodes.items[occurrences.origins.items[at]];
      const start = this.lists.length;
      this.copy(occurrences.origins.items[at], groupThreats);
      if (groupEnd[member] - groupStart[member] > siblings.count) this.lists.push(oneMore);
      this.stamp++;
      if (siblings.count === 1) this.gatherFromOnlyChild(siblings, at, groupThreats, since);
      else this.gatherFromSiblings(siblings, member, since, seatsOfRun, runOfThreat);
      this.listStart[at] = start;
      this.listEnd[at] = this.lists.length;
    }
    for (const [threat, run] of runOfThreat) if (this.places[threat] === seatsOfRun[run]) return false;
    this.settle(step);
    return true;
  }

  /** After a step up that left a threat at every occurrence: whether a further like sibling could take its seat. */
  likeSiblingCanUncover(step: Prefix): boolean {
    const { size, latest } = step.siblings as Siblings;
    // Only leaves can follow a leaf, and they fit anywhere, so they unseat nothing but the newest threat: one more.
    return size === 1 ? this.covering === step.threatCount - 1 : this.covering >= latest.groupThreats;
  }

  /** After a whole group was taken at once, only the threats outside it are left. */
  afterWholeGroup(step: Prefix, source: Prefix, groupThreats: number): void {
    this.open(source);
    for (let at = step.list.start; at < step.list.end; at++) {
      const start = this.lists.length;
      this.copy(this.occurrences.origins.items[at], groupThreats);
      this.listStart[at] = start;
      this.listEnd[at] = this.lists.length;
    }
    this.settle(step);
  }

  private gatherFromOnlyChild(child: Siblings, occurrence: number, least: number, since: number): void {
    const { layout, nodes, origins } = this.occurrences;
    let at = origins.items[occurrence];
    const seatEnd = layout.groupEnd[nodes.items[at]];
    for (; at < child.list.end && nodes.items[at] < seatEnd; at++) {
      for (let item = this.listStart[at]; item < this.listEnd[at]; item++) {
        if (this.lists.items[item] >= least) this.gather(this.lists.items[item], since);
      }
    }
  }

  private gatherFromSiblings(
    siblings: Siblings,
    member: number,
    since: number,
    seatsOfRun: number[],
    runOfThreat: Map<number, number>,
  ): void {
    const { occurrences } = this;
    const { matching, layout } = occurrences;
    const nodes = occurrences.nodes.items;
    const firstSeat = layout.groupStart[member];
    const seatEnd = layout.groupEnd[member];
    const { groupThreats } = siblings.latest;
    occurrences.seat(siblings, member);
    matching.spareSeats();
    let kind = 0;
    for (let run: Siblings | undefined = siblings; run; run = run.before, kind++) {
      for (
        let at = occurrences.firstFrom(run.list, firstSeat);
        at < run.list.end && nodes[at] < seatEnd;
        at++
      ) {
        if (!matching.canTake(kind, nodes[at] - firstSeat)) continue;
        seatsOfRun[kind]++;
        for (let item = this.listStart[at]; item < this.listEnd[at]; item++) {
          const threat = this.lists.items[item];
          if (threat < groupThreats) continue;
          if (this.stamps[threat] <= since) runOfThreat.set(threat, kind);
          this.gather(threat, since);
        }
      }
    }
  }

  /** Adds a threat to the list being made, once, and counts the seats that it came from. */
  private gather(threat: number, since: number): void {
    if (this.stamps[threat] <= since) this.places[threat] = 0;
    this.places[threat]++;
    if (this.stamps[threat] === this.stamp) return;
    this.stamps[threat] = this.stamp;
    this.lists.push(threat);
  }

  /** Starts a step from `prefix`, and frees what the prefixes after it on the path used. */
  private open(prefix: Prefix): void {
    this.lists.length = prefix.threatTop;
    this.count = prefix.threatCount;
    this.covering = NO_THREAT;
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
    step.threatTop = source.threatTop;
    step.threatCount = source.threatCount;
    step.strongestThreat = source.strongestThreat;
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

  private threatFor(label: number): number {
    if (this.labelStamps[label] !== this.stamp) {
      this.labelStamps[label] = this.stamp;
      this.threatOf[label] = this.newThreat();
    }
    return this.threatOf[label];
  }

  private newThreat(): number {
    if (this.count === this.support.length) {
      this.support = new Int32Array(this.count * 2);
      this.places = new Int32Array(this.count * 2);
      this.stamps = new Float64Array(this.count * 2);
    }
    return this.count++;
  }

  /** Ends a step: counts each threat, and keeps the frequent ones. */
  private settle(prefix: Prefix): void {
    this.tally(prefix);
    const { listStart, listEnd, support, places } = this;
    const { minSupport } = this.query;
    const lists = this.lists.items;
    let length = listStart[prefix.list.start];
    let strongest = 0;
    this.query.budget.spend(3 * (this.lists.length - length + prefix.list.length));
    for (let at = prefix.list.start; at < prefix.list.end; at++) {
      const start = length;
      for (let item = listStart[at]; item < listEnd[at]; item++) {
        const threat = lists[item];
        if (support[threat] < minSupport) continue;
        if (support[threat] > strongest) strongest = support[threat];
        lists[length++] = threat;
      }
      listStart[at] = start;
      listEnd[at] = length;
    }
    prefix.strongestThreat = strongest;
    for (let item = listStart[prefix.list.start]; item < listEnd[prefix.list.start]; item++) {
      if (places[lists[item]] === prefix.list.length) this.covering = Math.min(this.covering, lists[item]);
    }
    prefix.threatTop = length;
    prefix.threatCount = this.count;
  }

  private tally({ list: { start, end } }: Prefix): void {
    const { listStart, listEnd, support, places, stamps } = this;
    const { tree, trees } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    const lists = this.lists.items;
    const since = this.stamp;
    for (let at = start; at < end; at++) {
      const weight = trees.weight[tree[nodes[at]]];
      const stamp = since + 1 + tree[nodes[at]];
      for (let item = listStart[at]; item < listEnd[at]; item++) {
        const threat = lists[item];
        if (stamps[threat] <= since) support[threat] = places[threat] = 0;
        places[threat]++;
        if (stamps[threat] === stamp) continue;
        stamps[threat] = stamp;
        support[threat] += weight;
      }
    }
    this.stamp += trees.weight.length;
  }
}
