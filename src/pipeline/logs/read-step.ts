import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { ClicktreesError, fileError } from "../../io/errors.js";
import { Calendar } from "../../logs/calendar.js";
import type { IngestOptions } from "../../sessions/options.js";
import type { DataFolder } from "../store/data.js";
import { keyedHash, openSecret } from "../store/secret.js";
import { type PlainError, plainError } from "../tasks/task.js";
import type { NewRange } from "./plan-reads.js";
import type { RangeCounts, ReadResult } from "./read-ranges.js";

const SAMPLE_BYTES = 4096;
const SHARE_LOGS = "Every worker must see the logs at the same paths as the machine that starts the run.";

/** A file's size, and a hash of the bytes at both its ends. */
interface Sample {
  size: number;
  hash: string;
}

/** A part of range number `of`. Its lines are numbered as if it came first. */
export interface Piece extends NewRange {
  of: number;
  sample: Sample;
}

interface Input {
  pieces: Piece[];
  options: IngestOptions;
  timezone: string;
  /** The secret may be kept apart from the store, so it is never written into a task. */
  secret: { file: string; check: string };
}

interface Result extends Omit<ReadResult, "counts"> {
  counts: (Omit<RangeCounts, "damage"> & { damage?: PlainError })[];
}

export async function read({ pieces, options, timezone, secret }: Input, data: DataFolder): Promise<Result> {
  const storeSecret = workerSecret(secret);
  for (const piece of pieces) checkIsSameFile(piece, storeSecret);
  const { readRanges } = await import("./read-ranges.js");
  const result = await readRanges(
    pieces,
    { ...options, storeSecret, threads: 1 },
    new Calendar(timezone),
    data,
  );
  const counts = result.counts.map(({ damage, ...rest }) => ({
    ...rest,
    damage: damage && plainError(damage),
  }));
  return { ...result, counts };
}

function workerSecret({ file, check }: Input["secret"]): string {
  try {
    return openSecret(file, check);
  } catch (cause) {
    if (!(cause instanceof ClicktreesError)) throw cause;
    const fix = "Every worker must be able to read the store's secret at this path.";
    throw new ClicktreesError("input", cause.problem, { file, fix, cause });
  }
}

/** A worker may well have a /var/log/nginx/access.log of its own. */
function checkIsSameFile({ path, sample }: Piece, secret: string): void {
  let problem = "this is another file than the one that the run found";
  try {
    if (sampleOf(path, secret, sample.size).hash === sample.hash) return;
  } catch (error) {
    if (!(error instanceof ClicktreesError)) throw error;
    problem = error.problem;
  }
  throw new ClicktreesError("input", problem, { file: path, fix: SHARE_LOGS });
}

/** With `earlierSize`, the sample that a growing file had then. */
export function sampleOf(path: string, secret: string, earlierSize?: number): Sample {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const size = earlierSize ?? fstatSync(descriptor).size;
    const length = Math.min(size, SAMPLE_BYTES);
    const ends = Buffer.alloc(2 * length);
    readSync(descriptor, ends, 0, length, 0);
    readSync(descriptor, ends, length, length, size - length);
    return { size, hash: keyedHash(secret, ends) };
  } catch (error) {
    throw fileError(error, "input", path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
