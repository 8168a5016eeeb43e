import { formatCount } from "../io/numbers.js";
import { groupBy } from "../labels/families.js";
import type { Cause, Dimension, Segment } from "../records/outcome.js";
import { describeSegment } from "./dimensions.js";
import { exactTest } from "./exact-test.js";
import type { Groups } from "./groups.js";

/** For some visits: how many there are in each of two periods, and how many of those hold the pattern. */
export interface PeriodCounts {
  segment: Segment;
  visits: [number, number];
  holders: [number, number];
}

/** The narrowest first. */
const DIMENSIONS: Dimension[] = ["campaign", "referrer", "source"];
/** Without the segment, this much of the change must be gone. */
const LEAST_SHARE = 0.6;
/** A narrower segment is named if it accounts for this much of what a wider one does. */
const NEARLY_ALL = 0.85;
const ALPHA = 0.01;
const MOST_VALUES = 30;

/** Makes the function that gives the cause of a difference between two groups, from the visits that hold its pattern. */
export function causeFinder({ inB, segmentOf }: Groups): (holders: Int32Array) => Cause | undefined {
  if (!segmentOf) return () => undefined;
  const counts = new Map<Segment, PeriodCounts>();
  const countsOf = Array.from(inB, (period, tree) => {
    const segment = segmentOf(tree);
    const own = counts.get(segment) ?? { segment, visits: [0, 0], holders: [0, 0] };
    counts.set(segment, own);
    own.visits[period]++;
    return own;
  });
  return (holders) => {
    for (const own of counts.values()) own.holders = [0, 0];
    for (const tree of holders) countsOf[tree].holders[inB[tree]]++;
    return causeAmong([...counts.values()]);
  };
}

/** A cause in one sentence. */
export function describeCause({ segment, counts, before, after, share }: Cause): string {
  const those = `${counts === "holders" ? "those that take it" : "their number"} went from ${formatCount(before)} to ${formatCount(after)}`;
  return `Visits ${describeSegment(segment)} account for ${share < 0.9 ? "most of " : ""}this: ${those}.`;
}

/**
 * The source, referrer or campaign without which a change between two periods would mostly be gone. The change is
 * in the share of visits that hold a pattern or, given the `days` of each period, in the visits a day.
 */
export function causeAmong(counts: readonly PeriodCounts[], days?: [number, number]): Cause | undefined {
  const all = sumOf(counts);
  /** The change as a ratio's logarithm. A difference would blame the largest source for any even rise. */
  function change({ visits, holders }: Omit<PeriodCounts, "segment">): number {
    if (days) return Math.log((visits[1] + 0.5) / days[1]) - Math.log((visits[0] + 0.5) / days[0]);
    const pooled = (holders[0] + holders[1] + 1) / (visits[0] + visits[1] + 1);
    const share = (period: number): number => (holders[period] + 1) / (visits[period] + 1 / pooled);
    return Math.log(share(1) / share(0));
  }
  const whole = change(all);
  const parts = DIMENSIONS.flatMap((dimension) =>
    [...groupBy(counts, ({ segment }) => segment[dimension])]
      .map(([value, own]) => ({ value, ...sumOf(own) }))
      .sort((a, b) => b.visits[0] + b.visits[1] - a.visits[0] - a.visits[1] || (a.value < b.value ? -1 : 1))
      .slice(0, MOST_VALUES)
      .map(({ value, ...own }) => ({ segment: { [dimension]: value }, ...own })),
  );

  const causes: Cause[] = [];
  for (const part of parts) {
    const without = (field: "visits" | "holders"): [number, number] => [
      all[field][0] - part[field][0],
      all[field][1] - part[field][1],
    ];
    const rest = { visits: without("visits"), holders: without("holders") };
    const share = 1 - change(rest) / whole;
    if (!(share >= LEAST_SHARE) || Math.min(...rest.visits) === 0) continue;
    const shifted = (field: "visits" | "holders"): boolean => {
      const [[sizeA, sizeB], [holdA, holdB]] = [all[field], part[field]];
      return exactTest([{ sizeA, sizeB, holdA, holdB }]).logP < Math.log(ALPHA / parts.length);
    };
    // Either the segment's own holders came or went, or its visits did and so thinned out the others'.
    const isAllOfIt =
      !days && rest.holders[0] + rest.holders[1] === 0 && all.holders[0] + all.holders[1] >= 10;
    const field =
      !days && (isAllOfIt || shifted("holders")) ? "holders" : shifted("visits") ? "visits" : undefined;
    if (!field) continue;
    const [before, after] = part[field];
    causes.push({
      segment: part.segment,
      counts: field,
      before,
      after,
      share: Number(Math.min(1, share).toFixed(2)),
    });
  }
  const best = Math.max(...causes.map(({ share }) => share));
  return causes.find(({ share }) => share >= NEARLY_ALL * best);
}

function sumOf(counts: readonly PeriodCounts[]): Omit<PeriodCounts, "segment"> {
  const total = (field: "visits" | "holders", period: number): number =>
    counts.reduce((sum, each) => sum + each[field][period], 0);
  return {
    visits: [total("visits", 0), total("visits", 1)],
    holders: [total("holders", 0), total("holders", 1)],
  };
}
