import type { Edge } from "../../records/graph.js";
import type { GraphRuleRecord } from "../../records/graph-rule.js";

/** Each further edge must earn its place, since it makes a rule harder to read. */
const COST_OF_EDGE = 0.75;
/** An edge between two vertices of the antecedent says more than one that leads off to any other. */
const CLOSING_WEIGHT = 3;
/** A step that every visit takes is how the site works, and no news about its visitors. */
const FORCED = { confidence: 0.98, weight: 0.1 };
/** A step back says where visitors came from, which tells less than where they go. */
const BACKWARD_WEIGHT = 0.3;
/** A rule that adds one more edge of a sort that it has already seen tells little. */
const REPEAT_WEIGHT = 0.2;

/** Picks the rules worth a person's time, the most telling first: one for each sort of edge that is predicted. */
export function tellingGraphRules(rules: Iterable<GraphRuleRecord>): GraphRuleRecord[] {
  const best = new Map<string, { rule: GraphRuleRecord; weight: number }>();
  for (const rule of rules) {
    if (rule.consequent.length > 1) continue;
    const sort = sortOf(rule, rule.consequent[0]);
    const weight = weightOf(rule);
    if (weight > (best.get(sort)?.weight ?? 0)) best.set(sort, { rule, weight });
  }
  return [...best.values()].sort((a, b) => b.weight - a.weight).map(({ rule }) => rule);
}

function sortOf({ vertices, directed }: GraphRuleRecord, [from, to, label]: Edge): string {
  const ends = [vertices[from], vertices[to]];
  return JSON.stringify([directed ? ends : ends.sort(), label]);
}

function weightOf(rule: GraphRuleRecord): number {
  const { antecedent, consequent, support, confidence, measure, directed } = rule;
  const [from, to] = consequent[0];
  const holds = (vertex: number): boolean => antecedent.some(([a, b]) => a === vertex || b === vertex);
  const sorts = new Set([...antecedent, ...consequent].map((edge) => sortOf(rule, edge)));
  let weight = support * confidence ** 2 * COST_OF_EDGE ** antecedent.length;
  if (holds(from) && holds(to)) weight *= CLOSING_WEIGHT;
  else if (sorts.size <= antecedent.length) weight *= REPEAT_WEIGHT;
  if (directed && !holds(from)) weight *= BACKWARD_WEIGHT;
  if (directed && measure === "graphs" && confidence >= FORCED.confidence) weight *= FORCED.weight;
  return weight;
}
