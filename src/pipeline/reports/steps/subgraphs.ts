import type { Note } from "../../../analysis/analysis.js";
import type { AnalyseOptions } from "../../../analysis/options.js";
import { Stages } from "../../../analysis/stages.js";
import { mineGraphs } from "../../../motifs/mine-graphs.js";
import type { RuleRecord } from "../../../records/rule.js";
import type { SubgraphRecord } from "../../../records/subgraph.js";
import { collectPatterns } from "../../../rules/rules.js";
import type { GraphInput } from "../../../site/source.js";

const MOST_SUBGRAPHS = 50_000;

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
  const subgraphs = await stages.run("graph", options.graph ?? {}, async (own) => {
    const { algorithm = "fpminer", maxPatterns = MOST_SUBGRAPHS } = own;
    return [...(await mineGraphs(input, { ...own, algorithm, maxPatterns }))];
  });
  const rules = await stages.run("rules", options.rules ?? {}, async (own) => {
    const makers = await collectPatterns(subgraphs ?? [], { ...own, maxConsequent: own.maxConsequent ?? 1 });
    return makers.flatMap((maker) => [...maker.rules()]);
  });
  return { subgraphs: subgraphs ?? [], rules: rules ?? [], notes: stages.notes };
}
