import type { Progress } from "../search/budget.js";
import type { IngestSummary } from "../sessions/summary.js";
import type { Scheduler } from "./cluster/scheduler.js";

/** For `runPipeline`. */
export interface RunOptions {
  /** Accept a change of options that the stored lines cannot follow, for new lines only. */
  fromNowOn?: boolean;
  /** Build and write every day that the store holds again. */
  redo?: boolean;
  /** Spread the work over machines that share the store and the logs. The output is the same. */
  cluster?: ClusterOptions;
  onProgress?: (progress: Progress) => void;
  onWarning?: (message: string) => void;
  /** Called when the work is done, also if a log or a day has failed and an error follows. */
  onReport?: (report: RunReport) => void;
}

/** Give `address` or `runner`. */
export interface ClusterOptions {
  /** A Dask scheduler, as `tcp://HOST:PORT`. */
  address?: string;
  /** A program that has another scheduler do the tasks. It is called as `PROGRAM FOLDER COUNT` for each wave. */
  runner?: string;
  /** Into how many tasks a step is divided. By default this follows the size of the work and of the cluster. */
  parts?: number;
  /** The Python that has Dask. By default one is looked for. */
  python?: string;
  /** The program that is clicktrees on Dask's workers. By default it is looked for. */
  workerCommand?: string;
  /** The seconds to wait for Dask's scheduler, and then for its first worker. The default is 10. */
  timeout?: number;
  /** @internal Lets tests run the tasks themselves. */
  scheduler?: Scheduler;
}

/** What the tasks of one step took. */
export interface StepFigures {
  step: string;
  tasks: number;
  /** How long the run waited for them. */
  seconds: number;
  /** Their times added up, and the longest of them. */
  taskSeconds: number;
  longestSeconds: number;
  /** The processor time of them all. */
  cpuSeconds: number;
  /** The highest peak of memory. */
  megabytes: number;
}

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
  /** Only for a run on a cluster. */
  steps?: StepFigures[];
}
