import { existsSync } from "node:fs";
import { join } from "node:path";
import { ClicktreesError } from "../../io/errors.js";
import { counted } from "../../io/numbers.js";
import { addSummary, emptySummary, type IngestSummary } from "../../sessions/summary.js";
import { addDays, type Day } from "../calendar.js";
import type { Context } from "../context.js";
import { digest } from "../store/data.js";
import { noteOutput } from "../store/own-output.js";
import { type DataName, daysOf, type State, type StoredDay } from "../store/state.js";
import { clearStaging, REPORT_FILE } from "./publish.js";

/** Once the earlier days hold this many visits, more would cost time and show little else. */
const ENOUGH_VISITS = 100_000;

/** All that a day's report and tables are made from, but for the options. */
export interface DayOutput {
  day: Day;
  sessions?: DataName;
  summary: IngestSummary;
  /** The visits to compare with. */
  earlier?: { name: string; sessions: DataName[] };
}

/** Analyses and writes each open day whose visits, options or days of comparison have changed, or that is missing. */
export async function writeDays(context: Context): Promise<void> {
  const { pipeline, store, report } = context;
  const { state } = store;
  const { analysis: stages, tables, title, output: folder } = pipeline;
  const options = digest(stages, tables, title);
  const due = daysOf(state)
    .filter((day) => day >= (state.closedBefore ?? ""))
    .map((day) => outputOf(day, state, pipeline.compareDays))
    .filter((output) => {
      const isCurrent = state.days[output.day].written === digest(output, options);
      return !isCurrent || !existsSync(join(folder, output.day, REPORT_FILE));
    });
  clearStaging(folder);
  if (due.length === 0) return;
  noteOutput(state, pipeline);
  // From here on a folder may hold newer files than the state knows of.
  for (const { day } of due) delete state.days[day].written;
  state.toRollUp = [...new Set([...(state.toRollUp ?? []), ...due.map(({ day }) => day)])];
  await store.commit();

  const { analyseDay, reportOptions, writeDay } = await import("./write-day.js");
  const { dayFigures } = await import("../../report/days.js");
  const today = context.calendar.dayOf(Date.now());
  const digestDay =
    pipeline.digest && due.findLast(({ day }) => day < today && day > (state.digested ?? ""))?.day;
  for (const output of due) {
    const { day } = output;
    const analysis = await analyseDay(output, context).catch((error) => {
      if (!(error instanceof ClicktreesError)) throw error;
      const { kind, problem, file = pipeline.file, line, fix } = error;
      context.failures.push(
        new ClicktreesError(kind, `${day}: ${problem}`, { file, line, fix, cause: error }),
      );
    });
    if (!analysis) continue;
    await writeDay(output, analysis, context);
    Object.assign(state.days[day], { written: digest(output, options), figures: dayFigures(day, analysis) });
    report.days.push({
      day,
      visits: analysis.total,
      patterns: analysis.patterns.length,
      folder: join(folder, day),
    });
    if (day === digestDay) {
      const { renderDigest } = await import("../../report/digest.js");
      report.digest = renderDigest(analysis, { ...reportOptions(output, context), format: pipeline.digest });
    }
    if (output === due.at(-1)) report.advice.push(...output.summary.warnings);
    await store.checkpoint();
  }
  if (digestDay && report.digest) state.digested = digestDay;
}

function outputOf(day: Day, { days }: State, compareDays: number): DayOutput {
  const output: DayOutput = { day, sessions: days[day].built?.sessions, summary: summaryOf(days[day]) };
  const sessions: DataName[] = [];
  let span = 0;
  for (let back = 1, visits = 0; back <= compareDays && visits < ENOUGH_VISITS; back++) {
    const built = days[addDays(day, -back)]?.built;
    if (!built?.sessions) continue;
    sessions.unshift(built.sessions);
    visits += built.summary.sessions;
    span = back;
  }
  if (span > 0 && output.sessions)
    output.earlier = { name: `the ${span === 1 ? "day" : counted(span, "day")} before`, sessions };
  return output;
}

/** Views count on the day on which their visit began, and other lines on the day of their own time. */
function summaryOf({ counts, built }: StoredDay): IngestSummary {
  const { lines: _, assets, namedBots, unreadable, ...otherReasons } = counts;
  const summary = { ...emptySummary(), assets, unreadable, otherReasons };
  summary.botSigns.name = namedBots;
  if (built) {
    addSummary(summary, built.summary);
    Object.assign(summary, { sites: built.summary.sites, sitesFrom: built.summary.sitesFrom });
  }
  summary.lines = summary.pageViews + assets + summary.bots + summary.other + unreadable;
  return summary;
}
