import { fileSize } from "../../io/input.js";
import type { Day } from "../../logs/calendar.js";
import type { SiteProfile } from "../../sessions/learn/profile.js";
import { Survey } from "../../sessions/learn/survey.js";
import { joinEventFiles } from "../../sessions/read/event-file.js";
import { addSummary, emptySummary } from "../../sessions/summary.js";
import type { Built, DayInput, Surveyed } from "../days/day-steps.js";
import type { DataName } from "../store/state.js";
import type { Job } from "./job.js";
import type { Partition } from "./steps/visits.js";

const EVENT_FILE_BYTES = { least: 256 << 10, most: 64 << 20 };

export async function spreadMerging(job: Job, day: Day, names: DataName[]): Promise<DataName> {
  const parts = await job.wave(
    "shuffle",
    divide(job, names).map((part) => ({ day, ...part })),
  );
  return joined(
    job,
    day,
    "events",
    parts.map(({ events }) => events),
  ) as DataName;
}

export async function spreadSurvey(job: Job, input: DayInput, count?: number): Promise<Surveyed> {
  const { ingest: options, store } = job.context;
  const parts = await job.wave(
    "survey",
    divide(job, input.events, count).map((part) => ({ ...input, ...part, options })),
  );
  const survey = new Survey(options);
  for (const part of parts) survey.merge(job.data.survey(part.survey as DataName));
  const counts = survey.toJSON();
  // Which hosts a full survey leaves out depends on all the visitors before, so one task must see them all.
  if (survey.isFull && parts.length > 1) return spreadSurvey(job, input, 1);
  return {
    survey: store.data.writeSurvey(input.day, counts),
    carry: joined(
      job,
      input.day,
      "carry",
      parts.map(({ carry }) => carry),
    ),
    following: survey.habits.following(),
    reach: Math.max(...parts.map(({ reach }) => reach)),
  };
}

export async function spreadBuilding(
  job: Job,
  input: DayInput,
  handedOn: DataName | undefined,
  profile: SiteProfile,
): Promise<Built> {
  const { ingest: options, store } = job.context;
  const parts = await job.wave(
    "build",
    divide(job, input.events).map((part) => ({ ...input, ...part, profile, options })),
  );
  const summary = emptySummary();
  for (const part of parts) addSummary(summary, part.summary);
  const visits = parts.flatMap((part) => part.visits ?? []);
  if (handedOn) visits.push(store.data.path(handedOn));
  const [built] = await job.wave("order", [{ day: input.day, span: input.span, visits, summary, options }]);
  job.keep(built.sessions);
  job.keep(built.later);
  return built;
}

function divide(job: Job, names: DataName[], given?: number): { events: string[]; partition: Partition }[] {
  const events = names.map((name) => job.context.store.data.path(name));
  const bytes = events.reduce((sum, path) => sum + (fileSize(path) ?? 0), 0);
  const count = given ?? job.partsFor(bytes, EVENT_FILE_BYTES);
  return Array.from({ length: count }, (_, index) => ({ events, partition: { index, count } }));
}

/** One file in the store for the event files of all partitions. */
function joined(
  job: Job,
  day: Day,
  kind: "events" | "carry",
  names: (DataName | undefined)[],
): DataName | undefined {
  const paths = names.flatMap((name) => (name ? job.data.path(name) : []));
  const file = job.context.store.data.newFile(day, kind);
  if (paths.length > 0) joinEventFiles(paths, file.add);
  return file.finish();
}
