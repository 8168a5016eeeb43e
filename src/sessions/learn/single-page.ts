// A single-page app changes the URL by script. The server is not asked for the new page, but later calls name it.

import { EventKind } from "../read/events.js";
import type { Evidence } from "./evidence.js";

/** Counts of the activities that begin with a page and go on with calls, and of those whose calls name a page never asked for. */
export interface CallCounts {
  calling: number;
  routed: number;
}

export function countCalls(counts: CallCounts, { candidates, first }: Evidence): void {
  if (first.kind !== EventKind.View || candidates.length === 1) return;
  const calls = candidates.filter(({ event }) => event.kind === EventKind.Call);
  if (calls.length === 0) return;
  counts.calling++;
  if (calls.some(({ parent, event }) => !parent && event.referrer.page.length > 1)) counts.routed++;
}

/** On other sites, only a tab that was left open calls from a page that the activity did not ask for. */
export function isSinglePageApp({ calling, routed }: CallCounts): boolean {
  return routed >= 3 && routed * 4 >= calling;
}
