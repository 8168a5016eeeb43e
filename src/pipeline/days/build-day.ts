import { readFileSync, rmSync } from "node:fs";
import { changing } from "../../io/disk.js";
import type { SiteProfile } from "../../sessions/learn/profile.js";
import { addSummary, emptySummary, type IngestSummary } from "../../sessions/summary.js";
import type { DataName } from "../store/state.js";
import type { Job } from "../tasks/job.js";
import { type DayInput, partitionsOf } from "./partitions.js";
import { inRanges, stretchesOf } from "./steps/slices.js";
import type { Unordered } from "./steps/visits.js";

/** Fewer than `least` are ordered sooner here than a task is handed out. */
const VISITS = { least: 5000, most: 40_000 };

export type Linked = Unordered & { joins?: string };

export interface Built {
  sessions?: DataName;
  later?: DataName;
  /** Counts the views alone. */
  summary: IngestSummary;
}

/** Builds the visits of a day's activities. That needs nothing of the visits of other days. */
export async function buildVisits(
  job: Job,
  input: DayInput,
  carried: DataName | undefined,
  profile: SiteProfile,
): Promise<Linked> {
  const carry = carried && job.context.store.data.path(carried);
  const parts = await job.wave(
    "build",
    partitionsOf(job, input.bytes).map((partition) => ({
      ...input,
      partition,
      carry,
      profile,
      options: job.ingest,
    })),
  );
  const built: Unordered = {
    runs: parts.flatMap(({ runs }) => runs),
    visits: parts[0].visits.map((_, slice) => parts.reduce((sum, { visits }) => sum + visits[slice], 0)),
    continuing: parts.flatMap(({ continuing }) => continuing),
    summary: emptySummary(),
  };
  for (const { summary } of parts) addSummary(built.summary, summary);
  if (built.continuing.length === 0) return built;
  const [linked] = await nearby(job, built).wave("link", [{ ...built, span: input.span }]);
  return { ...built, ...linked };
}

/** Stores them in order, with those that were `handedOn`, and keeps apart those that begin after the day. */
export async function storeVisits(
  job: Job,
  { day, span }: DayInput,
  built: Linked,
  handed: DataName | undefined,
): Promise<Built> {
  const { data } = job.context.store;
  const { runs, joins, summary } = built;
  const handedOn = handed && data.path(handed);
  const size = countOf(built) / job.partsFor(countOf(built), VISITS);
  const parts = await nearby(job, built).wave(
    "order",
    inRanges(built.visits, size).map((range) => ({
      day,
      span,
      range,
      stretches: stretchesOf(runs, range),
      joins,
      handedOn,
    })),
  );
  for (const path of new Set(runs.map((run) => run.path))) changing(path, () => rmSync(path));
  for (const part of parts) addSummary(summary, part.summary);
  const later = job.keep(parts[parts.length - 1].later);
  if (parts.length === 1) return { sessions: job.keep(parts[0].sessions), later, summary };
  const file = data.newFile(day, "sessions.gz");
  for (const { sessions } of parts) if (sessions) file.add(readFileSync(job.data.path(sessions)));
  return { sessions: file.finish(), later, summary };
}

function countOf({ visits }: Unordered): number {
  return visits.reduce((sum, count) => sum + count);
}

function nearby(job: Job, built: Unordered): Job {
  return countOf(built) < VISITS.least && !job.pool.parts ? job.inThisThread() : job;
}
