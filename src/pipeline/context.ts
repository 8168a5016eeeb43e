import type { ClicktreesError } from "../io/errors.js";
import type { Progress } from "../mining/budget.js";
import type { IngestOptions } from "../sessions/options.js";
import type { IngestSummary } from "../sessions/summary.js";
import type { Calendar } from "./calendar.js";
import type { Pipeline } from "./file/pipeline.js";
import type { Store } from "./store/store.js";

/** What one run did. */
export interface RunReport {
  /** The new lines, and how many of them could not be read. */
  lines: number;
  unreadable: number;
  /** The logs that had new lines. */
  files: string[];
  /** The first few unreadable lines. */
  rejects: IngestSummary["rejects"];
  /** The days whose report and tables were written, in order. */
  days: { day: string; visits: number; patterns: number; folder: string }[];
  /** The page that lists the days. */
  index: string;
  /** The digest of the last complete day that was written, if the pipeline asks for one. */
  digest?: string;
  /** Hints on the logs and the options, which would be the same every night. */
  advice: string[];
}

/** @internal What the steps of a run share. */
export interface Context {
  pipeline: Pipeline;
  store: Store;
  calendar: Calendar;
  /** The pipeline's options for ingest, with the run's limits and hooks. */
  ingest: IngestOptions;
  report: RunReport;
  /** What went wrong with one log or one day. The rest is done, and then the run fails. */
  failures: ClicktreesError[];
  warn(message: string): void;
  onProgress?: (progress: Progress) => void;
}
