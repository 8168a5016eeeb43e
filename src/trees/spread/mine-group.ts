import { Forest } from "../forest.js";
import { searchUnordered } from "../growth/unordered/search.js";
import { type Finder, Plan } from "../plan.js";
import { WeightedForestBuilder } from "../reduced/weighted-forest.js";
import type { Found } from "../search.js";
import { tryThreshold } from "../top.js";
import type { GroupPatterns, Projection, Round } from "./round.js";

/**
 * The task that finds the patterns of two or more nodes that are rooted in one group, from what every part sent it.
 * A trial tells `onWork` what share of its allowance of work it took.
 */
export function mineGroup(
  projections: Iterable<Projection>,
  round: Round,
  group: number,
  onWork?: (share: number) => void,
): GroupPatterns {
  const forest = weightedForest(projections, round.extent.labels);
  const roots = new Set(round.groups[group]);
  const plan = new Plan(round.options, round.extent);
  const finder: Finder = function* (query) {
    query.roots = roots;
    for (const found of searchUnordered(forest, query)) if (found.size > 1) yield found;
  };
  if (!round.trial) return Array.from(plan.patterns(finder, round.minSupport), packed);
  const request = plan.topRequest(finder);
  const top = tryThreshold(round.minSupport, request);
  onWork?.(request.query.budget.spent / request.workPerTry);
  return top?.patterns.map(packed) ?? null;
}

function packed({ support, size, tokens, length }: Found): number[] {
  return [support, size, ...Array.from({ length }, (_, at) => tokens[at])];
}

function weightedForest(projections: Iterable<Projection>, labels: string[]): Forest {
  const builder = new WeightedForestBuilder();
  for (const projection of projections) {
    for (const [count, ...tokens] of projection) {
      builder.addTokens({ tokens, length: tokens.length });
      builder.endTree(count);
    }
  }
  const { label, parent, treeStart, weight } = builder.finish(labels.length);
  const forest = new Forest(labels, label, parent, treeStart);
  forest.copies = weight;
  return forest;
}
