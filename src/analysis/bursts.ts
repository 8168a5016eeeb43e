import { median, tallyOf } from "../compare/tally.js";
import type { Visits } from "../compare/visit-facts.js";
import { DAY, HOUR } from "../logs/calendar.js";
import type { Dimension, Segment } from "../records/outcome.js";
import type { Burst } from "./analysis.js";

/** A log of more days is searched day by day, and a shorter one hour by hour. */
const MOST_DAYS_BY_HOUR = 7;
/** The hours or days on each side that say what is usual. */
const NEIGHBOURS = { hour: 4, day: 7 };
/** A burst has this many times the usual visits, and this many deviations and visits more. */
const LEAST = { factor: 3, deviations: 6, visits: 15 };
const MOST_BURSTS = 5;
/** A cause brought this share of the visits above the usual. */
const CAUSE_SHARE = 0.6;
/** The narrowest first. */
const ORIGINS: Dimension[] = ["campaign", "referrer", "source"];

/** The hours or days with far more visits than those around them, the largest first. `times` are by the wall clock. */
export function findBursts(visits: Visits, times: Float64Array): Burst[] {
  const known = times.filter(Number.isFinite);
  const [first, last] = [Math.min, Math.max].map((pick) => known.reduce((a, b) => pick(a, b), known[0]));
  const unit = last - first > MOST_DAYS_BY_HOUR * DAY ? "day" : "hour";
  const length = unit === "day" ? DAY : HOUR;
  const slotOf = (time: number): number => Math.floor(time / length);
  const counts = tallyOf(Array.from(known, slotOf));
  const around = (slot: number, step: number, reach: number): number[] =>
    Array.from({ length: 2 * reach + 1 }, (_, at) => slot + (at - reach) * step).filter(
      (other) => other !== slot && other >= slotOf(first) && other <= slotOf(last),
    );

  const bursts = [...counts].flatMap(([slot, count]) => {
    const neighbours = around(slot, 1, NEIGHBOURS[unit]);
    if (count < LEAST.visits || neighbours.length < NEIGHBOURS[unit]) return [];
    // What comes back at the same hour of each day, or on the same day of each week, is usual too.
    const alike = around(slot, unit === "day" ? 7 : 24, 3);
    const usual = Math.max(
      ...[neighbours, alike].map((slots) => -(median(slots.map((other) => -counts.of(other))) ?? 0)),
    );
    const isBurst =
      count >= LEAST.factor * usual &&
      count - usual >= Math.max(LEAST.visits, LEAST.deviations * Math.sqrt(usual));
    return isBurst ? { slot, count, usual, neighbours } : [];
  });
  // With no other day to compare, a busy hour may be every day's peak, unless one campaign, site or page brought it.
  const isUnusual = ({ cause }: Burst): boolean =>
    last - first >= 2 * DAY - HOUR || Object.keys(cause?.segment ?? {}).some((key) => key !== "source");
  return bursts
    .sort((a, b) => b.count - b.usual - (a.count - a.usual) || a.slot - b.slot)
    .slice(0, MOST_BURSTS)
    .map(({ slot, count, usual, neighbours }): Burst => {
      const within = (slots: number[]): number[] =>
        [...times.keys()].filter((visit) => slots.includes(slotOf(times[visit])));
      const cause = causeOf(visits, within([slot]), within(neighbours), usual);
      return { start: slot * length, unit, visits: count, usual, ...(cause && { cause }) };
    })
    .filter(isUnusual);
}

/** Where the extra visits came from and where they landed, as far as most of them agree. */
function causeOf({ forest, facts }: Visits, own: number[], others: number[], usual: number): Burst["cause"] {
  const traitOf = (visit: number, dimension: Dimension): string | undefined =>
    dimension === "landing"
      ? forest.labels[forest.label[forest.treeStart[visit]]]
      : facts.segment(visit)[dimension];
  function extra(segment: Segment): { visits: number; share: number } {
    const fits = (visit: number): boolean =>
      Object.entries(segment).every(([dimension, value]) => traitOf(visit, dimension as Dimension) === value);
    const visits = own.filter(fits).length;
    const expected = (usual * others.filter(fits).length) / Math.max(others.length, 1);
    return { visits, share: (visits - expected) / (own.length - usual) };
  }
  let segment: Segment = {};
  for (const dimensions of [ORIGINS, ["landing"] as Dimension[]]) {
    const narrower = dimensions.flatMap((dimension) => {
      const [commonest] = tallyOf(own.map((visit) => traitOf(visit, dimension))).ranked();
      return commonest ? { ...segment, [dimension]: commonest[0] } : [];
    });
    segment = narrower.find((each) => extra(each).share >= CAUSE_SHARE) ?? segment;
  }
  return Object.keys(segment).length > 0 ? { segment, visits: extra(segment).visits } : undefined;
}
