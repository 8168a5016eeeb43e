import type { Visits } from "../compare/visit-facts.js";
import { findJourneys } from "../journeys/journeys.js";
import { choosePatterns } from "../journeys/patterns.js";
import { pathTo } from "../journeys/shapes.js";
import type { JourneyRecord } from "../records/journey.js";
import type { PatternRecord } from "../records/pattern.js";
import { parseTree } from "../records/tree.js";
import type { Forest } from "../trees/forest.js";
import { TreeIndex } from "../trees/match/tree-index.js";
import type { Journey } from "./analysis.js";
import type { Given } from "./given.js";
import type { Stages } from "./stages.js";

const FROM_PATTERNS = 9;
/** Of more patterns, those that account for the most steps are the candidates. */
const CANDIDATES = 500;

/**
 * The journeys that were given, or else those of the visits. Without visits, and where the patterns are ordered or
 * embedded, as journeys never are, it is a choice among the patterns.
 */
export async function journeysOf(
  given: Given,
  patterns: PatternRecord[],
  stages: Stages,
): Promise<Journey[]> {
  const visits: Visits = { forest: given.forest, facts: given.tally.facts };
  let records = given.ofType<JourneyRecord>("journey");
  const fromPatterns = visits.forest.size === 0 || patterns[0]?.ordered || patterns[0]?.embedded;
  if (records.length === 0 && fromPatterns) return amongPatterns(patterns, visits.forest);
  if (records.length === 0)
    records = (await stages.run("journeys", {}, async (own) => findJourneys(visits, own))) ?? [];
  return records.map((record) => {
    const { tree, size, support, total, reach } = record;
    return {
      pattern: { type: "pattern", tree, size, support, total },
      ...(reach && { reach: [...reach] }),
      record,
    };
  });
}

function amongPatterns(patterns: PatternRecord[], forest: Forest): Journey[] {
  const steps = ({ support, size }: PatternRecord): number => support * (size - 1);
  const candidates = patterns
    .filter(({ size }) => size > 1)
    .sort((a, b) => steps(b) - steps(a))
    .slice(0, CANDIDATES)
    .map((pattern) => ({ pattern, tree: parseTree(pattern.tree), support: pattern.support }));
  if (candidates.length === 0) return [];
  const { total, ordered, embedded } = candidates[0].pattern;
  // Patterns that were given may have been mined from other visits.
  const visits = total === forest.size ? forest : undefined;
  const index = visits && new TreeIndex(visits, { embedded });
  return choosePatterns(candidates, FROM_PATTERNS, visits, { ordered, embedded }).map(
    ({ pattern, tree }) => ({
      pattern,
      ...(index && { reach: tree.labels.map((_, node) => index.holders(pathTo(node, tree)).length) }),
    }),
  );
}
