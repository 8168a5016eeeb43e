import { type Explanation, LINE_REASONS, type LineReason } from "../summary.js";

export const COUNTERS = ["lines", "assets", "namedBots", "unreadable", ...LINE_REASONS] as const;

/** What became of some lines. The rest of them are candidates for page views, which are still to be judged. */
export type LineCounts = Record<(typeof COUNTERS)[number], number>;

/** What became of the lines of one block. The candidates for page views are still to be judged. */
export interface Tally {
  lines: number;
  assets: number;
  namedBots: number;
  others: Record<LineReason, number>;
  views: number;
  /** The views whose visitor was known by `--visitor` or `--forwarded`. */
  identified: number;
  /** The views whose forwarded-for field names another client, and was not used. */
  forwarded: number;
  /** The time of the last request, or NaN. */
  lastTime: number;
  /** `line` counts from the start of the block, and `text` has one character a byte. */
  rejects: { line: number; problem: string; text: string }[];
  explanations?: Explanation[];
  /** For events that are to be stored: the same lines by the time at which they were logged. */
  quarters?: Map<number, LineCounts>;
}
