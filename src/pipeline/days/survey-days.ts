import type { Day } from "../../logs/calendar.js";
import { Survey } from "../../sessions/learn/survey.js";
import { joinEventFiles } from "../../sessions/read/event-file.js";
import type { Context } from "../context.js";
import { digest } from "../store/data.js";
import { type DataName, daysOf, STORE_VERSION } from "../store/state.js";
import { Job } from "../tasks/job.js";
import { bytesOf, costOf, type DayInput, inputOf, partitionsOf } from "./partitions.js";
import type { Surveyed } from "./steps/survey.js";

/** A day with more event files than this has them merged into one. */
const MOST_EVENT_FILES = 24;
/** One wave takes this many days, or as many as cost this many visits. */
const WAVE = { days: 64, visits: 500_000 };

export async function mergeManyEvents(context: Context): Promise<void> {
  const { store, workers } = context;
  for (const [day, stored] of Object.entries(store.state.days)) {
    if (stored.events.length <= MOST_EVENT_FILES) continue;
    const events = stored.events.map((name) => store.data.path(name));
    const bytes = bytesOf(events);
    await Job.run(workers.for(costOf({ bytes }), context), `${day}: merging`, async (job) => {
      const inputs = partitionsOf(job, bytes).map((partition) => ({ day, events, partition }));
      stored.events = [joinEvents(job, day, "events", await job.wave("shuffle", inputs)) as DataName];
    });
  }
}

/** Surveys each open day whose events, or whose carry from the day before, have changed. */
export async function surveyDays(context: Context): Promise<void> {
  const { pipeline, store, workers } = context;
  const { state } = store;
  const days = daysOf(state);
  const carryTo = (index: number): DataName | undefined => state.days[days[index - 1]]?.surveyed?.carry;
  const sourceOf = (index: number): string => digest(carryTo(index), pipeline.ingest.timeout, STORE_VERSION);

  for (const [first, day] of days.entries()) {
    if (day < (state.closedBefore ?? "") || state.days[day].surveyed?.from === sourceOf(first)) continue;
    const inputs = [inputOf(days, first, context)];
    let cost = costOf(inputs[0]);
    for (let next = first + 1; next < days.length && !state.days[days[next]].surveyed; next++) {
      if (inputs.length === WAVE.days || cost >= WAVE.visits) break;
      inputs.push(inputOf(days, next, context));
      cost += costOf(inputs[inputs.length - 1]);
    }
    await Job.run(workers.for(cost, context), `${day}: learning the site`, async (job) => {
      for (const [at, surveyed] of (await survey(job, inputs, carryTo(first))).entries()) {
        const stored = state.days[days[first + at]];
        stored.surveyed = { from: sourceOf(first + at), ...surveyed };
        delete stored.built;
      }
    });
    await store.checkpoint();
  }
}

/** A day needs the carry of the last, but only that of the same visitors. So each task takes its own through all days. */
async function survey(job: Job, days: DayInput[], carried?: DataName, count?: number): Promise<Surveyed[]> {
  const { ingest, store } = job.context;
  const carry = carried && store.data.path(carried);
  const bytes = days.reduce((sum, day) => sum + day.bytes, 0) / days.length;
  const parts = await job.wave(
    "survey",
    partitionsOf(job, bytes, count).map((partition) => ({ days, partition, carry, options: job.ingest })),
  );
  if (parts.length === 1)
    return parts[0].map((day) => ({ ...day, survey: job.keep(day.survey), carry: job.keep(day.carry) }));

  const surveyed: Surveyed[] = [];
  for (const [at, { day }] of days.entries()) {
    const own = parts.map((part) => part[at]);
    const sum = new Survey(ingest);
    for (const part of own) sum.merge(job.data.survey(part.survey as DataName));
    // Which names a full survey leaves out depends on all the visitors before, so one task must see them all.
    if (sum.isFull) return survey(job, days, carried, 1);
    surveyed.push({
      survey: store.data.writeSurvey(day, sum.toJSON()),
      carry: joinEvents(
        job,
        day,
        "carry",
        own.map((part) => ({ events: part.carry })),
      ),
      following: sum.habits.following(),
      reach: Math.max(...own.map(({ reach }) => reach)),
    });
  }
  return surveyed;
}

/** One file in the store for the event files of all partitions. */
function joinEvents(
  job: Job,
  day: Day,
  kind: "events" | "carry",
  parts: { events?: DataName }[],
): DataName | undefined {
  const paths = parts.flatMap(({ events }) => (events ? job.data.path(events) : []));
  const file = job.context.store.data.newFile(day, kind);
  if (paths.length > 0) joinEventFiles(paths, file.add);
  return file.finish();
}
