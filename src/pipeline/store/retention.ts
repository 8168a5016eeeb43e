import { addDays, type Day } from "../../logs/calendar.js";
import { LONGEST_POOL } from "../days/survey-pools.js";
import type { Pipeline } from "../file/pipeline.js";
import { periodOf } from "../reports/periods.js";
import { daysOf, type State } from "./state.js";

/** Fewer lines than this, on a day that stands alone, may all have a wrong date. */
const FEW_LINES = 20;
const MOST_WRONG_DAYS = 7;

/** Closes the days that are past the retention and have been written, and drops what no open day needs. */
export function expire(
  state: State,
  { retention, compareDays }: Pipeline,
  today: Day,
  present: Set<string>,
): void {
  const days = daysOf(state);
  const horizon = retention === undefined ? undefined : horizonOf(state, retention, today);
  if (horizon === undefined) return;
  const unwritten = days.find((day) => day >= (state.closedBefore ?? "") && !state.days[day].written);
  const closedBefore = unwritten !== undefined && unwritten < horizon ? unwritten : horizon;
  if (closedBefore <= (state.closedBefore ?? "")) return;
  state.closedBefore = closedBefore;

  // The month that is open is compared with the one before.
  const lastMonth = periodOf("month", addDays(periodOf("month", closedBefore).first, -1));
  const closed = days.filter((day) => day < closedBefore);
  for (const day of closed) {
    const stored = state.days[day];
    stored.events = [];
    if (day !== closed.at(-1)) {
      delete stored.surveyed?.carry;
      delete stored.built?.later;
    }
    if (day < addDays(closedBefore, -compareDays) && day < lastMonth.first) delete stored.built?.sessions;
    if (day < addDays(closedBefore, -LONGEST_POOL)) delete stored.surveyed?.survey;
  }
  // Should such a log come back, its lines are too old to be taken again.
  state.logs = state.logs.filter(({ path, lastDay = "" }) => present.has(path) || lastDay >= closedBefore);
}

/** The first day to keep. Old logs age by their own newest day, but not by a few lines that are dated ahead. */
function horizonOf(state: State, retention: number, today: Day): Day | undefined {
  const days = daysOf(state).filter((day) => day <= today);
  const linesOf = (day: Day): number => state.days[day].counts.lines;
  const median = days.map(linesOf).sort((a, b) => a - b)[days.length >> 1];
  const newest = days.findLast(
    (day, at) => days[at - 2] === addDays(day, -2) || linesOf(day) >= Math.max(FEW_LINES, median / 2),
  );
  // A log that never has more than a few lines now and then must age too.
  const bounds = [newest && addDays(newest, 1 - retention), days.at(-retention - MOST_WRONG_DAYS)];
  return bounds
    .filter((day) => day !== undefined)
    .sort()
    .at(-1);
}
