import { type Trees, toForest } from "../trees/to-forest.js";
import { type Comparison, compareGroups, DIFF_OPTIONS, type DiffOptions } from "./compare.js";
import { FieldSplit } from "./field-split.js";
import { splitByGoal } from "./goal.js";
import { joinGroups } from "./groups.js";

/**
 * The patterns whose share differs between two sets of visits by more than chance. `names` go into the records.
 * @example
 * const comparison = await diff(readRecords("monday.ndjson"), readRecords("tuesday.ndjson"));
 * console.log(comparison.differences);
 */
export async function diff(
  a: Trees,
  b: Trees,
  given: DiffOptions & { names?: readonly [a: string, b: string] } = {},
): Promise<Comparison> {
  const options = DIFF_OPTIONS.accept(given);
  return compareGroups(
    joinGroups(await toForest(a, options), await toForest(b, options), options.names ?? ["A", "B"]),
    options,
  );
}

/**
 * Compares two parts of one set of sessions. `by` is a field (its two commonest values), `field=value` (the rest,
 * then that value) or `field=a,b`. A forest has only the field `class`.
 * @example
 * const { differences } = await diffByField(ingest("access.log"), "device=mobile");
 */
export async function diffByField(trees: Trees, by: string, given: DiffOptions = {}): Promise<Comparison> {
  const options = DIFF_OPTIONS.accept(given);
  const split = new FieldSplit(by);
  const forest = await toForest(trees, { onSession: (session, tree) => split.see(session, tree) });
  return compareGroups(split.groups(forest, options.onWarning), options);
}

/**
 * What visits did before they reached `goal` (group B), against visits as long that never did. `*` is a wildcard.
 * @example
 * const { differences } = await diffByGoal(ingest("access.log"), "/checkout*");
 */
export async function diffByGoal(trees: Trees, goal: string, given: DiffOptions = {}): Promise<Comparison> {
  const options = DIFF_OPTIONS.accept(given);
  return compareGroups(splitByGoal(await toForest(trees, options), goal, options.onWarning), options);
}
