import type { Tally } from "./tally.js";
import { COUNTERS, type LineCounts } from "./tally.js";

/** In every time zone, a day begins on a quarter of an hour. */
const QUARTER = 15 * 60_000;

export function noLines(): LineCounts {
  return Object.fromEntries(COUNTERS.map((name) => [name, 0])) as LineCounts;
}

export function addLines(sum: LineCounts, more: LineCounts, times = 1): void {
  for (const name of COUNTERS) sum[name] += more[name] * times;
}

/** Divides a growing tally by quarters of an hour. A line without a time goes with the request before it. */
export class Quarters {
  /** By the quarter's start, and under NaN for the lines before the first request. */
  private readonly counts = new Map<number, LineCounts>();
  private readonly tally: Tally;
  private settled = noLines();
  private start = Number.NaN;

  constructor(tally: Tally) {
    this.tally = tally;
  }

  /** Call before the request is counted. */
  reach(time: number): void {
    if (time >= this.start && time < this.start + QUARTER) return;
    this.settle();
    this.start = Math.floor(time / QUARTER) * QUARTER;
  }

  settle(): Map<number, LineCounts> {
    const { lines, assets, namedBots, rejects, others } = this.tally;
    if (lines === this.settled.lines) return this.counts;
    const now = { lines, assets, namedBots, unreadable: rejects.length, ...others };
    const counts = this.counts.get(this.start) ?? noLines();
    addLines(counts, now);
    addLines(counts, this.settled, -1);
    this.settled = now;
    return this.counts.set(this.start, counts);
  }
}
