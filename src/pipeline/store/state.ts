// What `state.json` holds. Stores outlive releases: add only optional fields, or raise the version and convert.

import type { Day } from "../../logs/calendar.js";
import type { DayFigures } from "../../report/days.js";
import type { Period } from "../../report/options.js";
import type { LineCounts } from "../../sessions/read/tally.js";
import type { Decision, IngestSummary } from "../../sessions/summary.js";

export const STORE_FORMAT = "clicktrees store";
export const STORE_VERSION = 2;

/** The name of a file in `data/`. It holds a hash of the content, so equal names mean equal content. */
export type DataName = string;

export interface State {
  format: typeof STORE_FORMAT;
  version: number;
  /** Tells whether a secret is the one that the store was made with. */
  secretCheck: string;
  /** The options that decided what was kept of each line. */
  fixedOptions: Record<string, unknown>;
  learnt?: Learnt;
  logs: KnownLog[];
  days: Record<Day, StoredDay>;
  /** The reports of weeks and months, by their folder in the output. */
  periods?: Record<string, { period: Period; written?: string; figures?: DayFigures }>;
  /** Retention has removed the events of the days before this one. */
  closedBefore?: Day;
  /** A digest of what the index of days was made from. */
  indexed?: string;
  /** The days whose patterns the table of support by day may not have yet. */
  toRollUp?: Day[];
  /** The last day whose digest was given out. */
  digested?: Day;
  /** The output folder as seen from the store, and a digest of its index, by which it is known after a move. */
  output?: { path: string; index?: string };
}

/** What the logs showed of how to read them, where the options do not say. */
export interface Learnt {
  keepQuery: string[];
  forwarded: boolean;
  decisions: Decision[];
  /** The lines in the store at that time; after the first run, its own. */
  lines: number;
}

/** A place in a log's text, and the keyed hash of the bytes just before it. */
export type Mark = [offset: number, hash: string];

/** The start of some log, whose lines are in the store. It is known by its marks, whatever file holds it now. */
export interface KnownLog {
  /** The last is where reading stopped. */
  marks: Mark[];
  lines: number;
  /** The day of the last request. */
  lastDay?: Day;
  /** No line was taken from this file, which is a copy of another or holds no request. */
  spare?: true;
  /** The file that held it last. While its `stamp` or its `packed` is the same, it need not be opened. */
  path: string;
  stamp?: string;
  packed?: string;
  /** No file held it at the last run. */
  gone?: true;
  /** The times and keyed hashes of its first and last few requests, by which it is known after an edit. */
  sample?: string;
}

/** Each step's `from` is a digest of its inputs. The step is due when it is missing, or its inputs have changed. */
export interface StoredDay {
  /** The lines that were logged on this day. */
  counts: LineCounts;
  events: DataName[];
  /** The time of its latest event. */
  latest?: number;
  surveyed?: {
    from: string;
    survey?: DataName;
    /** The events that the following days need to know of. */
    carry?: DataName;
    /** The activities that follow links, which tell how much the survey shows. */
    following?: number;
    /** Later events cannot change the activities that began on this day. */
    reach: number;
  };
  built?: {
    from: string;
    /** A digest of the surveys that were last found to lead to `from`. */
    checked: string;
    sessions?: DataName;
    /** Visits that begin on a following day, within an activity that began before it. */
    later?: DataName;
    summary: IngestSummary;
  };
  written?: string;
  /** Some of its events were lost, and the logs could not replace them. */
  incomplete?: true;
  figures?: DayFigures;
}

export function daysOf({ days }: State): Day[] {
  return Object.keys(days).sort();
}

export function dataOf({ events, surveyed, built }: StoredDay): DataName[] {
  return [...events, surveyed?.survey, surveyed?.carry, built?.sessions, built?.later].filter(
    (name) => name !== undefined,
  );
}
