import type { Forest } from "../trees/forest.js";
import { DAY, spellDays, wallClock } from "./calendar.js";

/** Two sets of visits to compare. */
export interface Periods {
  earlier: Forest;
  present: Forest;
  names: readonly [earlier: string, present: string];
}

/** From this many days on, the present is a week, so that no weekday is set against weekends. */
const DAYS_FOR_WEEKS = 14;
/** A last day with less than this share of an average day's visits is only the stub of a log. */
const STUB_SHARE = 0.25;

/** Divides the visits of several days into the last day or week, and all before. */
export function splitByTime(forest: Forest, starts: number[], timezone?: string): Periods | undefined {
  const clock = wallClock(timezone);
  const dayOf = Float64Array.from(starts, (time) =>
    Number.isFinite(time) ? Math.floor(clock(time) / DAY) : Number.NaN,
  );
  const sorted = dayOf.filter(Number.isFinite).sort();
  const days = [...new Set(sorted)];
  if (days.length < 2) return undefined;
  const stub = Math.ceil((STUB_SHARE * sorted.length) / days.length);
  const last = days[days.length - 1];
  const latest = Math.min(sorted[sorted.length - stub], days.length >= DAYS_FOR_WEEKS ? last - 6 : last);
  const firstPresent = days.findIndex((day) => day >= latest);
  if (sorted.indexOf(days[firstPresent]) < stub) return undefined;
  return {
    earlier: forest.filter((tree) => dayOf[tree] < latest),
    present: forest.filter((tree) => dayOf[tree] >= latest),
    names: [spellDays(days[0], days[firstPresent - 1]), spellDays(days[firstPresent], last)],
  };
}

/** At most `size` of the trees, evenly spread. */
export function evenSample(forest: Forest, size: number): Forest {
  if (forest.size <= size) return forest;
  return forest.filter((tree) => (tree * size) % forest.size < size);
}
