import type { Edge } from "../records/graph.js";
import type { GraphRuleRecord } from "../records/graph-rule.js";

/** A rule's antecedent with one edge that it predicts. Its vertices are those of the antecedent alone. */
export interface LinkRule {
  vertices: string[];
  antecedent: Edge[];
  consequent: [Edge];
  record: GraphRuleRecord;
  /** For each vertex of the record, its place here, or -1. */
  places: number[];
}

/**
 * A link rule for each edge of the consequent that joins two vertices of the antecedent, which has no such edge.
 * So a rule that predicts several edges proposes each that is absent, as in Example 10 of RuleGen's paper.
 */
export function linkRulesOf(record: GraphRuleRecord): LinkRule[] {
  const { antecedent, consequent, directed } = record;
  const held = [...record.vertices.keys()].filter((vertex) =>
    antecedent.some(([a, b]) => a === vertex || b === vertex),
  );
  const places = record.vertices.map((_, vertex) => held.indexOf(vertex));
  const renumbered = ([from, to, label]: Edge): Edge => [places[from], places[to], label];
  const isJoined = (from: number, to: number): boolean =>
    antecedent.some(([a, b]) => (a === from && b === to) || (!directed && a === to && b === from));
  return consequent
    .filter(([from, to]) => from !== to && places[from] >= 0 && places[to] >= 0 && !isJoined(from, to))
    .map((edge) => ({
      vertices: held.map((vertex) => record.vertices[vertex]),
      antecedent: antecedent.map(renumbered),
      consequent: [renumbered(edge)],
      record,
      places,
    }));
}
