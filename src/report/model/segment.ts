import { DURATION_STEPS, medianSeconds } from "../../analysis/durations.js";
import type { MatchMode } from "../../trees/match/tree-index.js";
import { cached } from "./top.js";
import type { Visits } from "./visits.js";

/** What some visits came to. */
export interface Outcome {
  visits: number;
  /** Those that saw one page, and sent no form. */
  bounced: number;
  /** For each goal, the visits that reached it; and those that reached any which is no routine. */
  reached: number[];
  converted: number;
}

export interface Totals extends Outcome {
  views: number;
  singlePage: number;
  /** The median length of the visits that saw more than one page. */
  seconds?: number;
}

/** Some of the visits. */
export class Segment {
  readonly visits: Visits;
  /** The numbers of its visits, in rising order. */
  readonly members: Int32Array;
  private counted?: Int32Array;
  private marked?: Uint8Array;
  private readonly results = new Map<string, unknown>();

  constructor(visits: Visits, members: Int32Array = new Int32Array(visits.size).map((_, visit) => visit)) {
    this.visits = visits;
    this.members = members;
  }

  /** How many of its visits have each tree. */
  get copies(): Int32Array {
    if (this.counted) return this.counted;
    const {
      members,
      visits: { forest, treeOfVisit },
    } = this;
    const copies = new Int32Array(forest.size);
    for (let at = 0; at < members.length; at++) copies[treeOfVisit[members[at]]]++;
    this.counted = copies;
    return copies;
  }

  /** For each visit of the report, 1 if it is a member. */
  get marks(): Uint8Array {
    if (this.marked) return this.marked;
    const { members } = this;
    const marks = new Uint8Array(this.visits.size);
    for (let at = 0; at < members.length; at++) marks[members[at]] = 1;
    this.marked = marks;
    return marks;
  }

  get size(): number {
    return this.members.length;
  }

  has(visit: number): boolean {
    return this.marks[visit] === 1;
  }

  where(keep: (visit: number) => boolean): Segment {
    const { members } = this;
    const kept = new Int32Array(members.length);
    let length = 0;
    for (let at = 0; at < members.length; at++) if (keep(members[at])) kept[length++] = members[at];
    return new Segment(this.visits, kept.subarray(0, length));
  }

  /** Its visits that have one of the trees, which must be in rising order. */
  membersOf(trees: ArrayLike<number>): Int32Array {
    const {
      marks,
      copies,
      visits: { firstVisit },
    } = this;
    let count = 0;
    for (let at = 0; at < trees.length; at++) count += copies[trees[at]];
    const members = new Int32Array(count);
    for (let at = 0, length = 0; at < trees.length; at++) {
      const end = firstVisit[trees[at] + 1];
      for (let visit = firstVisit[trees[at]]; visit < end; visit++)
        if (marks[visit]) members[length++] = visit;
    }
    return members;
  }

  holding(tree: string, mode?: MatchMode): Segment {
    return this.remember(
      `holding ${tree}`,
      () => new Segment(this.visits, this.membersOf(this.visits.holders(tree, mode))),
    );
  }

  reaching(goal: number): Segment {
    return this.remember(`reaching ${goal}`, () => {
      const { marks, visits } = this;
      return new Segment(
        visits,
        (visits.reachers[goal] ?? new Int32Array()).filter((visit) => marks[visit]),
      );
    });
  }

  /** How many of its visits hold a pattern. */
  support(tree: string, mode?: MatchMode): number {
    const holders = this.visits.holders(tree, mode);
    const { copies } = this;
    let support = 0;
    for (let at = 0; at < holders.length; at++) support += copies[holders[at]];
    return support;
  }

  /** Keeps what was worked out for these visits, so that going back to a view costs nothing. */
  remember<Result>(key: string, work: () => Result): Result {
    return cached(this.results, key, work) as Result;
  }

  get totals(): Totals {
    return this.remember("totals", () => {
      const { visits, members } = this;
      const lengths = new Int32Array(DURATION_STEPS);
      let [views, singlePage] = [0, 0];
      for (let at = 0; at < members.length; at++) {
        views += visits.views[members[at]];
        if (visits.singlePage[members[at]]) singlePage++;
        else lengths[visits.lengths[members[at]]]++;
      }
      const [outcome] = this.outcomesBy(new Int32Array(visits.size), 1);
      const none = { visits: 0, bounced: 0, converted: 0, reached: visits.goals.map(() => 0) };
      return { ...(outcome ?? none), views, singlePage, seconds: medianSeconds(lengths) };
    });
  }

  /** Splits its visits by their `keys`, which are below `count`. The most visits come first. */
  outcomesBy(keys: Int32Array, count: number): (Outcome & { key: number })[] {
    const {
      members,
      visits: { goals, bounced, converted },
    } = this;
    const [all, left, won, ...reached] = Array.from(
      { length: 3 + goals.length },
      () => new Int32Array(count),
    );
    const used: number[] = [];
    for (let at = 0; at < members.length; at++) {
      const visit = members[at];
      const key = keys[visit];
      if (all[key]++ === 0) used.push(key);
      left[key] += bounced[visit];
      won[key] += converted[visit];
    }
    for (const goal of goals.keys())
      for (const visit of this.reaching(goal).members) reached[goal][keys[visit]]++;
    return used
      .sort((a, b) => all[b] - all[a] || a - b)
      .map((key) => ({
        key,
        visits: all[key],
        bounced: left[key],
        converted: won[key],
        reached: reached.map((counts) => counts[key]),
      }));
  }
}
