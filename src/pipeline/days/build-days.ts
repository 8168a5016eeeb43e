import type { Day } from "../../logs/calendar.js";
import { timeoutMs } from "../../sessions/options.js";
import type { Context } from "../context.js";
import { digest } from "../store/data.js";
import { type DataName, daysOf, STORE_VERSION, type StoredDay } from "../store/state.js";
import { horizonOf } from "./day-activities.js";
import type { DayInput } from "./day-steps.js";
import { SurveyPool, surveysFor } from "./survey-pools.js";

/** Brings the visits of every open day up to date. A change passes from day to day only as far as it matters. */
export async function buildDays(context: Context): Promise<void> {
  const { pipeline, store, executor } = context;
  const { state } = store;
  const days = daysOf(state);
  const { site, timeout, gaps, bots, include, exclude, hostLabels, group, groupIds, keepStaff, learn } =
    pipeline.ingest;
  const rules = digest(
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
  const open = [...days.keys()].filter((index) => days[index] >= (state.closedBefore ?? ""));
  const before = (index: number): StoredDay | undefined => state.days[days[index - 1]];

  for (const index of open) {
    const stored = state.days[days[index]];
    const carry = before(index)?.surveyed?.carry;
    const from = digest(carry, timeout, STORE_VERSION);
    if (stored.surveyed?.from === from) continue;
    stored.surveyed = { from, ...(await executor.surveyDay(inputOf(days, index, carry, context))) };
    delete stored.built;
    await store.checkpoint();
  }

  const [pool, pastPool, dayPool] = [0, 1, 2].map(() => new SurveyPool(context));
  for (const index of open) {
    const stored = state.days[days[index]];
    const later = before(index)?.built?.later;
    const { past, all } = surveysFor(days, index, state);
    const checked = digest(all, later, rules);
    if (stored.built?.checked === checked) continue;

    const profile = pool.profileOf(all);
    const from = digest(profile, later, rules);
    if (stored.built?.from !== from) {
      const input = inputOf(days, index, before(index)?.surveyed?.carry, context);
      stored.built = { from, checked, ...(await executor.buildDay(input, later, profile)) };
    }
    stored.built.checked = checked;
    const { summary } = stored.built;
    Object.assign(summary, { warnings: [], decisions: learn === false ? [] : state.learnt?.decisions });
    // The evidence quoted is that up to the day, so that later days do not change its report. Warnings are of the day alone.
    const quoted = (past.length === all.length ? pool : pastPool).sumOf(past);
    quoted.report(summary, profile, dayPool.sumOf(past.slice(-1)));
    await store.checkpoint();
  }
}

function inputOf(days: Day[], index: number, carry: DataName | undefined, context: Context): DayInput {
  const { calendar, ingest, store } = context;
  const day = days[index];
  const span = { start: calendar.start(day), end: calendar.end(day), timeout: timeoutMs(ingest) };
  const last = calendar.dayOf(horizonOf(span));
  const events = days.slice(index).flatMap((each) => (each <= last ? store.state.days[each].events : []));
  return { day, span, events: carry === undefined ? events : [carry, ...events] };
}
