import type { Edge } from "../../records/graph.js";
import type { GraphRuleRecord } from "../../records/graph-rule.js";
import { binomialEvidence, LOG_ALPHA, lowerBound } from "../../search/chance.js";
import { hasPendantVertex } from "./pendant.js";

const LEAST_SUPPORT = 5;

/**
 * Picks the rules of one edge that hold more often than not, beyond chance: those with the fewest edges first and then by the cases that they
 * surely get right. Within one graph, a rule with exceptions comes before one without, since those can be mended.
 * No later one predicts a sort of edge that an earlier one holds.
 */
export function selectGraphRules(rules: Iterable<GraphRuleRecord>): GraphRuleRecord[] {
  const sure = ({ support, antecedentSupport }: GraphRuleRecord): number =>
    lowerBound(support, antecedentSupport);
  const gaps = ({ measure, confidence }: GraphRuleRecord): number =>
    Number(measure === "images" && confidence < 1);
  const shown = new Set<string>();
  const tested = [...rules].filter(
    (rule) => rule.consequent.length === 1 && rule.support >= LEAST_SUPPORT && isInformative(rule),
  );
  const needed = Math.log(tested.length) - LOG_ALPHA;
  return tested
    .filter(
      ({ support, antecedentSupport, confidence }) =>
        confidence > 0.5 && binomialEvidence(support, antecedentSupport, 0.5) > needed,
    )
    .sort(
      (a, b) =>
        a.antecedent.length - b.antecedent.length ||
        gaps(b) - gaps(a) ||
        b.support * sure(b) - a.support * sure(a),
    )
    .filter((rule) => {
      if (shown.has(sortOf(rule, rule.consequent[0]))) return false;
      for (const edge of [...rule.antecedent, ...rule.consequent]) shown.add(sortOf(rule, edge));
      return true;
    });
}

/**
 * Within one graph, a rule must close a ring among unlike vertices, since nearly every vertex has some further edge.
 * Among visits, it must lead on to a new page, since an edge to a known one may be how they got there.
 */
function isInformative({ vertices, antecedent, consequent, directed, measure }: GraphRuleRecord): boolean {
  if (measure === "images")
    return new Set(vertices).size > 1 && !hasPendantVertex(vertices.length, [...antecedent, ...consequent]);
  const [[, to]] = consequent;
  return !directed || !antecedent.some(([a, b]) => a === to || b === to);
}

function sortOf({ vertices, directed }: GraphRuleRecord, [from, to, label]: Edge): string {
  const ends = [vertices[from], vertices[to]];
  return JSON.stringify([directed ? ends : ends.sort(), label]);
}
