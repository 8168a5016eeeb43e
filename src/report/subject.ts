import type { Analysis } from "../analysis/analysis.js";
import { DAY, dayNumber, dayParts, spellDays, wallClock } from "../analysis/calendar.js";
import { ClicktreesError, quote } from "../io/errors.js";
import type { TreeRuleRecord } from "../records/rule.js";
import { tellingRules } from "../rules/telling.js";
import type { IngestSummary } from "../sessions/summary.js";
import { type Landmarks, landmarks } from "../site/landmarks.js";
import { sectionOf } from "../site/sections.js";
import type { Palette } from "./draw/page.js";
import type { ReportOptions } from "./options.js";

/** An analysis with what all parts of its report need to know. */
export interface Subject extends Analysis, Landmarks {
  title: string;
  timezone: string;
  /** The first and the last day, where they are known. */
  days?: [first: number, last: number];
  /** Those days in words, or nothing. */
  period: string;
  summary?: IngestSummary;
  palette: Palette;
  /** The rules that say where visitors go, the most telling first. */
  forwardRules: TreeRuleRecord[];
}

export const DEFAULT_TITLE = "How visitors use the site";
/** The styles have this many colours, after the grey of all other sections. */
const COLOURS = 8;

export function subjectOf(analysis: Analysis, options: ReportOptions): Subject {
  const { timezone = "UTC", summary = analysis.summary } = options;
  const days = daysOf(analysis, options);
  const weekday = days && days[0] === days[1] ? `${dayParts(days[0]).weekday}, ` : "";
  return {
    ...analysis,
    ...landmarks(analysis),
    title: options.title ?? summary?.sites[0] ?? DEFAULT_TITLE,
    timezone,
    days,
    period: days ? weekday + spellDays(...days) : "",
    summary,
    palette: paletteOf(analysis),
    forwardRules: tellingRules(analysis.rules.filter((rule) => rule.kind === "tree")).filter(
      ({ addedNode }) => addedNode > 0,
    ),
  };
}

export function checkedDay(date: string): number {
  const day = dayNumber(date);
  if (Number.isFinite(day)) return day;
  throw new ClicktreesError("usage", `${quote(String(date))} is not a day`, {
    fix: "Write it as 2025-03-06.",
  });
}

function daysOf({ traffic }: Analysis, { day, timezone }: ReportOptions): Subject["days"] {
  const clock = wallClock(timezone);
  if (day !== undefined) return [checkedDay(day), checkedDay(day)];
  if (!traffic?.quarters.length) return undefined;
  const dayAt = (at: number): number => Math.floor(clock(traffic.quarters[at][0]) / DAY);
  return [dayAt(0), dayAt(traffic.quarters.length - 1)];
}

/** The busiest sections get a colour each. */
function paletteOf({ pages }: Analysis): Palette {
  const visits = new Map<string, number>();
  for (const page of pages) visits.set(page.section, (visits.get(page.section) ?? 0) + page.visits);
  const busiest = [...visits].sort((a, b) => b[1] - a[1]).slice(0, COLOURS);
  const colours = new Map(busiest.map(([section], at) => [section, at + 1]));
  const sections = new Map(pages.map(({ page, section }) => [page, section]));
  return (page) => colours.get(page) ?? colours.get(sections.get(page) ?? sectionOf(page)) ?? 0;
}
