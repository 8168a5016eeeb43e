import { fileSize } from "../../io/input.js";
import type { Day } from "../../logs/calendar.js";
import { splittableSize } from "../../logs/log.js";
import { addLines, noLines } from "../../sessions/read/quarters.js";
import type { LineCounts } from "../../sessions/read/tally.js";
import { addSummary, emptySummary, type IngestSummary } from "../../sessions/summary.js";
import type { Context } from "../context.js";
import { secretCheck } from "../store/secret.js";
import { Job } from "../tasks/job.js";
import { revivedError } from "../tasks/task.js";
import type { NewRange } from "./plan-reads.js";
import type { RangeCounts, ReadResult } from "./read-ranges.js";
import { type Piece, sampleOf } from "./read-step.js";

const TEXT_BYTES = { least: 4 << 20, most: 256 << 20, ofAVisit: 1000 };

/** Gives what `readRanges` gives, from tasks that each read some files or a part of one. */
export async function readInTasks(ranges: readonly NewRange[], context: Context): Promise<ReadResult> {
  const { store, calendar, ingest, workers } = context;
  const bytes = ranges.reduce((sum, range) => sum + lengthOf(range), 0);
  return Job.run(workers.for(bytes / TEXT_BYTES.ofAVisit, context), "reading", async (job) => {
    const { isRemote, slots } = job.pool.workers;
    const shares = isRemote || slots > 1 ? await divide(job, ranges) : [];
    if (isRemote || shares.length > 1) return readShares(job, ranges, shares);
    // What cannot be divided is read here, with threads that take blocks of its lines.
    const { readRanges } = await import("./read-ranges.js");
    return readRanges(ranges, { ...ingest, storeSecret: store.secret }, calendar, store.data);
  });
}

function lengthOf({ path, start, end }: NewRange): number {
  return (end ?? fileSize(path) ?? 0) - start;
}

async function readShares(job: Job, ranges: readonly NewRange[], shares: Piece[][]): Promise<ReadResult> {
  const { store, calendar } = job.context;
  const secret = { file: store.secretFile, check: secretCheck(store.secret) };
  const results = await job.wave(
    "read",
    shares.map((pieces) => ({ pieces, options: job.ingest, timezone: calendar.timezone, secret })),
  );

  const counts = ranges.map((): RangeCounts => ({ all: noLines(), days: {}, leading: noLines() }));
  const summary = emptySummary();
  for (const [task, result] of results.entries()) {
    for (const [index, { path, of }] of shares[task].entries()) {
      const { damage, ...piece } = result.counts[index];
      const linesBefore = counts[of].all.lines;
      for (const reject of result.summary.rejects) if (reject.file === path) reject.line += linesBefore;
      if (piece.firstReject) piece.firstReject.line += linesBefore;
      append(counts[of], { ...piece, damage: damage && revivedError(damage) });
    }
    addSummary(summary, result.summary);
  }
  summary.warnings = summary.warnings.filter((warning) => holdsForAll(warning, results));
  const events = results.flatMap((result) => result.events);
  for (const name of new Set(events.map(({ name }) => name))) job.keep(name);
  return { counts, events, summary };
}

/** Shares of about equal size, in the order of the ranges. A compressed file is never cut. */
async function divide(job: Job, ranges: readonly NewRange[]): Promise<Piece[][]> {
  const { ingest, store } = job.context;
  const lengths = ranges.map(lengthOf);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const shareBytes = Math.max(Math.ceil(total / job.partsFor(total, TEXT_BYTES)), 1);
  const shares: Piece[][] = [];
  let room = 0;
  for (const [of, range] of ranges.entries()) {
    const sample = sampleOf(range.path, store.secret);
    // The task that meets a damaged file says what is wrong with it.
    const canCut = (await splittableSize(range.path, ingest).catch(() => undefined)) !== undefined;
    let { start } = range;
    let left = lengths[of];
    do {
      if (room <= 0) {
        shares.push([]);
        room = shareBytes;
      }
      const length = canCut ? Math.min(left, room) : left;
      shares[shares.length - 1].push({
        ...range,
        start,
        end: length < left ? start + length : range.end,
        of,
        sample,
      });
      start += length;
      left -= length;
      room -= length;
    } while (left > 0);
  }
  return shares;
}

/** Adds the piece that follows those in `whole`. */
function append(whole: RangeCounts, piece: RangeCounts): void {
  function linesOf(day: Day | undefined): LineCounts {
    if (day === undefined) return whole.leading;
    whole.days[day] ??= noLines();
    return whole.days[day];
  }
  addLines(whole.all, piece.all);
  addLines(linesOf(whole.lastDay), piece.leading);
  for (const [day, lines] of Object.entries(piece.days)) addLines(linesOf(day), lines);
  whole.firstDay ??= piece.firstDay;
  whole.lastDay = piece.lastDay ?? whole.lastDay;
  whole.firstReject ??= piece.firstReject;
  whole.damage ??= piece.damage;
}

/** That no page view had what an option looks for is true only if no task met one that had. */
function holdsForAll(warning: string, results: { summary: IngestSummary }[]): boolean {
  if (!warning.startsWith("No page view")) return true;
  return results.every(({ summary }) => {
    const { lines, assets, unreadable, botSigns, otherReasons, warnings } = summary;
    const others = Object.values(otherReasons).reduce((sum, count) => sum + count, botSigns.name);
    return lines === assets + unreadable + others || warnings.includes(warning);
  });
}
