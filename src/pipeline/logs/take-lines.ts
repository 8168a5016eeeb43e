import { existsSync } from "node:fs";
import { ClicktreesError } from "../../io/errors.js";
import { counted, formatCount } from "../../io/numbers.js";
import type { Context } from "../context.js";
import { findLogs, type LogFile, logAt } from "./find-logs.js";
import { keepLines } from "./keep-lines.js";
import { isStillThere, type PlannedRead, planReads, type ReadPlan } from "./plan-reads.js";
import type { RangeCounts, ReadResult } from "./read-ranges.js";

const ATTEMPTS = 5;
/** A damaged file that changed as lately as this may still be being compressed or copied. */
const BUSY_MS = 3_600_000;
/** Fewer unreadable lines than this, in a log that has been read before, say nothing of its format. */
const TELLING_LINES = 20;

/** Puts the new lines of the logs into the state. Gives the paths of the logs. */
export async function takeNewLines(context: Context): Promise<Set<string>> {
  const { pipeline, store } = context;
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const own = [pipeline.path, pipeline.store, pipeline.output, pipeline.secret ?? pipeline.store];
    const { files, unmatched } = findLogs(pipeline, own);
    const plan = await planReads(files, store.state.logs, store.secret);
    const refusals = new Map<PlannedRead, ClicktreesError>();
    const result = await readSoundRanges(plan, refusals, context);
    if (result === "moved") continue;
    if (files.length === 0 && store.state.logs.length === 0) {
      throw new ClicktreesError("input", `no file matches ${unmatched.join(" or ")}`, {
        file: pipeline.file,
        line: pipeline.lines.logs,
        fix: `Check the path, and that this user may list the folder. Relative paths start at ${pipeline.folder}.`,
      });
    }
    for (const pattern of unmatched) context.warn(`No file matches ${pattern}.`);
    for (const path of plan.rewritten)
      context.warn(
        `${path} was changed in the middle, so it counts as a new log, and some lines may count twice.`,
      );
    for (const { file, error } of plan.unreadable) refuse(file, error, context);
    for (const [{ file }, error] of refusals) refuse(file, error, context);
    store.state.logs = plan.logs;
    if (result) await keepLines(plan.reads, result, context);
    return new Set(files.map(({ path }) => path));
  }
  throw new ClicktreesError(
    "input",
    `the logs were moved or replaced during each of ${ATTEMPTS} attempts to read them`,
    {
      file: pipeline.file,
      fix: "Nothing was lost. Run again when rotation has finished.",
    },
  );
}

/** Reads the plan, and takes from it the ranges that turn out to be no use, so that a later run meets them again. */
async function readSoundRanges(
  plan: ReadPlan,
  refusals: Map<PlannedRead, ClicktreesError>,
  context: Context,
): Promise<ReadResult | "moved" | undefined> {
  const { pipeline, store, executor } = context;
  if (plan.unreadable.some(({ file }) => !existsSync(file.path))) return "moved";
  while (plan.reads.length > 0) {
    const ranges = plan.reads.map(({ range }) => range);
    const reading = executor.readRanges(ranges);
    await reading.catch(() => {});
    for (const read of plan.reads)
      if (!(await isStillThere(read, logAt(read.file.path), store.secret))) return "moved";
    const result = await reading;

    const refused = refusals.size;
    for (const [index, read] of plan.reads.entries()) {
      const counts = result.counts[index];
      const error = counts.damage ?? (pipeline.allowUnreadable ? undefined : mostlyUnreadable(read, counts));
      if (!error) continue;
      refusals.set(read, error);
      plan.logs.splice(plan.logs.indexOf(read.log), 1, ...(read.before ? [read.before] : []));
    }
    if (refusals.size === refused) return result;
    plan.reads = plan.reads.filter((read) => !refusals.has(read));
  }
  return undefined;
}

function mostlyUnreadable(
  { range }: PlannedRead,
  { all, firstReject }: RangeCounts,
): ClicktreesError | undefined {
  const { lines, unreadable, notice } = all;
  // Truncation can leave the second half of one line at the start of a file.
  if (unreadable * 2 <= lines - notice || unreadable < (range.start === 0 ? 2 : TELLING_LINES))
    return undefined;
  const share = `${formatCount(unreadable)} of ${counted(lines, "new line")}`;
  return new ClicktreesError("input", `${share} cannot be read, starting here: ${firstReject?.problem}`, {
    file: range.path,
    line: firstReject?.line,
    fix: "They wait for a later run. Set `log-format` or `field` under `ingest`, leave the file out of `logs`, or set `allow-unreadable: true` to take the rest.",
  });
}

function refuse({ path, modified }: LogFile, error: ClicktreesError, context: Context): void {
  const mayBeBusy = /cut short/.test(error.problem) && Date.now() - modified < BUSY_MS;
  if (!mayBeBusy) context.failures.push(error);
  // Beside its original, it is plainly being compressed, and nothing is missing.
  else if (!existsSync(path.replace(/\.\w+$/, "")))
    context.warn(`${path}: ${error.problem}. It may still be being written, so it waits for the next run.`);
}
