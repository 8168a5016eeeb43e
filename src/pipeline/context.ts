import type { ClicktreesError } from "../io/errors.js";
import type { Calendar, Day } from "../logs/calendar.js";
import type { Progress } from "../search/budget.js";
import type { IngestOptions } from "../sessions/options.js";
import type { Pipeline } from "./file/pipeline.js";
import type { RunReport } from "./options.js";
import type { Store } from "./store/store.js";
import type { Workers } from "./tasks/task.js";

/** What the steps of a run share. */
export interface Context {
  pipeline: Pipeline;
  store: Store;
  calendar: Calendar;
  /** The pipeline's options for ingest, with the run's limits and hooks. */
  ingest: IngestOptions;
  workers: Pools;
  /** When the run began. */
  today: Day;
  report: RunReport;
  /** What went wrong with one log or one day. The rest is done, and then the run fails. */
  failures: ClicktreesError[];
  warn(message: string): void;
  onProgress?: (progress: Progress) => void;
}

/** Where the jobs of a run are done. */
export interface Pool {
  workers: Workers;
  /** The folder of this run's jobs. */
  folder(): string;
  parts?: number;
  context: Context;
}

/** Gives each job of a run the workers that its size is worth. */
export interface Pools {
  remote: { workers: Workers; parts?: number } | undefined;
  folder(): string;
  for(visits: number, context: Context): Pool;
  close(): Promise<void>;
}
