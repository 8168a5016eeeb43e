// Dates and time zones as a reader sees them.

import { DAY, dateOf, type Timezone } from "../logs/calendar.js";

const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

export function nameOfZone(timezone: Timezone = "UTC"): string {
  if (typeof timezone === "string") return timezone.replace(/^(?=[+-])/, "UTC");
  const names = [...new Set(timezone.map(([, minutes]) => minutes))]
    .sort((a, b) => a - b)
    .map((minutes) => {
      const rest = Math.abs(minutes) % 60;
      return `${minutes < 0 ? "−" : "+"}${Math.floor(Math.abs(minutes) / 60)}${rest ? `:${String(rest).padStart(2, "0")}` : ""}`;
    });
  return `the log's time, UTC${names.join(" or ")}`;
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
  return [...new Set([first, last])].map(dateOf).join("..");
}
