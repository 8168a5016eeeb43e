import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { type Edge, PLAIN_EDGE } from "../../records/graph.js";
import type { GraphRuleRecord } from "../../records/graph-rule.js";
import { selectGraphRules } from "../../rules/graph/select.js";
import type { Style } from "../terminal.js";
import { fit } from "../width.js";
import { vertexNames, wrap } from "./draw-graph.js";
import type { RuleView } from "./rule-view.js";

const HEADING_WIDTH = 6;

export function graphRuleView(rules: GraphRuleRecord[], style: Style): RuleView<GraphRuleRecord> {
  return {
    selected: selectGraphRules(rules),
    criterion: "a new edge surely follows more often than not",
    draw(rule): string {
      const { confidence, support, antecedentSupport, measure } = rule;
      const share = `${formatCount(support)} of ${counted(antecedentSupport, measure === "graphs" ? "graph" : "place")}`;
      const lines = drawGraphRule(rule, style, 2).map((line) => `  ${line}\n`);
      return `${style.bold(`${formatShare(confidence)} confidence`)}  ${style.dim(share)}\n${lines.join("")}\n`;
    },
  };
}

/** A rule as its "if" and its "then", and the pages of its example. */
export function drawGraphRule(
  rule: GraphRuleRecord,
  style: Style,
  margin: number,
  place = "as in",
): string[] {
  const { vertices, antecedent, consequent, directed, example } = rule;
  const width = style.columns - margin - HEADING_WIDTH;
  const labelled = [...antecedent, ...consequent].some(([, , label]) => label !== PLAIN_EDGE);
  const names = vertexNames(vertices, Math.floor(width / 2) - (labelled ? 12 : 5));
  const format = ([from, to, label]: Edge): string =>
    `${names[from]} ${directed ? "→" : "─"} ${names[to]}${labelled ? ` (${fit(label, 12)})` : ""}`;
  const pages = (Array.isArray(example) ? example : []).flatMap((page, vertex) =>
    page === vertices[vertex] || page === ""
      ? []
      : `${names[vertex]} = ${fit(String(page), width - 4 - names[vertex]?.length)}`,
  );
  const block = (heading: string, items: string[], paint: (text: string) => string): string[] =>
    wrap(items, width).map(
      (line, row) => style.dim((row ? "" : heading).padEnd(HEADING_WIDTH)) + paint(line),
    );
  return [
    ...block("if", antecedent.map(format), style.accent),
    ...block("then", consequent.map(format), style.good),
    ...(pages.length > 0 ? block(place, pages, style.dim) : []),
  ];
}
