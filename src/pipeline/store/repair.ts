// A data file may be lost to a disk, a cleaner or half a backup. What was made from other files is made again.
// Events are read again from the logs, and where those are gone the store goes on without them.

import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import { ClicktreesError } from "../../io/errors.js";
import { formatCount } from "../../io/numbers.js";
import type { Day } from "../../logs/calendar.js";
import { addLines, noLines } from "../../sessions/read/quarters.js";
import type { LineCounts } from "../../sessions/read/tally.js";
import type { Context } from "../context.js";
import { addEvents, reopen } from "../logs/keep-lines.js";
import { lengthOf } from "../logs/known-logs.js";
import { readInTasks } from "../logs/spread-reading.js";
import { type DataName, dataOf, type StoredDay } from "./state.js";

/** Mends the state for the files that it names and that are not there. */
export async function replaceMissing(context: Context): Promise<void> {
  const present = new Set(readdirSync(context.store.data.folder));
  await replace((name) => !present.has(name), context);
}

/** After a failure: if a data file may be to blame, checks them all. Gives whether any was damaged. */
export async function replaceDamaged(error: unknown, context: Context): Promise<boolean> {
  const { data } = context.store;
  if (
    error instanceof ClicktreesError &&
    (error.kind !== "input" || dirname(error.file ?? "") !== data.folder)
  )
    return false;
  const present = new Set(readdirSync(data.folder));
  return replace((name) => !present.has(name) || !data.isIntact(name), context);
}

async function replace(isLost: (name: DataName) => boolean, context: Context): Promise<boolean> {
  const { state } = context.store;
  const withoutEvents: Day[] = [];
  const lost = new Set<DataName>();
  for (const [day, stored] of Object.entries(state.days)) {
    const names = dataOf(stored).filter(isLost);
    if (names.length === 0) continue;
    for (const name of names) lost.add(name);
    if (stored.events.some((name) => lost.has(name))) withoutEvents.push(day);
    else if (day >= (state.closedBefore ?? "")) {
      reopen(stored);
      context.warn(
        `The store's file ${names[0]} was lost or damaged. It is made again, and nothing is missing.`,
      );
    } else {
      forget(stored, lost);
      context.warn(
        `The store's file ${names[0]} was lost or damaged, and retention has closed its day. Later days go on without it.`,
      );
    }
  }
  if (withoutEvents.length > 0) await readAgain(withoutEvents.sort(), lost, context);
  return lost.size > 0;
}

function forget(stored: StoredDay, lost: Set<DataName>): void {
  for (const step of Object.values(stored))
    for (const [field, value] of typeof step === "object" ? Object.entries(step) : [])
      if (lost.has(value as DataName)) delete step[field];
}

async function readAgain(days: Day[], lost: Set<DataName>, context: Context): Promise<void> {
  const { store } = context;
  const ranges = store.state.logs
    // A log's last line need not be its latest, so the day before counts too.
    .filter(
      ({ gone, spare, lastDay }) =>
        !gone && !spare && lastDay && Date.parse(days[0]) - Date.parse(lastDay) <= 86_400_000,
    )
    .map((log) => ({ path: log.path, start: 0, end: lengthOf(log), firstLine: 1 }));
  const read = ranges.length > 0 ? await readInTasks(ranges, context) : { counts: [], events: [] };
  for (const day of days) {
    const stored = store.state.days[day];
    const found = noLines();
    for (const range of read.counts) addLines(found, range.days[day] ?? noLines());
    const [requests, expected] = [requestsIn(found), requestsIn(stored.counts)];
    const kept = stored.events.filter((name) => !lost.has(name));
    const share = 1 - 1 / stored.events.length;
    // Neither the files that are left nor the logs can be told apart line by line, so one of the two is taken.
    const takesLogs = kept.length === 0 || requests >= expected * share;
    stored.events = takesLogs ? [] : kept;
    reopen(stored);
    if (takesLogs)
      addEvents(
        read.events.filter((events) => events.day === day),
        context,
      );
    if (requests >= expected) {
      delete stored.incomplete;
      context.warn(
        `The store's requests of ${day} were lost or damaged. They were read again from the logs, and nothing is missing.`,
      );
    } else {
      stored.incomplete = true;
      context.warn(
        `The store's requests of ${day} were lost or damaged, and the logs hold only ${formatCount(requests)} of the ` +
          `${formatCount(expected)}. That day's report stays as it is, and other days are not compared with it.`,
      );
    }
  }
}

function requestsIn({ lines, unreadable, notice }: LineCounts): number {
  return lines - unreadable - notice;
}
