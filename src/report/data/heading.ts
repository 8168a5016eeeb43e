import type { Analysis } from "../../analysis/analysis.js";
import { dayParts, formatDays } from "../../analysis/dates.js";
import { ClicktreesError, quote } from "../../io/errors.js";
import { DAY, dayNumber, type Timezone, wallClock } from "../../logs/calendar.js";
import type { IngestSummary } from "../../sessions/summary.js";
import type { ReportOptions } from "../options.js";

/** Whose report it is, and about when. */
export interface Heading {
  title: string;
  timezone?: Timezone;
  /** The days in words, or nothing. */
  period: string;
  summary?: IngestSummary;
}

export const DEFAULT_TITLE = "How visitors use the site";

export function headingOf(analysis: Analysis, options: ReportOptions): Heading {
  const { summary = analysis.summary, timezone = analysis.timezone ?? analysis.offsets } = options;
  const days = daysOf(analysis, options, timezone);
  const weekday = days && days[0] === days[1] ? `${dayParts(days[0]).weekday}, ` : "";
  return {
    title: options.title ?? summary?.sites[0] ?? DEFAULT_TITLE,
    timezone,
    period: days ? weekday + formatDays(...days) : "",
    summary,
  };
}

export function checkedDay(date: string): number {
  const day = dayNumber(date);
  if (Number.isFinite(day)) return day;
  throw new ClicktreesError("usage", `${quote(String(date))} is not a day`, {
    fix: "Write it as 2025-03-06.",
  });
}

function daysOf(
  { traffic }: Analysis,
  { day, period }: ReportOptions,
  timezone?: Timezone,
): [number, number] | undefined {
  const clock = wallClock(timezone);
  if (period) return [checkedDay(period.first), checkedDay(period.last)];
  if (day !== undefined) return [checkedDay(day), checkedDay(day)];
  if (!traffic?.quarters.length) return undefined;
  const dayAt = (at: number): number => Math.floor(clock(traffic.quarters[at][0]) / DAY);
  return [dayAt(0), dayAt(traffic.quarters.length - 1)];
}
