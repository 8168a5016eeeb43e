import { type Trees, toForest } from "../trees/to-forest.js";
import { type Comparison, compareGroups, DIFF_OPTIONS, type DiffOptions } from "./compare.js";
import { FieldSplit } from "./field-split.js";
import { splitByGoal } from "./goal.js";
import { joinGroups } from "./groups.js";
import { toVisits } from "./to-visits.js";

/**
 * The patterns whose share differs between two sets of visits by more than chance. `names` go into the records.
 * @example
 * const comparison = await diff(readRecords("monday.ndjson"), readRecords("tuesday.ndjson"));
 * for (const { tree, change, cause } of comparison) console.log(tree, change, cause?.segment);
 */
export async function diff(
  a: Trees,
  b: Trees,
  given: DiffOptions & { names?: readonly [a: string, b: string] } = {},
): Promise<Comparison> {
  const options = DIFF_OPTIONS.accept(given);
  return compareGroups(
    joinGroups(await toVisits(a, options), await toVisits(b, options), options.names ?? ["A", "B"]),
    options,
  );
}

/**
 * Compares two parts of one set of sessions. `by` is a field (its two commonest values), `field=value` (the rest,
 * then that value) or `field=a,b`. A forest has only the field `class`.
 * @example
 * for (const { tree, change } of await diffByField(ingest("access.log"), "device=mobile")) console.log(tree, change);
 */
export async function diffByField(trees: Trees, by: string, given: DiffOptions = {}): Promise<Comparison> {
  const options = DIFF_OPTIONS.accept(given);
  const split = new FieldSplit(by);
  const forest = await toForest(trees, { onSession: (session, tree) => split.see(session, tree) });
  return compareGroups(split.groups(forest, options.onWarning), options);
}

/**
 * What visits did before they reached `goal` (group B), against visits as long that never did.
 * The goal is a page or a form's target, in which `*` is a wildcard.
 * @example
 * for (const { tree, oddsRatio } of await diffByGoal(ingest("access.log"), "/checkout*")) console.log(tree, oddsRatio);
 */
export async function diffByGoal(trees: Trees, goal: string, given: DiffOptions = {}): Promise<Comparison> {
  const options = DIFF_OPTIONS.accept(given);
  return compareGroups(splitByGoal(await toVisits(trees, options), goal, options.onWarning), options);
}
