import type { Analysis } from "../analysis/analysis.js";
import { reportData } from "./data/report-data.js";
import { wholePage } from "./document.js";
import type { ReportOptions } from "./options.js";

/**
 * The report as one HTML page that needs no other file.
 *
 * @example
 * const analysis = await analyse(ingest("access.log"), { goals: ["/checkout/thanks"] });
 * writeFileSync("report.html", renderReport(analysis, { title: "The shop" }));
 */
export function renderReport(analysis: Analysis, options: ReportOptions = {}): string {
  return wholePage(reportData(analysis, options));
}
