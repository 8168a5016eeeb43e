import { addDays, type Day } from "../../logs/calendar.js";
import { Survey } from "../../sessions/learn/survey.js";
import { timeoutMs } from "../../sessions/options.js";
import type { Context } from "../context.js";
import { digest } from "../store/data.js";
import { type DataName, daysOf, type StoredDay } from "../store/state.js";
import { horizonOf } from "./day-activities.js";
import type { DayInput } from "./day-steps.js";

/** The site's hosts and the habits of its browsers are learnt from a day and those before it, this many in all. */
export const SURVEYED_DAYS = 28;

/** Brings the visits of every open day up to date. A change passes from day to day only as far as it matters. */
export async function buildDays(context: Context): Promise<void> {
  const { pipeline, store, executor } = context;
  const { state } = store;
  const days = daysOf(state);
  const { site, timeout, gaps, bots, include, exclude, hostLabels, group, groupIds } = pipeline.ingest;
  const rules = digest(site, timeout, gaps, bots, include, exclude, hostLabels, group, groupIds);

  for (const [index, day] of days.entries()) {
    if (day < (state.closedBefore ?? "")) continue;
    const stored = state.days[day];
    const before: StoredDay | undefined = state.days[days[index - 1]];
    const carry = before?.surveyed?.carry;
    const later = before?.built?.later;

    const surveyedFrom = digest(carry, timeout);
    if (stored.surveyed?.from !== surveyedFrom) {
      stored.surveyed = {
        from: surveyedFrom,
        ...(await executor.surveyDay(inputOf(days, index, carry, context))),
      };
      delete stored.built;
    }

    const first = addDays(day, 1 - SURVEYED_DAYS);
    const surveys = days
      .slice(Math.max(index + 1 - SURVEYED_DAYS, 0), index + 1)
      .flatMap((each) => (each >= first && state.days[each].surveyed?.survey) || []);
    const checked = digest(surveys, later, rules);
    if (stored.built?.checked === checked) continue;

    const findings = pooled(surveys, context).conclude();
    const { hosts, logged, from: sitesFrom } = findings.site;
    const from = digest([...hosts], [...logged].sort(), sitesFrom, findings.habits, later, rules);
    if (stored.built?.from === from) stored.built.checked = checked;
    else {
      const built = await executor.buildDay(inputOf(days, index, carry, context), later, findings);
      // The warnings are about this day alone.
      pooled(surveys.slice(-1), context).report(built.summary);
      Object.assign(built.summary, { sites: [...hosts], sitesFrom });
      stored.built = { from, checked, ...built };
    }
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

function pooled(surveys: DataName[], { ingest, store }: Context): Survey {
  const survey = new Survey(ingest);
  for (const name of surveys) survey.merge(store.data.survey(name));
  return survey;
}
