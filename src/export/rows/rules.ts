import { ClicktreesError } from "../../io/errors.js";
import { need } from "../../records/fields.js";
import { checkGraph, type Edge } from "../../records/graph.js";
import type { GraphRuleRecord } from "../../records/graph-rule.js";
import type { RuleRecord, TreeRuleRecord } from "../../records/rule.js";
import type { SuggestionRecord } from "../../records/suggestion.js";
import { hashedId, identifyGraph, identifyTree, patternId } from "../ids.js";
import type { Row } from "../tables.js";
import { graphText } from "./graphs.js";

export function ruleRow(rule: RuleRecord): Row<"rules"> {
  if (rule.kind !== "tree" && rule.kind !== "graph") {
    throw new ClicktreesError("input", 'the rule has no "kind" of tree or graph', {
      fix: "Keep that field when you filter records.",
    });
  }
  const row = rule.kind === "tree" ? treeRuleColumns(rule) : graphRuleColumns(rule);
  row.kind = rule.kind;
  row.support = rule.support;
  row.confidence = rule.confidence;
  row.antecedent_support = rule.antecedentSupport;
  row.total = rule.total;
  return row;
}

function treeRuleColumns(rule: TreeRuleRecord): Row<"rules"> {
  need(rule, "string", "antecedent", "pattern");
  const { ordered = false, embedded = false } = rule;
  const antecedent = identifyTree({ tree: rule.antecedent, ordered, embedded });
  const pattern = identifyTree({ tree: rule.pattern, ordered, embedded });
  return {
    // In a chain of one label, a new root and a new leaf lead from the same antecedent to the same pattern.
    rule_id: hashedId("r", [antecedent.id, pattern.id, rule.addedNode === 0]),
    antecedent: rule.antecedent,
    consequent: rule.added,
    pattern: rule.pattern,
    lift: rule.lift,
    measure: "trees",
    added_node: rule.addedNode,
    antecedent_id: antecedent.id,
    pattern_id: pattern.id,
    ordered,
    embedded,
    directed: true,
    induced: !embedded,
  };
}

function graphRuleColumns(rule: GraphRuleRecord): Row<"rules"> {
  need(rule, "list", "vertices", "antecedent", "consequent");
  const { vertices, antecedent, consequent, directed = false, induced = false } = rule;
  const whole = { vertices, edges: [...antecedent, ...consequent], directed, induced };
  checkGraph(whole);
  const marked = (edges: Edge[], side: string): Edge[] =>
    edges.map(([from, to, label]) => [from, to, side + label]);
  const sides = [...marked(antecedent, "a"), ...marked(consequent, "c")];
  return {
    rule_id: hashedId("r", [patternId({ ...whole, edges: sides })]),
    antecedent: graphText({ vertices, edges: antecedent, directed }),
    consequent: graphText({ vertices, edges: consequent, directed }),
    pattern: graphText(whole),
    measure: rule.measure,
    antecedent_id: patternId({ ...spannedBy(antecedent, vertices), directed, induced }),
    pattern_id: identifyGraph(whole).id,
    ordered: false,
    embedded: false,
    directed,
    induced,
  };
}

/** The edges with only the vertices that they touch. */
function spannedBy(edges: Edge[], labels: string[]): { vertices: string[]; edges: Edge[] } {
  const touched = [...new Set(edges.flatMap((edge) => [edge[0], edge[1]]))];
  return {
    vertices: touched.map((vertex) => labels[vertex]),
    edges: edges.map(([from, to, label]) => [touched.indexOf(from), touched.indexOf(to), label]),
  };
}

export function suggestionRow(suggestion: SuggestionRecord): Row<"suggestions"> {
  need(suggestion, "string", "from", "to");
  const { kind, rank, from, to, score, visits } = suggestion;
  const shared = { kind, rank, from_page: from, to_page: to, score, visits };
  if (suggestion.kind === "shortcut") {
    const { fromVisits, detours, backOuts, way, via } = suggestion;
    return { ...shared, from_visits: fromVisits, detours, back_outs: backOuts, way, via: spaced(via) };
  }
  const rule = suggestion.rule ? ruleRow(suggestion.rule) : undefined;
  return {
    ...shared,
    rule_id: rule?.rule_id,
    rule: rule && `${rule.antecedent} => ${rule.consequent}`,
    confidence: rule?.confidence,
    match: spaced(suggestion.match),
    pairs: suggestion.pairs,
    linked_pairs: suggestion.linkedPairs,
    rules: suggestion.rules,
  };
}

/** No page has a space in it. */
function spaced(pages: string[] | undefined): string | undefined {
  return Array.isArray(pages) ? pages.join(" ") : pages;
}
