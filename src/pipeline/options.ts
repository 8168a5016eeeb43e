import type { Progress } from "../mining/budget.js";
import type { IngestSummary } from "../sessions/summary.js";

export interface RunOptions {
  /** Accept a change of options that the stored lines cannot follow, for new lines only. */
  fromNowOn?: boolean;
  /** Build and write every day that the store holds again. */
  redo?: boolean;
  onProgress?: (progress: Progress) => void;
  onWarning?: (message: string) => void;
  /** Called when the work is done, also if a log or a day has failed and an error follows. */
  onReport?: (report: RunReport) => void;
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
}
