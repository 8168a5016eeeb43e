import { canonicalGraph } from "../graphs/labelled.js";
import { ClicktreesError } from "../io/errors.js";
import { checkGraph } from "../records/graph.js";
import type { GraphRuleRecord } from "../records/graph-rule.js";
import { feedOf, type Items } from "../records/items.js";
import { confidenceThreshold, type RulesOptions } from "../rules/rule-maker.js";
import { type LinkRule, linkRulesOf } from "./link-rule.js";

/** Keeps those of a user's rules that name a pair, and refuses any that cannot be applied. */
export async function readLinkRules(
  records: Items,
  directed: boolean,
  options: RulesOptions,
): Promise<LinkRule[]> {
  const confident = confidenceThreshold(options);
  const rules: LinkRule[] = [];
  await feedOf(
    records,
    "rules",
  )((record) => {
    const rule = record as GraphRuleRecord;
    if (rule.type !== "rule" || rule.kind !== "graph") return;
    checkRule(rule, directed);
    if (confident(rule.support, rule.antecedentSupport)) rules.push(...linkRulesOf(rule));
  });
  if (rules.length === 0)
    options.onWarning?.("None of the rules given predicts an edge between two vertices of its antecedent.");
  return rules;
}

function checkRule(rule: GraphRuleRecord, directed: boolean): void {
  const { vertices, antecedent, consequent, support, antecedentSupport } = rule;
  for (const edges of [antecedent, consequent]) checkGraph({ vertices, edges, directed });
  const counts = [antecedent.length, consequent.length, support, antecedentSupport];
  if (!counts.every((count) => Number.isSafeInteger(count) && count > 0))
    throw new ClicktreesError("input", "the rule lacks one of its two parts, or one of their supports", {
      fix: "Keep its fields as rules wrote them.",
    });
  if (Boolean(rule.directed) !== directed)
    throw new ClicktreesError("input", `the rule is ${directed ? "un" : ""}directed, and the graph is not`, {
      fix: `Add --${directed ? "un" : ""}directed.`,
    });
  // Refuses an antecedent that is in pieces.
  for (const part of linkRulesOf(rule).slice(0, 1))
    canonicalGraph({ ...part, edges: part.antecedent, directed });
}
