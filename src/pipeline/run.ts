// A run is a short sequence of steps. Their work is done by tasks, which take plain data, read logs or data files and
// add new files. Tasks never touch the state, so they can run in this thread, in others or on a cluster, twice or at once.
//
// 1. `takeNewLines`: `planReads` tells which ranges of the logs are new, tasks turn them into event files by day, and
//    `keepLines` puts both into the state. One commit covers it all, so a line counts exactly once.
// 2. `surveyDays` learns from each day's events the site's hosts and habits, and what the next day must know.
//    `buildDays` then makes the sessions of each day that is due.
// 3. `writeOutput` analyses and writes each day, week and month whose sessions have changed, and the front page.
// 4. `expire` applies the retention.
//
// Steps 2 to 4 follow from the stored events and the options alone, and the state notes what each result was made
// from. So the schedule of runs leaves no trace, and a run that was killed leaves only work that is still due.

import { join } from "node:path";
import { ClicktreesError } from "../io/errors.js";
import { counted } from "../io/numbers.js";
import { Calendar } from "../logs/calendar.js";
import type { Context } from "./context.js";
import { buildDays } from "./days/build-days.js";
import { mergeManyEvents, surveyDays } from "./days/survey-days.js";
import { type Pipeline, readPipeline } from "./file/pipeline.js";
import { reopen } from "./logs/keep-lines.js";
import { takeNewLines } from "./logs/take-lines.js";
import type { RunOptions, RunReport } from "./options.js";
import { INDEX_FILE } from "./reports/publish.js";
import { writeOutput } from "./reports/write-output.js";
import { fixOptions, timezoneOf } from "./store/fixed-options.js";
import { checkOutput } from "./store/own-output.js";
import { makePrivate } from "./store/privacy.js";
import { replaceDamaged, replaceMissing } from "./store/repair.js";
import { expire } from "./store/retention.js";
import { Store } from "./store/store.js";
import { RunWorkers } from "./tasks/run-workers.js";

export async function run(file: string, options: RunOptions = {}): Promise<RunReport> {
  const pipeline = await readPipeline(file);
  const { cluster } = options;
  const spread = cluster && (await import("./cluster/connect.js"));
  if (spread) spread.checkCluster(cluster, pipeline);
  const store = await Store.open(pipeline.store, pipeline.secret);
  let context: Context | undefined;
  try {
    context = await contextOf(pipeline, store, options);
    if (spread) await spread.joinCluster(cluster, context);
    await runSteps(context, options);
  } catch (error) {
    store.discard();
    throw error;
  } finally {
    await context?.workers.close();
    store.close();
  }
  options.onReport?.(context.report);
  if (context.failures.length > 0) throw asOne(context.failures);
  return context.report;
}

async function contextOf(pipeline: Pipeline, store: Store, options: RunOptions): Promise<Context> {
  const { onProgress, onWarning } = options;
  const calendar = new Calendar(await timezoneOf(store.state, pipeline));
  const index = join(pipeline.output, INDEX_FILE);
  const ingest = { ...pipeline.ingest, onProgress };
  return {
    pipeline,
    store,
    calendar,
    ingest,
    workers: new RunWorkers(pipeline),
    today: calendar.dayOf(Date.now()),
    report: { lines: 0, unreadable: 0, files: [], rejects: [], days: [], index, advice: [] },
    failures: [],
    warn: (message) => onWarning?.(message),
    onProgress,
  };
}

async function runSteps(context: Context, { fromNowOn, redo }: RunOptions): Promise<void> {
  const { pipeline, store } = context;
  const { state } = store;
  const [open] = makePrivate(pipeline.store);
  if (open)
    context.warn(
      `Other users can read ${open}, and this user cannot change that. Run \`chmod go= ${pipeline.store}\` as its owner.`,
    );
  checkOutput(state, pipeline);
  const { timezone } = context.calendar;
  if (!pipeline.timezone && /^[+-]/.test(timezone) && state.fixedOptions.timezone !== timezone)
    context.report.advice.push(
      `Days begin in the log's own zone, ${timezone}, all year. To follow clock changes, start a new store with a name such as \`timezone: Europe/Berlin\`.`,
    );
  fixOptions(state, pipeline, timezone, fromNowOn);
  for (const [day, stored] of redo ? Object.entries(state.days) : []) {
    if (day < (state.closedBefore ?? "")) continue;
    reopen(stored);
    delete stored.written;
    delete state.indexed;
  }
  for (const period of redo ? Object.values(state.periods ?? {}) : []) delete period.written;

  const logs = await takeNewLines(context);
  await replaceMissing(context);
  await store.commit();
  try {
    await updateDays(context);
  } catch (error) {
    if (!(await replaceDamaged(error, context))) throw error;
    await updateDays(context);
  }
  expire(state, pipeline, context.today, logs);
  await store.commit();
}

async function updateDays(context: Context): Promise<void> {
  await mergeManyEvents(context);
  await surveyDays(context);
  await buildDays(context);
  await writeOutput(context);
}

function asOne([first, ...rest]: ClicktreesError[]): ClicktreesError {
  if (rest.length === 0) return first;
  const { kind, problem, file, line, fix = "" } = first;
  const others = `${counted(rest.length, "other log or day", "other logs or days")} failed too.`;
  return new ClicktreesError(kind, problem, { file, line, fix: `${fix} ${others}`.trim(), cause: first });
}
