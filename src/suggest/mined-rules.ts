import { fpminer } from "../graphs/fpminer/fpminer.js";
import type { Graph } from "../graphs/graph.js";
import { decode } from "../graphs/labelled.js";
import { DEFAULT_MAX_PATTERNS } from "../graphs/option-table.js";
import { type Found, typeSupports } from "../graphs/task.js";
import { tryMining } from "../graphs/threshold.js";
import type { SubgraphRecord } from "../records/subgraph.js";
import { GraphRules } from "../rules/graph/graph-rules.js";
import { hasPendantVertex } from "../rules/graph/pendant.js";
import { Budget, type Limits } from "../search/budget.js";
import { type Support, supportCount } from "../search/support.js";
import { type LinkRule, linkRulesOf } from "./link-rule.js";

export interface LinkRuleOptions extends Limits {
  /** A count, or a share of the vertices. By default 2, or more where that would not end promptly. */
  minSupport?: Support;
  /** As in `0.6` or `"60%"`. By default every rule counts, for as much as it has earned. */
  minConfidence?: number | string;
  /** The most vertices in a rule. By default 4, or 3 in a dense graph. */
  maxSize?: number;
  onWarning?: (message: string) => void;
}

/** The support from which rules of up to `maxSize` vertices were mined. */
export interface Threshold {
  maxSize: number;
  minSupport: number;
}

export const WAY_OUT = "Raise --min-support, lower --max-size";

const DEFAULT_MAX_SIZE = 4;
/** Triangles tell the most, and are so few that they afford a lower threshold than larger patterns. */
const SMALL_SIZE = 3;
/** With more walks of three edges, the antecedent of a square matches too widely to be applied. */
const MOST_WALKS = 10_000_000;
/** A trial may take about a second, and for small patterns more on a large graph. */
const TRIAL = { work: 120_000_000, smallWorkPerArc: 800, patterns: 20_000, count: 3 };

/** Runs FPMiner and RuleGen, and keeps the rules that name a pair. */
export function mineLinkRules(
  graph: Graph,
  options: LinkRuleOptions,
): { rules: LinkRule[]; thresholds: Threshold[] } {
  const runs = minePatterns(graph, options);
  const maker = new GraphRules({ minConfidence: options.minConfidence, maxConsequent: 1 });
  const run = { type: "subgraph", measure: "images", total: graph.vertexCount } as const;
  for (const { code, support } of runs.flatMap(({ found }) => found))
    maker.add({ ...run, ...decode(code, graph), support } as SubgraphRecord);
  const rules: LinkRule[] = [];
  // A vertex that hangs off the cycle tells nothing about the pair, and such rules are so many that some fit by chance.
  for (const rule of maker.rules())
    if (!hasPendantVertex(rule.vertices.length, [...rule.antecedent, ...rule.consequent]))
      rules.push(...linkRulesOf(rule));
  return { rules, thresholds: runs.map(({ maxSize, minSupport }) => ({ maxSize, minSupport })) };
}

/** With no threshold given, each size gets a few trials from the lowest up. One that fails them all ends the search. */
function minePatterns(graph: Graph, options: LinkRuleOptions): (Threshold & { found: Found[] })[] {
  const { maxSize: largest = DEFAULT_MAX_SIZE, maxPatterns = DEFAULT_MAX_PATTERNS } = options;
  const budget = new Budget({ ...options, maxPatterns }, WAY_OUT);
  const mine = (threshold: Threshold): Found[] => fpminer({ graph, budget, keep: "all", ...threshold });
  if (options.minSupport !== undefined) {
    const threshold = { maxSize: largest, minSupport: supportCount(options.minSupport, graph.vertexCount) };
    return [{ ...threshold, found: mine(threshold) }];
  }

  const isDense = options.maxSize === undefined && threeStepWalks(graph) > MOST_WALKS;
  const highest = typeSupports(graph, "images").reduce((most, count) => Math.max(most, count), 2);
  const runs: (Threshold & { found: Found[] })[] = [];
  for (
    let maxSize = Math.min(SMALL_SIZE, largest);
    maxSize <= Math.min(isDense ? SMALL_SIZE : largest, graph.vertexCount);
    maxSize++
  ) {
    const lowest = runs.at(-1)?.minSupport ?? 2;
    const work = TRIAL.work + (maxSize <= SMALL_SIZE ? TRIAL.smallWorkPerArc * graph.arcTarget.length : 0);
    let found: Found[] | undefined;
    for (let trial = 0; trial < TRIAL.count && !found; trial++) {
      const threshold = {
        maxSize,
        minSupport: Math.ceil(lowest * (highest / lowest) ** (trial / TRIAL.count)),
      };
      found = tryMining(budget, () => mine(threshold), work, Math.min(TRIAL.patterns, maxPatterns));
      if (found) runs.push({ ...threshold, found });
    }
    if (!found && runs.length === 0)
      options.onWarning?.(
        "The graph is too large to mine promptly, so no rule was made. Give a --min-support, or thin it with --min-visits.",
      );
    if (!found?.some(({ code }) => code[0] === maxSize)) break;
  }
  return runs;
}

function threeStepWalks({ edges: { from, to }, vertexCount }: Graph): number {
  const degree = new Int32Array(vertexCount);
  for (const ends of [from, to]) for (const vertex of ends) degree[vertex]++;
  return from.reduce((sum, source, edge) => sum + degree[source] * degree[to[edge]], 0);
}
