import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Note } from "../../analysis/analysis.js";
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
/** After a long pause, only the last days get a digest. */
const MOST_DIGESTS = 7;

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
  const open = daysOf(state).filter((day) => day >= (state.closedBefore ?? ""));
  const today = context.calendar.dayOf(Date.now());
  const undigested = pipeline.digest ? open.filter((day) => day < today && day > (state.digested ?? "")) : [];
  const toDigest = undigested.slice(state.digested ? -MOST_DIGESTS : -1);
  const due = open
    .map((day) => outputOf(day, state, pipeline.compareDays))
    .filter((output) => {
      const stored = state.days[output.day];
      if (!existsSync(join(folder, output.day, REPORT_FILE))) return true;
      if (stored.incomplete && output.summary.sessions <= (stored.figures?.visits ?? 0)) {
        stored.written ??= "before the loss";
        return false;
      }
      return stored.written !== digest(output, options) || toDigest.includes(output.day);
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
  const digests: { day: Day; text: string }[] = [];
  const shortfalls = new Map<string, Day[]>();
  for (const output of due) {
    const { day } = output;
    const analysis = await analyseDay(output, context).catch((error) => {
      if (!(error instanceof ClicktreesError) || error.file?.startsWith(store.data.folder)) throw error;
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
    if (toDigest.includes(day)) {
      const { renderDigest } = await import("../../report/digest.js");
      digests.push({
        day,
        text: renderDigest(analysis, { ...reportOptions(output, context), format: pipeline.digest }),
      });
    }
    for (const note of analysis.notes.filter(isShortfall)) {
      const text = `\`${note.stage}\` ${note.skipped ? "gave up" : "stopped short"}. ${note.message}`;
      shortfalls.set(text, [...(shortfalls.get(text) ?? []), day]);
    }
    if (output === due.at(-1)) report.advice.push(...output.summary.warnings);
    await store.checkpoint();
  }
  for (const [text, days] of shortfalls)
    context.warn(
      `${days.at(-1)}${days.length > 1 ? ` and ${counted(days.length - 1, "earlier day")}` : ""}: ${text}`,
    );
  if (digests.length === 0) return;
  report.digest = digests.map(({ text }) => text).join("\n");
  state.digested = digests[digests.length - 1].day;
}

/** Whether a table has fewer rows than it should, because the work ran out. */
function isShortfall({ skipped, message }: Note): boolean {
  return skipped ?? /stopped there|too large to mine/.test(message);
}

function outputOf(day: Day, { days }: State, compareDays: number): DayOutput {
  const output: DayOutput = { day, sessions: days[day].built?.sessions, summary: summaryOf(days[day]) };
  const sessions: DataName[] = [];
  let span = 0;
  for (let back = 1, visits = 0; back <= compareDays && visits < ENOUGH_VISITS; back++) {
    const { built, incomplete } = days[addDays(day, -back)] ?? {};
    if (!built?.sessions || incomplete) continue;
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
