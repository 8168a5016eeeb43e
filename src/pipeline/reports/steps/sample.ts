import { join } from "node:path";
import type { SessionRecord } from "../../../records/session.js";
import { eachSessionLine } from "../../store/session-file.js";
import { type DayVisits, visitsIn } from "../plan.js";

/** Whether visit `number` of `visits` is in an even sample of at most `most`. */
export function isInSample(number: number, visits: number, most: number): boolean {
  return visits <= most || (number * most) % visits < most;
}

export async function readSample(data: string, days: DayVisits[], most: number): Promise<SessionRecord[]> {
  const total = visitsIn(days);
  const sessions: SessionRecord[] = [];
  let number = 0;
  function take(line: string): void {
    if (isInSample(number++, total, most)) sessions.push(JSON.parse(line));
  }
  for (const { name, visits } of days) await eachSessionLine(join(data, name), take, 0, visits);
  return sessions;
}
