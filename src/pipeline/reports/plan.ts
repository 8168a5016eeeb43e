// What each report is made from. A report is due when that, or an option, has changed.

import { counted } from "../../io/numbers.js";
import { addDays, type Day } from "../../logs/calendar.js";
import type { Period } from "../../report/options.js";
import { addSummary, emptySummary, type IngestSummary } from "../../sessions/summary.js";
import type { Context } from "../context.js";
import { type DataName, daysOf, type State, type StoredDay } from "../store/state.js";
import { dayPeriod, daysIn, periodOf } from "./periods.js";

/** More visits would cost time and show little else. Past this, what cannot be added up is found in an even sample. */
export const MOST_ANALYSED = 100_000;
/** The same for the reports that span days, which are written besides the day's. */
export const MOST_ACROSS_DAYS = 30_000;
export const RECENT_DAYS = 28;
/** A newest day whose lines stop this long before midnight is part of a day, if it has enough visits to tell. */
const PART_OF_A_DAY = { missingMs: 6 * 3_600_000, leastVisits: 20 };

export interface DayVisits {
  name: DataName;
  visits: number;
}

/** It is plain data. */
export interface ReportPlan {
  period: Period;
  sessions: DayVisits[];
  summary: IngestSummary;
  /** The visits that never left their first page. A day's are counted with its report. */
  singlePage?: number;
  /** The visits to compare with. */
  earlier?: { name: string; sessions: DayVisits[] };
  unfinished?: true;
}

export function visitsIn(sessions: DayVisits[]): number {
  return sessions.reduce((sum, { visits }) => sum + visits, 0);
}

export function planDay(day: Day, isNewest: boolean, context: Context): ReportPlan {
  const { pipeline, store, calendar, today } = context;
  const { days } = store.state;
  const { built, latest = Infinity } = days[day];
  const sessions = built?.sessions ? [{ name: built.sessions, visits: built.summary.sessions }] : [];
  const plan: ReportPlan = { period: dayPeriod(day), sessions, summary: summaryOf(days[day]) };
  const earlier: DayVisits[] = [];
  let span = 0;
  for (let back = 1; back <= pipeline.compareDays && visitsIn(earlier) < MOST_ANALYSED; back++)
    for (const visits of visitsOf(days[addDays(day, -back)])) {
      earlier.unshift(visits);
      span = back;
    }
  if (span > 0 && sessions.length > 0)
    plan.earlier = { name: `the ${span === 1 ? "day" : counted(span, "day")} before`, sessions: earlier };
  const stopsEarly =
    isNewest &&
    latest < calendar.end(day) - PART_OF_A_DAY.missingMs &&
    visitsIn(sessions) >= PART_OF_A_DAY.leastVisits;
  if (day >= today || stopsEarly) plan.unfinished = true;
  return plan;
}

/** The weeks or the months that have visits on two days or more, and a day that is still open. */
export function planPeriods(kind: "week" | "month", { store: { state }, today }: Context): ReportPlan[] {
  const days = daysOf(state).filter((day) => day <= today);
  const newest = days.at(-1) ?? "";
  const periods: Period[] = [];
  for (const day of days)
    if (day >= (state.closedBefore ?? "") && day > (periods.at(-1)?.last ?? ""))
      periods.push(periodOf(kind, day));
  return periods.flatMap((period) => {
    const plan = planSpan(period, state);
    const isOver = period.last < today && period.last <= newest;
    // A large site's week is read once, when it is over. Until then the front page tells of it.
    if (plan.sessions.length < 2 || (!isOver && visitsIn(plan.sessions) > MOST_ANALYSED)) return [];
    const { sessions } = planSpan(periodOf(kind, addDays(period.first, -1)), state);
    if (sessions.length > 0) plan.earlier = { name: `the ${kind} before`, sessions };
    if (!isOver) plan.unfinished = true;
    return plan;
  });
}

/** The last four weeks with visits, or fewer days of a large site. */
export function planRecent({ store: { state }, today }: Context): ReportPlan | undefined {
  const last = daysOf(state).findLast((day) => day <= today && visitsOf(state.days[day]).length > 0);
  if (last === undefined) return undefined;
  let first = last;
  let visits = 0;
  for (let count = 1; count <= RECENT_DAYS; count++) {
    first = addDays(last, 1 - count);
    visits += visitsIn(visitsOf(state.days[first]));
    if ((count >= 7 && visits >= MOST_ACROSS_DAYS) || (count >= 2 && visits >= 10 * MOST_ANALYSED)) break;
  }
  const plan = planSpan({ kind: "month", first, last }, state);
  return plan.sessions.length > 1 ? plan : undefined;
}

function planSpan(period: Period, { days }: State): ReportPlan {
  const plan = { period, sessions: [] as DayVisits[], summary: emptySummary(), singlePage: 0 };
  for (const day of daysIn(period)) {
    const stored = days[day];
    const visits = visitsOf(stored);
    // A day whose visits are gone counts for nothing.
    if (!stored || visits.length < Math.min(stored.built?.summary.sessions ?? 0, 1)) continue;
    const summary = summaryOf(stored);
    plan.sessions.push(...visits);
    addSummary(plan.summary, summary);
    // What was said of one day does not hold for all.
    Object.assign(plan.summary, { sites: summary.sites, sitesFrom: summary.sitesFrom, warnings: [] });
    plan.singlePage += stored.figures?.singlePage ?? 0;
  }
  return plan;
}

/** None for a day that has lost some. */
function visitsOf(stored: StoredDay | undefined): DayVisits[] {
  const { built, incomplete } = stored ?? {};
  return built?.sessions && !incomplete ? [{ name: built.sessions, visits: built.summary.sessions }] : [];
}

/** Views count on the day on which their visit began, and other lines on the day of their own time. */
function summaryOf({ counts, built }: StoredDay): IngestSummary {
  const { lines: _, assets, namedBots, unreadable, ...otherReasons } = counts;
  const summary = { ...emptySummary(), assets, unreadable };
  Object.assign(summary.otherReasons, otherReasons);
  summary.botSigns.name = namedBots;
  if (built) {
    addSummary(summary, built.summary);
    Object.assign(summary, { sites: built.summary.sites, sitesFrom: built.summary.sitesFrom });
  }
  summary.lines = summary.pageViews + assets + summary.bots + summary.other + unreadable;
  return summary;
}

export interface DueReport extends ReportPlan {
  /** A folder in which to leave the analysis, for a digest. */
  keepIn?: string;
}
