// Srikant and Yang, "Mining Web Logs to Improve Website Organization", WWW 2001: the time on a page tells one
// that was looked for from one that was backed out of.

import type { NodeRequest } from "../records/session.js";
import type { VisitTimes } from "./visit-times.js";

/** Sooner than the first, the next page was opened in another tab. Later than the second, the page was read. */
export const WRONG_TURN_SECONDS = { least: 2, most: 10 };
/** Finding the right entry in an index takes longer than seeing that a page is the wrong one. */
const MOST_SECONDS_PASSING = 30;

/** Whether a page that was backed out of after so many seconds was a wrong turn. */
export function isWrongTurn(seconds: number): boolean {
  return seconds >= WRONG_TURN_SECONDS.least && seconds <= WRONG_TURN_SECONDS.most;
}

/** The time on each page of one visit, by places in its tree's preorder. Without times, any move may have been quick. */
export class TimeOnPage {
  private readonly times: number[] | undefined;
  private readonly forms: readonly NodeRequest[];

  constructor(visits: VisitTimes, visit: number, nodes: number) {
    this.times = visits.times(visit, nodes);
    this.forms = visits.formsOf(visit);
  }

  get known(): boolean {
    return this.times !== undefined;
  }

  /** The visitor only crossed `node` on the way to its `child`. A page with a form to fill in is no detour. */
  passedThrough(node: number, child: number): boolean {
    const { times } = this;
    return !this.sentForm(node) && (!times || times[child] - times[node] <= MOST_SECONDS_PASSING);
  }

  /** The visitor left `node` unread, and opened the next node in its place. */
  turnedBack(node: number): boolean {
    const { times } = this;
    return !this.sentForm(node) && (!times || isWrongTurn(times[node + 1] - times[node]));
  }

  /** The visitor stayed on `node` or ended there, so it may be what they were looking for. */
  stoppedAt(node: number): boolean {
    const { times } = this;
    return !times || node + 1 === times.length || !isWrongTurn(times[node + 1] - times[node]);
  }

  private sentForm(node: number): boolean {
    return this.forms.some((form) => form.node === node);
  }
}
