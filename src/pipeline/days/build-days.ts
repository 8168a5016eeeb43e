import type { Day } from "../../logs/calendar.js";
import { completeSummary } from "../../sessions/learn/complete-summary.js";
import type { SiteProfile } from "../../sessions/learn/profile.js";
import type { Context } from "../context.js";
import { digest } from "../store/data.js";
import { daysOf, type StoredDay } from "../store/state.js";
import { Job } from "../tasks/job.js";
import { buildVisits, type Linked, storeVisits } from "./build-day.js";
import { costOf, type DayInput, inputOf } from "./partitions.js";
import { SurveyPool, surveysFor } from "./survey-pools.js";

/** For each worker, so many days are built at a time, or as many as cost so many visits. */
const WAVE = { days: 16, visits: 100_000 };

/** A day whose visits are known or being built, and not yet stored. */
interface Begun {
  input: DayInput;
  profile: SiteProfile;
  visits?: Promise<Linked>;
}

/** Brings the visits of every open day up to date. A change passes from day to day only as far as it matters. */
export async function buildDays(context: Context): Promise<void> {
  const { store, workers } = context;
  const days = new OpenDays(context);
  for (let due = days.due(0); due.length > 0; ) {
    const inputs = due.map((index) => inputOf(days.all, index, context));
    const pool = workers.for(
      inputs.reduce((sum, input) => sum + costOf(input), 0),
      context,
    );
    const { slots } = pool.workers;
    for (let at = 0; at < due.length; )
      await Job.run(pool, `${inputs[at].day}: building trees`, async (job) => {
        const wave = new Map<number, Begun>();
        try {
          for (
            let cost = 0;
            at < due.length && wave.size < WAVE.days * slots && cost < WAVE.visits * slots;
            at++
          ) {
            wave.set(due[at], days.begin(job, due[at], inputs[at]));
            cost += costOf(inputs[at]);
          }
          for (const [index, begun] of wave) {
            await days.finish(job, index, begun);
            await store.checkpoint();
          }
        } finally {
          await Promise.allSettled([...wave.values()].map(({ visits }) => visits));
        }
      });
    // A day may now hand on other visits than the next one has.
    due = days.due(due[0] + 1);
  }
}

class OpenDays {
  readonly all: Day[];
  private readonly context: Context;
  private readonly rules: string;
  private readonly pools: Record<"all" | "past" | "day", SurveyPool>;

  constructor(context: Context) {
    const { site, timeout, gaps, bots, include, exclude, hostLabels, group, groupIds, keepStaff, learn } =
      context.pipeline.ingest;
    this.context = context;
    this.all = daysOf(context.store.state);
    this.rules = digest(
      site,
      timeout,
      gaps,
      bots,
      include,
      exclude,
      hostLabels,
      group,
      groupIds,
      keepStaff,
      learn,
    );
    this.pools = {
      all: new SurveyPool(context),
      past: new SurveyPool(context),
      day: new SurveyPool(context),
    };
  }

  /** The places of the days from `first` on whose surveys, handed visits or options have changed. */
  due(first: number): number[] {
    const { closedBefore = "" } = this.context.store.state;
    return [...this.all.keys()].filter(
      (index) =>
        index >= first &&
        this.all[index] >= closedBefore &&
        this.stored(index)?.built?.checked !== this.checkOf(index),
    );
  }

  /** Other surveys mostly lead to the same profile, and then the visits stay. */
  begin(job: Job, index: number, input: DayInput): Begun {
    const profile = this.pools.all.profileOf(surveysFor(this.all, index, this.context.store.state).all);
    if (this.stored(index)?.built?.from === this.sourceOf(index, profile)) return { input, profile };
    const visits = buildVisits(job, input, this.stored(index - 1)?.surveyed?.carry, profile);
    // Its failure is met in its turn.
    visits.catch(() => {});
    return { input, profile, visits };
  }

  /** The day before it must be finished. */
  async finish(job: Job, index: number, { input, profile, visits }: Begun): Promise<void> {
    const { store, pipeline } = this.context;
    const stored = store.state.days[input.day];
    const before = this.stored(index - 1);
    const [from, checked] = [this.sourceOf(index, profile), this.checkOf(index)];
    if (stored.built?.from !== from) {
      const built = await (visits ?? buildVisits(job, input, before?.surveyed?.carry, profile));
      stored.built = { from, checked, ...(await storeVisits(job, input, built, before?.built?.later)) };
    }
    stored.built.checked = checked;
    const { summary } = stored.built;
    const decisions = pipeline.ingest.learn === false ? [] : store.state.learnt?.decisions;
    Object.assign(summary, { warnings: [], decisions });
    // The evidence quoted is that up to the day, so that later days do not change its report. Warnings are of the day alone.
    const { past } = surveysFor(this.all, index, store.state);
    completeSummary(summary, this.pools.past.sumOf(past), profile, this.pools.day.sumOf(past.slice(-1)));
  }

  private stored(index: number): StoredDay | undefined {
    return this.context.store.state.days[this.all[index]];
  }

  private checkOf(index: number): string {
    const { all } = surveysFor(this.all, index, this.context.store.state);
    return digest(all, this.stored(index - 1)?.built?.later, this.rules);
  }

  private sourceOf(index: number, profile: SiteProfile): string {
    return digest(profile, this.stored(index - 1)?.built?.later, this.rules);
  }
}
