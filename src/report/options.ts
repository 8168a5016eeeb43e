import type { IngestSummary } from "../sessions/summary.js";

export interface ReportOptions {
  /** By default, the site's host if the summary names it. */
  title?: string;
  /** The day that the report is about, as `2025-03-06`. By default, the days on which the visits began. */
  day?: string;
  /** The zone of the times shown. Default: UTC. */
  timezone?: string;
  /** What became of the log's lines. By default, the summary in the analysis. */
  summary?: IngestSummary;
  /** A link to the index of days, such as `../index.html`. */
  index?: string;
}
