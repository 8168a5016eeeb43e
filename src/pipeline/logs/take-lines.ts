import { existsSync } from "node:fs";
import { ClicktreesError } from "../../io/errors.js";
import { counted, formatCount } from "../../io/numbers.js";
import type { Context } from "../context.js";
import { type FoundLogs, type LogFile, logAt, logsOf } from "./find-logs.js";
import { keepLines } from "./keep-lines.js";
import { lookFor, type Whereabouts } from "./out-of-reach.js";
import { isStillThere, type PlannedRead, planReads, type ReadPlan } from "./plan-reads.js";
import type { RangeCounts, ReadResult } from "./read-ranges.js";
import { readInTasks } from "./spread-reading.js";

const ATTEMPTS = 5;
/** A damaged file that changed as lately as this may still be being compressed or copied. */
const BUSY_MS = 3_600_000;
/** Fewer unreadable lines than this, in a log that has been read before, say nothing of its format. */
const LEAST_UNREADABLE = 20;

/** Puts the new lines of the logs into the state. Gives the paths of the logs. */
export async function takeNewLines(context: Context): Promise<Set<string>> {
  const { pipeline, store } = context;
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const found = logsOf(pipeline);
    if (found.files.length === 0 && store.state.logs.length === 0)
      throw found.closed[0] ?? noLogs(found, context);
    const { plan, whereabouts } = await planFor(found, context);
    if (plan.reads.length > 0) await (await import("./learn-reading.js")).learnReading(found.files, context);
    applyLearnt(context);
    const refusals = new Map<PlannedRead, ClicktreesError>();
    const result = await readSoundRanges(plan, refusals, context);
    if (result === "moved") continue;
    for (const pattern of found.unmatched) context.warn(`No file matches ${pattern}.`);
    context.failures.push(...found.closed);
    tellOfChanges(plan, whereabouts, context);
    for (const { file, error } of plan.unreadable) refuse(file, error, context);
    for (const [{ file }, error] of refusals) refuse(file, error, context);
    for (const log of plan.logs) log.gone = plan.gone.has(log) || undefined;
    store.state.logs = plan.logs;
    if (result) keepLines(plan.reads, result, context);
    return new Set(found.files.map(({ path }) => path));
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

/** An option wins over what was learnt. */
function applyLearnt({ pipeline, store, ingest }: Context): void {
  const learnt = ingest.learn === false ? undefined : store.state.learnt;
  ingest.keepQuery = pipeline.ingest.keepQuery ?? learnt?.keepQuery ?? [];
  ingest.forwarded = pipeline.ingest.forwarded ?? learnt?.forwarded;
}

function noLogs({ unmatched }: FoundLogs, { pipeline }: Context): ClicktreesError {
  return new ClicktreesError("input", `no file matches ${unmatched.join(" or ")}`, {
    file: pipeline.file,
    line: pipeline.lines.logs,
    fix: `Check the path. Relative paths start at ${pipeline.folder}.`,
  });
}

/** The plan also takes in the files that a log has moved to since the last run. */
async function planFor(
  found: FoundLogs,
  { pipeline, store }: Context,
): Promise<{ plan: ReadPlan; whereabouts: Whereabouts }> {
  const takesDamaged = (file: LogFile): boolean => Boolean(pipeline.allowUnreadable) && !mayBeBusy(file);
  const planOf = (files: LogFile[]): Promise<ReadPlan> =>
    planReads(files, store.state.logs, store.secret, takesDamaged);
  const plan = await planOf(found.files);
  // A file that cannot be read yet may well be the log that is missing.
  const justGone = plan.unreadable.length > 0 ? [] : [...plan.gone].filter(({ gone }) => !gone);
  const whereabouts = await lookFor(justGone, found, store.secret);
  const moved = whereabouts.moved.map(({ file }) => file);
  return { plan: moved.length > 0 ? await planOf([...found.files, ...moved]) : plan, whereabouts };
}

function tellOfChanges(plan: ReadPlan, { moved, replaced }: Whereabouts, { warn, report }: Context): void {
  for (const { from, file } of moved)
    warn(
      `${from} was rotated to ${file.path}, which \`logs\` does not match. Its last lines were read from there, ` +
        "but a log that comes and goes between two runs would be missed. Add a pattern for such files.",
    );
  for (const path of replaced)
    warn(
      `${path} is a new file, and no file that \`logs\` matches holds the old one. What was written to that after ` +
        "the last run is missing until one does. Add a pattern for the rotated files.",
    );
  for (const path of plan.rewritten)
    warn(`${path} was changed in the middle, so it counts as a new log, and some lines may count twice.`);
  for (const { path, lines, linesBefore } of plan.edited) {
    const known = `${path} is an edited form of a log that has been read, so only what follows those lines is new.`;
    if (lines === linesBefore) report.advice.push(known);
    else
      warn(
        `${known} The edit made ${counted(linesBefore, "line")} into ${formatCount(lines)}, and the store keeps them as they were.`,
      );
  }
  for (const { file, damage } of plan.reads)
    if (damage) warn(`${file.path}: ${damage.problem}. The lines before the damage were taken.`);
}

/** Reads the plan, and takes from it the ranges that turn out to be no use, so that a later run meets them again. */
async function readSoundRanges(
  plan: ReadPlan,
  refusals: Map<PlannedRead, ClicktreesError>,
  context: Context,
): Promise<ReadResult | "moved" | undefined> {
  const { pipeline, store } = context;
  if (plan.unreadable.some(({ file }) => !existsSync(file.path))) return "moved";
  while (plan.reads.length > 0) {
    const ranges = plan.reads.map(({ range }) => range);
    const reading = readInTasks(ranges, context);
    await reading.catch(() => {});
    for (const read of plan.reads)
      if (!(await isStillThere(read, logAt(read.file.path), store.secret))) return "moved";
    const result = await reading;

    const refused = refusals.size;
    for (const [index, read] of plan.reads.entries()) {
      const counts = result.counts[index];
      const damage = read.damage ? undefined : counts.damage;
      const error = damage ?? (pipeline.allowUnreadable ? undefined : mostlyUnreadable(read, counts));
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
  if (unreadable * 2 <= lines - notice || unreadable < (range.start === 0 ? 2 : LEAST_UNREADABLE))
    return undefined;
  const share = `${formatCount(unreadable)} of ${counted(lines, "new line")}`;
  return new ClicktreesError("input", `${share} cannot be read, starting here: ${firstReject?.problem}`, {
    file: range.path,
    line: firstReject?.line,
    fix: "They wait for a later run. Set `log-format` or `field` under `ingest`, leave the file out of `logs`, or set `allow-unreadable: true` to take the rest.",
  });
}

function refuse(file: LogFile, error: ClicktreesError, context: Context): void {
  const { path } = file;
  const { kind, problem } = error;
  if (!/cut short|damaged/.test(problem)) context.failures.push(error);
  else if (!mayBeBusy(file)) {
    const fix =
      "Copy the file again, leave it out of `logs`, or set `allow-unreadable: true` to take the lines before the damage.";
    context.failures.push(new ClicktreesError(kind, problem, { file: path, fix, cause: error }));
    // Beside its original, it is plainly being compressed, and nothing is missing.
  } else if (!existsSync(path.replace(/\.\w+$/, "")))
    context.warn(`${path}: ${problem}. It may still be being written, so it waits for the next run.`);
}

function mayBeBusy({ modified }: LogFile): boolean {
  return Date.now() - modified < BUSY_MS;
}
