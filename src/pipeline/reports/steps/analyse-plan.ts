import { analyseGiven } from "../../../analysis/analyse.js";
import type { Analysis } from "../../../analysis/analysis.js";
import type { Given } from "../../../analysis/given.js";
import type { AnalyseOptions } from "../../../analysis/options.js";
import type { ReportOptions } from "../../../report/options.js";
import type { Forest } from "../../../trees/forest.js";
import { folderOf } from "../periods.js";
import { MOST_ACROSS_DAYS, MOST_ANALYSED, type ReportPlan, visitsIn } from "../plan.js";
import type { Settings } from "../settings.js";
import { givenSample } from "./sample.js";

/** The site graph of so few is mostly steps that were taken once, and has more rules of four pages than it has pairs. */
const FEW_VISITS = 500;
const SMALL_RULES = { minVisits: 3, maxSize: 3 };

export type OnProgress = AnalyseOptions["onProgress"];

/** The most visits that the report of a period is made from. */
export function mostFor({ period }: ReportPlan): number {
  return period.kind === "day" ? MOST_ANALYSED : MOST_ACROSS_DAYS;
}

/** Finds what a report shows. `given` holds its visits, or an even sample of `mostFor` them. */
export async function analysePlan(
  given: Given,
  plan: ReportPlan,
  settings: Settings,
  { onProgress, ...elsewhere }: Pick<AnalyseOptions, "miner" | "withoutJourneys" | "onProgress">,
): Promise<Analysis> {
  const { period, earlier, unfinished, summary, singlePage = singlePageIn(given.forest) } = plan;
  const name = folderOf(period).replace(/.*\//, "");
  const visits = visitsIn(plan.sessions);
  const earlierVisits = earlier && visitsIn(earlier.sessions);
  const { mine, suggest, ...stages } = settings.analysis;
  const options: AnalyseOptions = {
    ...stages,
    // A threshold that suits a day could make the search of a month endless, and only days have tables of patterns.
    mine: period.kind === "day" ? mine : { threads: mine?.threads },
    ...elsewhere,
    suggest: visits < FEW_VISITS && !suggest?.minSupport ? { ...SMALL_RULES, ...suggest } : suggest,
    names: earlier && [earlier.name, name],
    unfinished,
    ...(Math.max(visits, earlierVisits ?? 0) > mostFor(plan) && {
      whole: { visits, views: summary.pageViews, singlePage, earlierVisits },
    }),
    shownOnly: true,
    timezone: settings.timezone,
    onProgress:
      onProgress && ((progress) => onProgress({ ...progress, stage: `${name}: ${progress.stage}` })),
  };
  const before = earlier && (await givenSample(settings.data, earlier.sessions, mostFor(plan)));
  return analyseGiven(given, options, before);
}

export function singlePageIn({ treeStart }: Forest): number {
  return treeStart.filter((start, tree) => treeStart[tree + 1] === start + 1).length;
}

export function reportOptions({ period, summary }: ReportPlan, { title, timezone }: Settings): ReportOptions {
  return { title, timezone, summary, ...(period.kind === "day" ? { day: period.first } : { period }) };
}
