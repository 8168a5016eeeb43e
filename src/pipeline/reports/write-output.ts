import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { changing, makeFolder } from "../../io/disk.js";
import { writeTo } from "../../io/output.js";
import type { Day } from "../../logs/calendar.js";
import type { Context } from "../context.js";
import { digest } from "../store/data.js";
import { noteOutput } from "../store/own-output.js";
import { daysOf } from "../store/state.js";
import { both, Job } from "../tasks/job.js";
import { folderOf } from "./periods.js";
import { type DueReport, planDay, planPeriods, planRecent, type ReportPlan } from "./plan.js";
import { clearStaging, REPORT_FILE } from "./publish.js";
import { settingsOf } from "./settings.js";
import type { DayToDigest } from "./steps/front-page.js";
import { forgetVisits } from "./steps/sample.js";
import { costOf, shortfallWarnings, writeReports } from "./write-reports.js";

/** After a long pause, only the last days get a digest. */
const MOST_DIGESTS = 7;

/** Writes each report whose visits or options have changed, or that is missing, and then what spans them. */
export async function writeOutput(context: Context): Promise<void> {
  const { output } = context.pipeline;
  clearStaging(output);
  try {
    const digests = await writeDays(context);
    makeFolder(output);
    await both(writePeriods(context), rollUp(context));
    await writeIndex(context, digests);
    noteOutput(context.store.state, context.pipeline);
  } finally {
    forgetVisits();
    clearStaging(output);
  }
}

function sourceOf({ keepIn: _, ...plan }: DueReport, { pipeline }: Context): string {
  return digest(plan, pipeline.analysis, pipeline.title, plan.period.kind === "day" && pipeline.tables);
}

function isThere({ period }: ReportPlan, { pipeline }: Context): boolean {
  return existsSync(join(pipeline.output, folderOf(period), REPORT_FILE));
}

async function writeDays(context: Context): Promise<DayToDigest[]> {
  const { pipeline, store, report, workers, today } = context;
  const { state } = store;
  const open = daysOf(state).filter((day) => day >= (state.closedBefore ?? ""));
  const undigested = pipeline.digest ? open.filter((day) => day < today && day > (state.digested ?? "")) : [];
  const toDigest = undigested.slice(state.digested ? -MOST_DIGESTS : -1);
  const due = open.flatMap((day): DueReport[] => {
    const plan = planDay(day, day === open.at(-1), context);
    const stored = state.days[day];
    if (
      stored.incomplete &&
      plan.summary.sessions <= (stored.figures?.visits ?? 0) &&
      isThere(plan, context)
    ) {
      stored.written ??= "before the loss";
      return [];
    }
    if (toDigest.includes(day)) return [{ ...plan, keepIn: workers.folder() }];
    return stored.written === sourceOf(plan, context) && isThere(plan, context) ? [] : [plan];
  });
  if (due.length === 0) return [];
  // From here on a folder may hold newer files than the state knows of.
  noteOutput(state, pipeline);
  const dueDays = due.map(({ period }) => period.first);
  for (const day of dueDays) delete state.days[day].written;
  state.toRollUp = [...new Set([...(state.toRollUp ?? []), ...dueDays])];
  await store.commit();

  const written: { day: Day; plan: ReportPlan; shortfalls: string[]; kept?: string }[] = [];
  await Job.run(workers.for(costOf(due), context), "writing days", (job) =>
    writeReports(job, due, (plan, { figures, shortfalls, kept }) => {
      const day = plan.period.first;
      Object.assign(state.days[day], { written: sourceOf(plan, context), figures });
      written.push({ day, plan, shortfalls, kept });
      report.days = report.days.filter((each) => each.day !== day);
      report.days.push({
        day,
        visits: figures.visits,
        patterns: figures.patterns,
        folder: join(pipeline.output, day),
      });
    }),
  );
  for (const days of [written, report.days]) days.sort((a, b) => (a.day < b.day ? -1 : 1));
  for (const warning of shortfallWarnings(written)) context.warn(warning);
  report.advice.push(...(written.at(-1)?.plan.summary.warnings ?? []));
  return written.flatMap(({ plan, kept }) => (kept ? { plan, analysis: kept } : []));
}

async function writePeriods(context: Context): Promise<void> {
  const { pipeline, store, workers } = context;
  const { state } = store;
  const plans = [...planPeriods("month", context), ...planPeriods("week", context)];
  const periods = state.periods ?? {};
  const planned = new Set(plans.map(({ period }) => folderOf(period)));
  for (const [name, { period }] of Object.entries(periods)) {
    if (planned.has(name) || period.last < (state.closedBefore ?? "")) continue;
    const page = join(pipeline.output, name, REPORT_FILE);
    changing(page, () => rmSync(page, { force: true }));
    delete periods[name];
  }
  const due = plans.filter(
    (plan) => periods[folderOf(plan.period)]?.written !== sourceOf(plan, context) || !isThere(plan, context),
  );
  if (due.length === 0) return;
  state.periods = periods;
  for (const { period } of due)
    periods[folderOf(period)] = { period, figures: periods[folderOf(period)]?.figures };
  await store.commit();
  await Job.run(workers.for(costOf(due), context), "writing weeks and months", (job) =>
    writeReports(job, due, (plan, { figures }) => {
      periods[folderOf(plan.period)] = { period: plan.period, written: sourceOf(plan, context), figures };
    }),
  );
}

/** The table of support by day is made from the days' tables, which only this machine sees. */
async function rollUp({ pipeline: { output, tables }, store: { state } }: Context): Promise<void> {
  if (state.toRollUp && tables.formats.length > 0 && (tables.tables?.includes("patterns") ?? true)) {
    const { rollUpPatternSupport } = await import("../../export/roll-up.js");
    await rollUpPatternSupport(output, { formats: tables.formats, bom: tables.bom, days: state.toRollUp });
  }
  delete state.toRollUp;
}

/** The front page and the digests both tell of the last few weeks, so one task makes them. */
async function writeIndex(context: Context, digests: DayToDigest[]): Promise<void> {
  const { pipeline, store, report, workers } = context;
  const { state } = store;
  const days = daysOf(state).map((day) => state.days[day]);
  const page = {
    title: pipeline.title ?? days.findLast(({ built }) => built?.summary.sites[0])?.built?.summary.sites[0],
    days: days.flatMap((day) => day.figures ?? []),
    periods: Object.entries(state.periods ?? {})
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([name, { period, figures }]) =>
        figures ? { ...period, href: `${name}/${REPORT_FILE}`, figures } : [],
      ),
    recent: planRecent(context),
  };
  const source = digest(page, pipeline.analysis);
  if (state.indexed === source && existsSync(report.index) && digests.length === 0) return;
  // Threads that have written reports are ready for this one too.
  await Job.run(workers.for(0, context), "writing the front page", async (job) => {
    const [made] = await job.wave("index", [
      { ...page, settings: settingsOf(context), digests, format: pipeline.digest },
    ]);
    await writeTo(report.index, (file) => file.write(readFileSync(made.page)));
    state.indexed = source;
    if (digests.length === 0) return;
    report.digest = made.digests.join("\n");
    state.digested = digests[digests.length - 1].plan.period.first;
  });
}
