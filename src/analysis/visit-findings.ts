import { pageTypesOf } from "../labels/page-types.js";
import type { Timezone } from "../logs/calendar.js";
import { findOutcomes } from "../outcomes/outcomes.js";
import { structure } from "../structure/structure.js";
import type { Forest } from "../trees/forest.js";
import type { Analysis } from "./analysis.js";
import { findBursts } from "./bursts.js";
import { findFlows } from "./flows.js";
import type { Given } from "./given.js";
import type { AnalyseOptions } from "./options.js";
import { wallTimes } from "./periods.js";
import type { Stages } from "./stages.js";
import { visitTable } from "./visit-table.js";

type Findings = Pick<
  Analysis,
  "traffic" | "flows" | "bursts" | "outcomes" | "structure" | "pageTypes" | "visits"
>;

const KEPT_TYPES = 50;

/** The parts of an analysis that only visits can give. */
export async function visitFindings(
  given: Given,
  options: AnalyseOptions,
  zone: Timezone | undefined,
  stages: Stages,
): Promise<Findings> {
  const { forest, tally } = given;
  const outcomes = await stages.run("outcomes", { goals: options.goals }, async (own) =>
    findOutcomes({ forest, facts: tally.facts }, own),
  );
  const built =
    given.ofType("subgraph").length > 0
      ? undefined
      : await stages.run("graph", { group: options.graph?.group }, (own) => structure(forest, own));
  const goals =
    outcomes?.goals.map(({ routine }, at) => ({ arrivals: outcomes.arrivals[at], routine })) ?? [];
  return {
    traffic: tally.finish(forest),
    flows: findFlows(forest),
    bursts: findBursts({ forest, facts: tally.facts }, wallTimes(tally.starts, zone)),
    outcomes: [...(outcomes ?? [])],
    ...(built && { structure: [...built.exceptions, ...built.shapes] }),
    pageTypes: busiestTypes(forest),
    visits: visitTable(forest, tally, goals),
  };
}

function busiestTypes({ labels, label }: Forest): string[] {
  const { types, typeOf } = pageTypesOf(labels);
  const places = new Map(types.map(({ pattern }, at) => [pattern, at]));
  const typeOfLabel = Int32Array.from(labels, (page) => places.get(typeOf(page)) ?? types.length);
  const views = new Int32Array(types.length + 1);
  for (let node = 0; node < label.length; node++) views[typeOfLabel[label[node]]]++;
  return [...types.keys()]
    .sort((a, b) => views[b] - views[a])
    .slice(0, KEPT_TYPES)
    .map((at) => types[at].pattern);
}
