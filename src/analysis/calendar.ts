import { fixedOffset, offsetsOf } from "../logs/zone.js";

const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
/** Every time zone's hours and days begin on one. */
export const QUARTER = HOUR / 4;

const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

/** The minutes by which a log's times are east of UTC, each from some time on. The first also holds before its time. */
export type Offsets = [from: number, minutes: number][];

/** A zone's name, its offset as in `+05:30`, or what a log shows of it. */
export type Timezone = string | Offsets;

export function nameOfZone(timezone: Timezone = "UTC"): string {
  if (typeof timezone === "string") return timezone;
  const names = [...new Set(timezone.map(([, minutes]) => minutes))]
    .sort((a, b) => a - b)
    .map((minutes) => {
      const rest = Math.abs(minutes) % 60;
      return `${minutes < 0 ? "−" : "+"}${Math.floor(Math.abs(minutes) / 60)}${rest ? `:${String(rest).padStart(2, "0")}` : ""}`;
    });
  return `the log's time, UTC${names.join(" or ")}`;
}

/** Gives what a clock in the zone shows at a time, counted as if it were UTC. */
export function wallClock(timezone: Timezone = "UTC"): (time: number) => number {
  if (typeof timezone !== "string")
    return (time) => time + MINUTE * (timezone.findLast(([from]) => from <= time) ?? timezone[0])[1];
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
export function formatDays(first: number, last: number): string {
  const [from, to] = [dayParts(first), dayParts(last)];
  const end = `${to.date} ${to.month} ${to.year}`;
  if (first === last) return end;
  if (from.year !== to.year) return `${from.date} ${from.month} ${from.year} – ${end}`;
  return from.month === to.month ? `${from.date}–${end}` : `${from.date} ${from.month} – ${end}`;
}

/** `6 Mar`. */
export function shortDate(day: number): string {
  const { date, month } = dayParts(day);
  return `${date} ${month.slice(0, 3)}`;
}

/** `2025-03-06` or `2025-03-03..2025-03-06`. */
export function dayRange(first: number, last: number): string {
  return [...new Set([first, last])].map((day) => new Date(day * DAY).toISOString().slice(0, 10)).join("..");
}
