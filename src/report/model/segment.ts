import { medianSeconds } from "../../analysis/durations.js";
import type { MatchMode } from "../../trees/match/tree-index.js";
import { cached } from "./top.js";
import type { Visits } from "./visits.js";

/** What some visits came to. */
export interface Outcome {
  visits: number;
  singlePage: number;
  /** For each goal, the visits that reached it; and those that reached any which is no routine. */
  reached: number[];
  converted: number;
}

export interface Totals extends Outcome {
  views: number;
  /** The median length of the visits that saw more than one page. */
  seconds?: number;
}

/** Some of the visits. */
export class Segment {
  readonly visits: Visits;
  /** The numbers of its visits, in rising order. */
  readonly members: Int32Array;
  /** How many of its visits have each tree. */
  readonly copies: Int32Array;
  private readonly marks: Uint8Array;
  private readonly results = new Map<string, unknown>();

  constructor(visits: Visits, members = new Int32Array(visits.size).map((_, visit) => visit)) {
    this.visits = visits;
    this.members = members;
    this.copies = new Int32Array(visits.forest.size);
    this.marks = new Uint8Array(visits.size);
    for (let at = 0; at < members.length; at++) {
      this.copies[visits.treeOfVisit[members[at]]]++;
      this.marks[members[at]] = 1;
    }
  }

  get size(): number {
    return this.members.length;
  }

  has(visit: number): boolean {
    return this.marks[visit] === 1;
  }

  where(keep: (visit: number) => boolean): Segment {
    const kept = new Int32Array(this.size);
    let length = 0;
    for (let at = 0; at < this.size; at++) if (keep(this.members[at])) kept[length++] = this.members[at];
    return new Segment(this.visits, kept.subarray(0, length));
  }

  /** Its visits that have one of the trees, which must be in rising order. */
  membersOf(trees: Iterable<number>): number[] {
    const { firstVisit } = this.visits;
    const members: number[] = [];
    for (const tree of trees)
      for (let visit = firstVisit[tree]; visit < firstVisit[tree + 1]; visit++)
        if (this.marks[visit]) members.push(visit);
    return members;
  }

  holding(tree: string, mode?: MatchMode): Segment {
    return new Segment(this.visits, Int32Array.from(this.membersOf(this.visits.holders(tree, mode))));
  }

  /** How many of its visits hold a pattern. */
  support(tree: string, mode?: MatchMode): number {
    const holders = this.visits.holders(tree, mode);
    let support = 0;
    for (let at = 0; at < holders.length; at++) support += this.copies[holders[at]];
    return support;
  }

  /** Keeps what was worked out for these visits, so that going back to a view costs nothing. */
  remember<Result>(key: string, work: () => Result): Result {
    return cached(this.results, key, work) as Result;
  }

  get totals(): Totals {
    return this.remember("totals", () => {
      const { visits, members } = this;
      const lengths = new Uint8Array(members.length);
      let views = 0;
      for (let at = 0; at < members.length; at++) {
        views += visits.views[members[at]];
        if (visits.nodeCount(members[at]) > 1) lengths[at] = visits.lengths[members[at]];
      }
      const outcome = this.outcomesBy(() => 0).get(0) ?? noOutcome(visits);
      return { ...outcome, views, seconds: medianSeconds(lengths) };
    });
  }

  /** Splits its visits by a key, with the most visits first. */
  outcomesBy(keyOf: (visit: number) => number): Map<number, Outcome> {
    const { visits, members } = this;
    const outcomes = new Map<number, Outcome>();
    for (let at = 0; at < members.length; at++) {
      const visit = members[at];
      const key = keyOf(visit);
      let outcome = outcomes.get(key);
      if (!outcome) {
        outcome = noOutcome(visits);
        outcomes.set(key, outcome);
      }
      outcome.visits++;
      if (visits.nodeCount(visit) === 1) outcome.singlePage++;
      let converted = 0;
      for (let goal = 0; goal < visits.goals.length; goal++) {
        if (visits.goals[goal][visit] < 0) continue;
        outcome.reached[goal]++;
        if (visits.wins[goal]) converted = 1;
      }
      outcome.converted += converted;
    }
    return new Map([...outcomes].sort(([a, first], [b, second]) => second.visits - first.visits || a - b));
  }
}

function noOutcome({ goals }: Visits): Outcome {
  return { visits: 0, singlePage: 0, reached: goals.map(() => 0), converted: 0 };
}
