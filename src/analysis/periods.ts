import { DAY, type Timezone, wallClock } from "../logs/calendar.js";
import { dayRange, formatDays } from "./dates.js";

/** Some visits, by the numbers of their trees, and how many began on each of the days that they cover. */
export interface Period {
  trees: number[];
  daily?: number[];
}

/** Two periods of one set of visits, each of whole days. */
export interface Split {
  periods: [earlier: Period, present: Period];
  names: [earlier: string, present: string];
  /** As in `2025-03-03..2025-03-05`. */
  days: [earlier: string, present: string];
}

/** The present is the longest of these that leaves as many days before it, unless a week holds enough visits. */
const [WEEK, FOUR_WEEKS] = [7, 28];
const ENOUGH_VISITS = 300;
/** The earlier period is at most this many times as long as the present, or else a week. */
const MOST_LENGTHS = 4;
/** Student's t of the weeks before and after a shift. It is high, since the best of many places is taken. */
const SHIFT_DEVIATIONS = 4;
/** A first or last day with less than this share of an average day's visits is only the stub of a log. */
const STUB_SHARE = 0.25;
/** A day is a part of one if it lacks hours that hold this share of other days' visits, by more than chance. */
const MISSING_SHARE = 0.1;
const CHANCE = 0.01;
/** Where days have this many visits, one with none is a gap in the log. */
export const GAP_VISITS = 10;

/** When each visit began by the clock on the wall, or NaN. */
export function wallTimes(starts: readonly number[], timezone?: Timezone): Float64Array {
  const clock = wallClock(timezone);
  return Float64Array.from(starts, (time) => (Number.isFinite(time) ? clock(time) : Number.NaN));
}

const dayOf = (time: number): number => Math.floor(time / DAY);
const timeOfDay = (time: number): number => time - DAY * dayOf(time);

function extent(values: Float64Array): [least: number, most: number] {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** Whether the times of one day leave out, at one end, hours in which `others` have many visits. */
function isCut(day: Float64Array, others: Float64Array, end: "start" | "end"): boolean {
  const [first, last] = extent(day.map(timeOfDay));
  const missed = others.filter((time) =>
    end === "start" ? timeOfDay(time) < first : timeOfDay(time) > last,
  );
  const share = missed.length / others.length;
  return share > MISSING_SHARE && (1 - share) ** day.length < CHANCE;
}

/** The days that a log does not hold whole: its first and its last if they are cut, and its gaps. */
export function partDays(times: Float64Array): number[] {
  const known = times.filter(Number.isFinite);
  const [first, last] = extent(known).map(dayOf);
  if (!(last > first)) return [];
  const cut = [first, last].filter((day) => {
    const own = known.filter((time) => dayOf(time) === day);
    const others = known.filter((time) => dayOf(time) !== day);
    const expected = others.length / (last - first);
    // On a quiet site a day with a visit or two is nothing odd.
    const isStub = own.length < STUB_SHARE * expected && expected - own.length > 3 * Math.sqrt(expected);
    return isStub || isCut(own, others, day === first ? "start" : "end");
  });
  if (known.length < GAP_VISITS * (last - first)) return cut;
  const seen = new Set(known.map(dayOf));
  return [
    ...cut,
    ...Array.from({ length: last - first }, (_, at) => first + at).filter((day) => !seen.has(day)),
  ];
}

/** The visits from the day `first` to the day `last`, and of each day only those that `keep` accepts. */
function periodOf(
  times: Float64Array,
  first: number,
  last: number,
  keep = (_: number): boolean => true,
): Period {
  const trees = [...times.keys()].filter(
    (tree) => dayOf(times[tree]) >= first && dayOf(times[tree]) <= last && keep(times[tree]),
  );
  const daily: number[] = new Array(last - first + 1).fill(0);
  for (const tree of trees) daily[dayOf(times[tree]) - first]++;
  return { trees, daily };
}

function wholeDays(times: Float64Array, unfinished = false): [first: number, last: number] {
  const parts = partDays(times);
  const [first, last] = extent(times.filter(Number.isFinite)).map(dayOf);
  return [first + Number(parts.includes(first)), last - Number(unfinished || parts.includes(last))];
}

/** Divides the whole days of a log into the last day, week or four weeks, and those before. */
export function splitByTime(times: Float64Array, unfinished = false): Split | undefined {
  const [first, last] = wholeDays(times, unfinished);
  const days = last - first + 1;
  if (!(days >= 2)) return undefined;
  const isQuiet = periodOf(times, last - WEEK + 1, last).trees.length < ENOUGH_VISITS;
  const length = isQuiet && days >= 2 * FOUR_WEEKS ? FOUR_WEEKS : days >= 2 * WEEK ? WEEK : 1;
  const start = last - length + 1;
  return splitAt(times, Math.max(first, start - Math.max(MOST_LENGTHS * length, WEEK)), start, last);
}

/** Divides a long log where its visits a day shifted most clearly, with whole weeks and at least four on each side. */
export function splitAtShift(times: Float64Array, unfinished = false): Split | undefined {
  const [first, last] = wholeDays(times, unfinished);
  if (!(last - first + 1 >= 3 * FOUR_WEEKS)) return undefined;
  const { daily = [] } = periodOf(times, first, last);
  const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
  const weeks = Array.from({ length: Math.floor(daily.length / WEEK) }, (_, week) =>
    sum(daily.slice(daily.length - (week + 1) * WEEK, daily.length - week * WEEK)),
  );
  const [all, squares] = [sum(weeks), sum(weeks.map((visits) => visits ** 2))];
  let best = { late: 0, deviations: SHIFT_DEVIATIONS };
  for (let late = 4, after = sum(weeks.slice(0, late)); late <= weeks.length - 4; after += weeks[late++]) {
    const early = weeks.length - late;
    const spread = (squares - after ** 2 / late - (all - after) ** 2 / early) / (weeks.length - 2);
    const error = Math.sqrt(Math.max(spread, all / weeks.length) * (1 / late + 1 / early));
    const deviations = Math.abs(after / late - (all - after) / early) / error;
    if (deviations > best.deviations) best = { late, deviations };
  }
  return best.late > 0 ? splitAt(times, first, last - best.late * WEEK + 1, last) : undefined;
}

function splitAt(times: Float64Array, first: number, start: number, last: number): Split {
  const spans: [number, number][] = [
    [first, start - 1],
    [start, last],
  ];
  return {
    periods: spans.map((span) => periodOf(times, ...span)) as Split["periods"],
    names: spans.map((span) => formatDays(...span)) as Split["names"],
    days: spans.map((span) => dayRange(...span)) as Split["days"],
  };
}

/**
 * Makes two sets of visits fit to be compared. Where the present is a part of one day, the earlier days are cut to
 * the same hours, and `sameHours` says so. Where that cannot be done there is nothing to compare.
 */
export function alignPeriods(
  earlier: Float64Array,
  present: Float64Array,
  unfinished: boolean,
): { periods: Split["periods"]; sameHours: boolean } | undefined {
  const all = (times: Float64Array): Period => ({ trees: [...times.keys()] });
  if (![earlier, present].every((times) => times.length > 0 && times.every(Number.isFinite)))
    return unfinished ? undefined : { periods: [all(earlier), all(present)], sameHours: false };
  const days = (times: Float64Array): [number, number] => {
    const [first, last] = wholeDays(times);
    return first <= last ? [first, last] : (extent(times).map(dayOf) as [number, number]);
  };
  const [first, last] = extent(present);
  const before = days(earlier);
  if (dayOf(first) < dayOf(last)) {
    const [from, to] = days(present);
    const end = unfinished ? Math.min(to, dayOf(last) - 1) : to;
    if (end < from) return undefined;
    return { periods: [periodOf(earlier, ...before), periodOf(present, from, end)], sameHours: false };
  }
  // Either side may be the part of a day.
  const isOneDay = before[0] === before[1];
  const own = earlier.filter((time) => dayOf(time) === before[0]);
  const bound = (end: "start" | "end", whole: number): number[] => {
    const at = end === "start" ? 0 : 1;
    return [
      (unfinished && end === "end") || isCut(present, earlier, end) ? timeOfDay(extent(present)[at]) : whole,
      isOneDay && isCut(own, present, end) ? timeOfDay(extent(own)[at]) : whole,
    ];
  };
  const [from, to] = [Math.max(...bound("start", 0)), Math.min(...bound("end", DAY))];
  const keep = (time: number): boolean => timeOfDay(time) >= from && timeOfDay(time) <= to;
  return {
    periods: [periodOf(earlier, ...before, keep), periodOf(present, dayOf(last), dayOf(last), keep)],
    sameHours: from > 0 || to < DAY,
  };
}
