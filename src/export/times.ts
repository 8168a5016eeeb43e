import { ClicktreesError, quote } from "../io/errors.js";

const ZONED_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/;
const AS_INGEST_WRITES = /^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d:[0-5]\d\.\d{3}Z$/;

let lastDay: string | undefined;

/** Whether `text` is a day of the calendar, as YYYY-MM-DD. */
export function isDay(text: string): boolean {
  if (text === lastDay) return true;
  // `Date` takes February 30th for a day in March.
  if (!/^\d{4}-\d\d-\d\d$/.test(text) || new Date(text).toJSON()?.slice(0, 10) !== text) return false;
  lastDay = text;
  return true;
}

export function checkDay(day: string | undefined): void {
  if (day === undefined || (typeof day === "string" && isDay(day))) return;
  throw new ClicktreesError("usage", `${quote(String(day))} is not a day`, {
    fix: "Write it as in 2025-03-06.",
  });
}

/** An ISO 8601 time in UTC, to the millisecond. Undefined for other text: a time with no zone could be anywhere. */
export function utcTime(text: string): string | undefined {
  if (!isDay(text.slice(0, 10))) return undefined;
  if (AS_INGEST_WRITES.test(text)) return text;
  return (ZONED_TIME.test(text) && new Date(text).toJSON()) || undefined;
}
