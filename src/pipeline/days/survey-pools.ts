// A day is judged by the surveys of the days around it. A small site needs many days to show its habits.

import { type Day, dayNumber } from "../../logs/calendar.js";
import { ENOUGH_FOLLOWING } from "../../sessions/learn/habits.js";
import type { SiteProfile } from "../../sessions/learn/profile.js";
import { Survey } from "../../sessions/learn/survey.js";
import type { Context } from "../context.js";
import type { DataName, State } from "../store/state.js";

/** A pool begins at a multiple of this many days, so that one day's pool is mostly the last one's and one survey more. */
export const POOL_STEP = 28;
export const LONGEST_POOL = 13 * POOL_STEP;

/**
 * The surveys of the four to eight weeks up to a day, and of more if too few people show in those.
 * Where the store has no more, `all` goes on into the days after it.
 */
export function surveysFor(days: Day[], index: number, state: State): { past: DataName[]; all: DataName[] } {
  const own = dayNumber(days[index]);
  const surveyed = (at: number): State["days"][Day]["surveyed"] => state.days[days[at]].surveyed;
  let [first, last, following] = [index + 1, index, 0];
  for (
    let start = (Math.floor(own / POOL_STEP) - 1) * POOL_STEP;
    own - start <= LONGEST_POOL;
    start -= POOL_STEP
  ) {
    while (first > 0 && dayNumber(days[first - 1]) >= start) following += surveyed(--first)?.following ?? 0;
    if (following >= ENOUGH_FOLLOWING) break;
  }
  while (
    first === 0 &&
    following < ENOUGH_FOLLOWING &&
    last + 1 < days.length &&
    dayNumber(days[last + 1]) - dayNumber(days[0]) <= LONGEST_POOL
  )
    following += surveyed(++last)?.following ?? 0;
  const names = (end: number): DataName[] =>
    days.slice(first, end + 1).flatMap((day) => state.days[day].surveyed?.survey ?? []);
  return { past: names(index), all: names(last) };
}

/** The sum of some surveys. Asked for more of them, it adds only those. */
export class SurveyPool {
  private readonly context: Context;
  private survey: Survey;
  private names: DataName[] = [];
  private profile: SiteProfile | undefined;

  constructor(context: Context) {
    this.context = context;
    this.survey = new Survey(context.ingest);
  }

  sumOf(names: DataName[]): Survey {
    if (this.names.some((name, at) => name !== names[at]))
      [this.survey, this.names] = [new Survey(this.context.ingest), []];
    if (this.names.length !== names.length || names.length === 0) this.profile = undefined;
    for (const name of names.slice(this.names.length))
      this.survey.merge(this.context.store.data.survey(name));
    this.names = names;
    return this.survey;
  }

  profileOf(names: DataName[]): SiteProfile {
    const survey = this.sumOf(names);
    this.profile ??= survey.conclude();
    return this.profile;
  }
}
