import type { IngestSummary } from "../sessions/summary.js";

/** A day, a week or a month of a daily run, from its first day to its last, each as `2025-03-06`. */
export interface Period {
  kind: "day" | "week" | "month";
  first: string;
  last: string;
}

/** For `renderReport`. */
export interface ReportOptions {
  /** By default, the site's host if the summary names it. */
  title?: string;
  /** The day that the report is about, as `2025-03-06`. By default, the days on which the visits began. */
  day?: string;
  /** The week or the month that the report is about. It wins over `day`. */
  period?: Period;
  /** Where days begin. By default, as in the analysis. */
  timezone?: string;
  /** What became of the log's lines. By default, the summary in the analysis. */
  summary?: IngestSummary;
  /** A link to the index of days, such as `../index.html`. */
  index?: string;
}
