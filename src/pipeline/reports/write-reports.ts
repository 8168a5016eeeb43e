import { ClicktreesError } from "../../io/errors.js";
import { counted } from "../../io/numbers.js";
import { respellFlags } from "../../io/option-names.js";
import { Job } from "../tasks/job.js";
import { folderOf } from "./periods.js";
import { type DueReport, MOST_ANALYSED, type ReportPlan, visitsIn } from "./plan.js";
import { publish, stagingOf } from "./publish.js";
import { settingsOf } from "./settings.js";
import { spreadDay } from "./spread-day.js";
import type { Written } from "./steps/whole.js";

/** A report with no visits costs about as much as this many. */
const FIXED_COST = 500;
/** A smaller day is not worth dividing. */
const LEAST_SPREAD = 20_000;
/** Each needs room for its tables twice over. */
const LARGE_DAYS_AT_ONCE = 4;
/** A wave of reports ends, and is published, after this many for each worker, or as many visits as this. */
const WAVE = { reports: 24, visits: 2 * MOST_ANALYSED };

export function costOf(reports: ReportPlan[]): number {
  return reports.reduce(
    (sum, { sessions }) => sum + FIXED_COST + Math.min(visitsIn(sessions), MOST_ANALYSED),
    0,
  );
}

/**
 * Writes and publishes reports, and tells `onWritten` of each. One task does a whole report, unless it is of a day
 * that is too large for that, or that would leave workers idle. A report that passes a limit holds up no other.
 */
export async function writeReports(
  job: Job,
  reports: DueReport[],
  onWritten: (report: DueReport, written: Written) => void,
): Promise<void> {
  const { context, pool } = job;
  const { slots } = pool.workers;
  const large = reports.filter(({ sessions }) => visitsIn(sessions) >= LEAST_SPREAD);
  const isSpread = (report: DueReport): boolean =>
    report.period.kind === "day" &&
    report.sessions.length > 0 &&
    (pool.parts !== undefined ||
      visitsIn(report.sessions) > MOST_ANALYSED ||
      (large.length < slots && large.includes(report)));

  async function finish(wave: DueReport[], results: (Written | ClicktreesError)[]): Promise<void> {
    const done: [DueReport, Written][] = [];
    for (const [at, result] of results.entries())
      if (result instanceof ClicktreesError) context.failures.push(failureOf(wave[at], result, job));
      else done.push([wave[at], result]);
    await publish(
      job,
      done.map(([{ period }, { staged }]) => ({ folder: folderOf(period), staged })),
    );
    for (const [report, written] of done) onWritten(report, written);
    await context.store.checkpoint();
  }

  const whole = reports.filter((report) => !isSpread(report));
  const settings = settingsOf(context, slots > 1 && whole.length > 1 ? 1 : undefined);
  const start = (wave: DueReport[] = []): Promise<(Written | ClicktreesError)[]> =>
    job.settle(
      "report",
      wave.map((report) => ({ report, settings, staging: stagingOf(job) })),
    );
  const waves = inWaves(whole, slots);
  let running = start(waves[0]);
  try {
    for (const [at, wave] of waves.entries()) {
      const results = await running;
      running = start(waves[at + 1]);
      // Its failure is met in the next round.
      running.catch(() => {});
      await finish(wave, results);
    }
  } finally {
    await running.catch(() => {});
  }

  // Some steps of a large day are one task, so other days fill the workers meanwhile.
  for (const spread = reports.filter(isSpread); spread.length > 0; ) {
    const days = spread.splice(0, Math.min(slots, LARGE_DAYS_AT_ONCE));
    await Job.run(pool, `${days[0].period.first}: writing`, async (own) => {
      const results = await Promise.allSettled(days.map((report) => spreadDay(own, report)));
      await finish(days, results.map(resultOf));
    });
  }
}

function resultOf(result: PromiseSettledResult<Written>): Written | ClicktreesError {
  if (result.status === "fulfilled") return result.value;
  if (result.reason instanceof ClicktreesError) return result.reason;
  throw result.reason;
}

function inWaves(reports: DueReport[], slots: number): DueReport[][] {
  const waves: DueReport[][] = [];
  for (const report of reports) {
    const last = waves.at(-1);
    if (last && last.length < WAVE.reports * slots && costOf(last) < WAVE.visits * slots) last.push(report);
    else waves.push([report]);
  }
  return waves;
}

/** Throws what is no fault of this report alone. */
function failureOf({ period }: DueReport, error: ClicktreesError, { context }: Job): ClicktreesError {
  const { kind, withFlags, file = context.pipeline.file, line } = error;
  if (kind === "input" || kind === "output") throw error;
  return new ClicktreesError(kind, `${folderOf(period)}: ${withFlags.problem}`, {
    file,
    line,
    fix: withFlags.fix,
    cause: error,
  });
}

/** Tells of the stages that ran out of work, once for all the days that they did so alike. */
export function shortfallWarnings(days: { day: string; shortfalls: string[] }[]): string[] {
  const byText = new Map<string, string[]>();
  for (const { day, shortfalls } of days)
    for (const text of shortfalls) byText.set(text, [...(byText.get(text) ?? []), day]);
  return Array.from(byText, ([text, alike]) => {
    const others = alike.length > 1 ? ` and ${counted(alike.length - 1, "earlier day")}` : "";
    return `${alike.at(-1)}${others}: ${withKeys(text)}`;
  });
}

/** In a pipeline file, `top: 100` lifts the bound on work only beside a time limit. */
function withKeys(advice: string): string {
  const told = advice.replace(/(--top 100) goes on however long it takes/, "$1 with a --time-limit goes on");
  return respellFlags(told, (key) => `\`${key}\``).replace(/` (\d+)\b/g, ": $1`");
}
