import { join } from "node:path";
import { Given } from "../../../analysis/given.js";
import type { SessionRecord } from "../../../records/session.js";
import { eachSessionLine } from "../../store/session-file.js";
import { type DayVisits, visitsIn } from "../plan.js";

/** A day is in the reports of the days after it, of its week and of its month, so a thread keeps the last it read. */
const MOST_REMEMBERED = 50_000;
const WEEK = 7;
/** By the name of the file, which tells its content. */
const remembered = new Map<string, SessionRecord[]>();
let rememberedVisits = 0;

/** Whether visit `number` of `visits` is in an even sample of at most `most`. */
export function isInSample(number: number, visits: number, most: number): boolean {
  return visits <= most || (number * most) % visits < most;
}

/** Gives `use` an even sample of at most `most` of the days' visits. Other reports may get the same records. */
export async function eachInSample(
  data: string,
  days: DayVisits[],
  most: number,
  use: (session: SessionRecord) => void,
): Promise<void> {
  const total = visitsIn(days);
  let number = 0;
  for (const day of days)
    if (total <= most && day.visits <= MOST_REMEMBERED / WEEK)
      for (const session of await readWhole(data, day)) use(session);
    else await eachLine(data, day, (line) => isInSample(number++, total, most) && use(JSON.parse(line)));
}

/** The same for an analysis, which keeps the trees as arrays and not the records. */
export async function givenSample(data: string, days: DayVisits[], most: number): Promise<Given> {
  const given = new Given();
  await eachInSample(data, days, most, (session) => given.add(session));
  return given;
}

export function forgetVisits(): void {
  remembered.clear();
  rememberedVisits = 0;
}

async function readWhole(data: string, day: DayVisits): Promise<SessionRecord[]> {
  const known = remembered.get(day.name);
  if (known) return known;
  const sessions: SessionRecord[] = [];
  await eachLine(data, day, (line) => sessions.push(JSON.parse(line)));
  remembered.set(day.name, sessions);
  rememberedVisits += sessions.length;
  for (const [name, { length }] of remembered) {
    if (rememberedVisits <= MOST_REMEMBERED) break;
    remembered.delete(name);
    rememberedVisits -= length;
  }
  return sessions;
}

function eachLine(data: string, { name, visits }: DayVisits, use: (line: string) => void): Promise<void> {
  return eachSessionLine(join(data, name), use, 0, visits);
}
