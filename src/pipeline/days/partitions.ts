import { fileSize } from "../../io/input.js";
import type { Day } from "../../logs/calendar.js";
import { type IngestOptions, timeoutMs } from "../../sessions/options.js";
import type { Context } from "../context.js";
import type { Job } from "../tasks/job.js";
import { type DaySpan, horizonOf } from "./day-activities.js";

const EVENT_BYTES = { least: 256 << 10, most: 16 << 20, ofAVisit: 60 };
/** A day with no events costs about as much as this many visits. */
const FIXED_COST = 100;

/** One of `count` parts of the visitors. */
export interface Partition {
  index: number;
  count: number;
}

/** It is plain data. */
export interface DayInput {
  day: Day;
  span: DaySpan;
  /** The paths of the day's own events, and of those up to its horizon. */
  events: string[];
  /** The size of its own. */
  bytes: number;
}

/** What a task needs besides to work on a day. */
export interface PartitionInput {
  partition: Partition;
  options: IngestOptions;
  /** The path of the events that the day before hands on. */
  carry?: string;
}

export function inputOf(days: Day[], index: number, { calendar, ingest, store }: Context): DayInput {
  const day = days[index];
  const span = { start: calendar.start(day), end: calendar.end(day), timeout: timeoutMs(ingest) };
  const last = calendar.dayOf(horizonOf(span));
  const pathsOf = (each: Day): string[] => store.state.days[each].events.map((name) => store.data.path(name));
  const events: string[] = [];
  for (let at = index; days[at] <= last; at++) events.push(...pathsOf(days[at]));
  return { day, span, events, bytes: bytesOf(pathsOf(day)) };
}

export function bytesOf(paths: string[]): number {
  return paths.reduce((sum, path) => sum + (fileSize(path) ?? 0), 0);
}

/** About how many visits cost as much as a day with so many bytes of events. */
export function costOf({ bytes }: Pick<DayInput, "bytes">): number {
  return FIXED_COST + bytes / EVENT_BYTES.ofAVisit;
}

export function partitionsOf(job: Job, bytes: number, count = job.partsFor(bytes, EVENT_BYTES)): Partition[] {
  return Array.from({ length: count }, (_, index) => ({ index, count }));
}
