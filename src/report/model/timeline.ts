import type { Visits } from "./visits.js";

/** One column of a trend: an hour, a day or some whole weeks. */
export interface Interval {
  /** Its first and last day. */
  first: number;
  last: number;
  hour?: number;
  visits: number;
  /** The log holds only a part of it. */
  isPart: boolean;
}

/** Columns of several days hold whole weeks, so that none has more weekends than another. */
export function spanOf(days: number, mostColumns: number): number {
  return days <= mostColumns ? 1 : 7 * Math.ceil(days / 7 / mostColumns);
}

/** How many of the `members` began in each hour, or in each span of days. */
export function timeline(
  { starts, calendar }: Visits,
  members: Int32Array,
  span: number | "hour",
): Interval[] {
  const { unit, firstDay, days, partDays } = calendar;
  const unitsInDay = unit === "hour" ? 24 : 1;
  const byStart = new Int32Array(1 + days * unitsInDay);
  for (let at = 0; at < members.length; at++) byStart[starts[members[at]]]++;
  const width = span === "hour" ? 1 : span * unitsInDay;
  return Array.from({ length: Math.ceil((days * unitsInDay) / width) }, (_, at) => {
    const visits = byStart.subarray(1 + at * width, 1 + (at + 1) * width).reduce((a, b) => a + b, 0);
    const first = firstDay + Math.floor((at * width) / unitsInDay);
    if (span === "hour") return { first, last: first, hour: at % 24, visits, isPart: false };
    const last = Math.min(first + span, firstDay + days) - 1;
    const isPart = last - first + 1 < span || partDays.some((day) => day >= first && day <= last);
    return { first, last, visits, isPart };
  });
}
