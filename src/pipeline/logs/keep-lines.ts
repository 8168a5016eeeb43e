import { counted } from "../../io/numbers.js";
import type { Day } from "../../logs/calendar.js";
import { period } from "../../sessions/options.js";
import { addLines, noLines } from "../../sessions/read/quarters.js";
import type { LineCounts } from "../../sessions/read/tally.js";
import type { Context } from "../context.js";
import type { StoredDay } from "../store/state.js";
import type { PlannedRead } from "./plan-reads.js";
import type { ReadResult } from "./read-ranges.js";

/** Adds what was read to the state, and makes due the days that it can change. */
export function keepLines(
  reads: PlannedRead[],
  { counts, events, summary }: ReadResult,
  context: Context,
): void {
  const { store, calendar, report } = context;
  const { days, closedBefore = "" } = store.state;
  const [since, until] = period(context.ingest);
  let tooOld = 0;
  function count(day: Day, lines: LineCounts): void {
    if (calendar.end(day) <= since || calendar.start(day) >= until) return;
    if (day < closedBefore) tooOld += lines.lines;
    else {
      days[day] ??= { counts: noLines(), events: [] };
      addLines(days[day].counts, lines);
    }
  }

  for (const [index, { log }] of reads.entries()) {
    const range = counts[index];
    const leadingDay = log.lastDay ?? range.firstDay;
    report.lines += range.all.lines;
    report.unreadable += range.all.unreadable;
    // Headers have no day until a request follows them, so they are read again then.
    if (leadingDay === undefined) log.spare = true;
    else if (range.leading.lines > 0) count(leadingDay, range.leading);
    for (const [day, lines] of Object.entries(range.days)) count(day, lines);
    log.lines += range.all.lines;
    log.lastDay = range.lastDay ?? log.lastDay;
  }

  addEvents(events, context);
  report.files = reads.map(({ file }) => file.path);
  report.rejects = summary.rejects;
  report.advice.push(...summary.warnings);
  if (tooOld > 0)
    context.warn(
      `Left out ${counted(tooOld, "new line")} from before ${closedBefore}: retention has closed those days.`,
    );
}

/** Adds event files to their days, and makes due the days that they can change. */
export function addEvents(events: ReadResult["events"], { store }: Context): void {
  const { days, closedBefore = "" } = store.state;
  for (const { day, name, earliest, latest } of events.filter(({ day }) => day >= closedBefore)) {
    const stored = days[day];
    stored.events.push(name);
    stored.latest = Math.max(stored.latest ?? latest, latest);
    reopen(stored);
    for (const [other, earlier] of Object.entries(days))
      if (other >= closedBefore && other < day && (earlier.surveyed?.reach ?? -Infinity) >= earliest)
        reopen(earlier);
  }
}

export function reopen(day: StoredDay): void {
  delete day.surveyed;
  delete day.built;
}
