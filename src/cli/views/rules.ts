import type { RuleRecord } from "../../records/rule.js";
import type { Destination } from "../output.js";
import { showGraphRules } from "./graph-rules.js";
import { showTreeRules } from "./tree-rules.js";

export const DEFAULT_SHOWN = 10;

/** Gives each kind of rule to its own view. */
export function showRules(
  rules: RuleRecord[],
  destination: Destination<string>,
  shown = DEFAULT_SHOWN,
): void {
  if (rules.length === 0)
    destination.write("No rules. Lower --min-confidence, or mine with a lower --min-support.\n");
  const treeRules = rules.filter((rule) => rule.kind === "tree");
  if (treeRules.length > 0) showTreeRules(treeRules, destination, shown);
  const graphRules = rules.filter((rule) => rule.kind === "graph");
  if (graphRules.length > 0) showGraphRules(graphRules, destination, shown);
}
