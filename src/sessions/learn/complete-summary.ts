import { addUp, addWarnings, type IngestSummary } from "../summary.js";
import { decisionsOf } from "./decisions.js";
import type { Survey } from "./survey.js";
import { warningsOf } from "./warnings.js";

/** Completes a summary whose counters are in. Its warnings may come from the survey of a part, such as one day. */
export function completeSummary(
  summary: IngestSummary,
  survey: Survey,
  profile = survey.conclude(),
  part = survey,
): void {
  summary.sites = profile.site.hosts;
  summary.sitesFrom = profile.site.from;
  addUp(summary);
  summary.decisions = [...(summary.decisions ?? []), ...decisionsOf(survey, profile, summary)];
  addWarnings(summary, warningsOf(part, part.hosts.conclude(survey.options.site), summary));
}
