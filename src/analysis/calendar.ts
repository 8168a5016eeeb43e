import { fixedOffset, offsetsOf } from "../logs/zone.js";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
/** Every time zone's hours and days begin on one. */
export const QUARTER = HOUR / 4;

const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

/** Gives what a clock in the zone shows at a time, counted as if it were UTC. */
export function wallClock(timezone = "UTC"): (time: number) => number {
  const fixed = fixedOffset(timezone);
  if (fixed !== undefined) return (time) => time + fixed;
  const offsetAt = offsetsOf(timezone);
  const offsets = new Map<number, number>();
  return (time) => {
    const quarter = Math.floor(time / QUARTER);
    if (!offsets.has(quarter)) offsets.set(quarter, offsetAt(time));
    return time + (offsets.get(quarter) as number);
  };
}

/** Days are numbered from 1 January 1970. Anything but a date such as `2025-03-06` gives NaN. */
export function dayNumber(date: string): number {
  const time = /^\d{4}-\d\d-\d\d$/.test(date) ? Date.parse(date) : Number.NaN;
  return Number.isFinite(time) && new Date(time).toISOString().startsWith(date) ? time / DAY : Number.NaN;
}

export function dayParts(day: number): { weekday: string; date: number; month: string; year: number } {
  const time = new Date(day * DAY);
  return {
    weekday: WEEKDAYS[time.getUTCDay()],
    date: time.getUTCDate(),
    month: MONTHS[time.getUTCMonth()],
    year: time.getUTCFullYear(),
  };
}

/** `6 March 2025`, `3–6 March 2025` or `28 February – 6 March 2025`. */
export function spellDays(first: number, last: number): string {
  const [from, to] = [dayParts(first), dayParts(last)];
  const end = `${to.date} ${to.month} ${to.year}`;
  if (first === last) return end;
  if (from.year !== to.year) return `${from.date} ${from.month} ${from.year} – ${end}`;
  return from.month === to.month ? `${from.date}–${end}` : `${from.date} ${from.month} – ${end}`;
}
