import { addDays, type Day } from "../calendar.js";
import { SURVEYED_DAYS } from "../days/build-days.js";
import type { Pipeline } from "../file/pipeline.js";
import { daysOf, type State } from "./state.js";

/** Closes the days that are past the retention and have been written, and drops what no open day needs. */
export function expire(
  state: State,
  { retention, compareDays }: Pipeline,
  today: Day,
  present: Set<string>,
): void {
  const days = daysOf(state);
  // Old logs age by their own newest day, and a wrong date in the future does not age anything.
  const newest = days.findLast((day) => day <= today);
  if (retention === undefined || newest === undefined) return;
  const horizon = addDays(newest, 1 - retention);
  const unwritten = days.find((day) => day >= (state.closedBefore ?? "") && !state.days[day].written);
  const closedBefore = unwritten !== undefined && unwritten < horizon ? unwritten : horizon;
  if (closedBefore <= (state.closedBefore ?? "")) return;
  state.closedBefore = closedBefore;

  const closed = days.filter((day) => day < closedBefore);
  for (const day of closed) {
    const stored = state.days[day];
    stored.events = [];
    if (day !== closed.at(-1)) {
      delete stored.surveyed?.carry;
      delete stored.built?.later;
    }
    if (day < addDays(closedBefore, -compareDays)) delete stored.built?.sessions;
    if (day < addDays(closedBefore, -SURVEYED_DAYS)) delete stored.surveyed?.survey;
  }
  // Should such a log come back, its lines are too old to be taken again.
  state.logs = state.logs.filter(({ path, lastDay = "" }) => present.has(path) || lastDay >= closedBefore);
}
