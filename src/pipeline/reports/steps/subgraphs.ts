import { rulesOf, subgraphsOf } from "../../../analysis/analyse.js";
import type { Note } from "../../../analysis/analysis.js";
import { Given } from "../../../analysis/given.js";
import type { AnalyseOptions } from "../../../analysis/options.js";
import { Stages } from "../../../analysis/stages.js";
import type { RuleRecord } from "../../../records/rule.js";
import type { SubgraphRecord } from "../../../records/subgraph.js";
import { type GraphInput, toGraphSource } from "../../../site/source.js";

export interface SubgraphFindings {
  subgraphs: SubgraphRecord[];
  rules: RuleRecord[];
  notes: Note[];
}

/** What the tables hold of a day's graph, and its report does not show. */
export async function analyseSubgraphs(
  input: GraphInput,
  options: AnalyseOptions,
): Promise<SubgraphFindings> {
  const stages = new Stages(options.onProgress);
  const none = new Given();
  const subgraphs = await subgraphsOf(none, await toGraphSource(input), options, stages);
  return { subgraphs, rules: await rulesOf("graph", subgraphs, none, options, stages), notes: stages.notes };
}
