import { addDays, type Day } from "../../logs/calendar.js";
import type { Period } from "../../report/options.js";

export function dayPeriod(day: Day): Period {
  return { kind: "day", first: day, last: day };
}

/** The week, from Monday, or the month that a day lies in. */
export function periodOf(kind: "week" | "month", day: Day): Period {
  if (kind === "week") {
    const first = addDays(day, -((new Date(day).getUTCDay() + 6) % 7));
    return { kind, first, last: addDays(first, 6) };
  }
  const first = `${day.slice(0, 8)}01`;
  return { kind, first, last: addDays(`${addDays(first, 31).slice(0, 8)}01`, -1) };
}

export function daysIn({ first, last }: Period): Day[] {
  const days: Day[] = [];
  for (let day = first; day <= last; day = addDays(day, 1)) days.push(day);
  return days;
}

/** Where its report lies within the output: `2025-03-06`, `weeks/2025-W10` or `months/2025-03`. */
export function folderOf({ kind, first }: Period): string {
  if (kind === "day") return first;
  if (kind === "month") return `months/${first.slice(0, 7)}`;
  // In ISO 8601 a week belongs to the year of its Thursday.
  const thursday = addDays(first, 3);
  const year = thursday.slice(0, 4);
  const week = Math.floor((Date.parse(thursday) - Date.parse(year)) / (7 * 86_400_000)) + 1;
  return `weeks/${year}-W${String(week).padStart(2, "0")}`;
}
