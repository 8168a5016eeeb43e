import type { Analysis } from "../analysis/analysis.js";
import { counted } from "../io/numbers.js";
import type { ReportOptions } from "./options.js";

export interface DigestOptions extends ReportOptions {
  /** Default: text. */
  format?: "text" | "markdown";
}

/** The report's findings in a screenful, for mail or chat. */
export function renderDigest(analysis: Analysis, { title = "Visits", day }: DigestOptions = {}): string {
  return `${[title, day].filter(Boolean).join(", ")}: ${counted(analysis.total, "visit")}\n`;
}
