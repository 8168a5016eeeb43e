import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { type Edge, PLAIN_EDGE } from "../../records/graph.js";
import type { GraphRuleRecord } from "../../records/graph-rule.js";
import { tellingGraphRules } from "../../rules/graph/telling.js";
import type { Destination } from "../output.js";
import { fit, type Style } from "../terminal.js";
import { vertexNames, wrap } from "./draw-graph.js";

const HEADING_WIDTH = 6;

/** Draws the most telling rules, and others after them if there is room for all or none tells. */
export function showGraphRules(
  rules: GraphRuleRecord[],
  { style, write }: Destination<string>,
  limit: number,
): void {
  const telling = tellingGraphRules(rules);
  const fill = rules.length <= limit || telling.length === 0 ? rules : [];
  const shown = [...new Set([...telling, ...fill])].slice(0, limit);
  for (const rule of shown) {
    const { confidence, support, antecedentSupport, measure } = rule;
    const share = `${formatCount(support)} of ${counted(antecedentSupport, measure === "graphs" ? "graph" : "place")}`;
    const lines = drawGraphRule(rule, style, 2).map((line) => `  ${line}\n`);
    write(`${style.bold(`${formatShare(confidence)} confidence`)}  ${style.dim(share)}\n${lines.join("")}\n`);
  }
  if (shown.length === rules.length) return;
  const lines = [
    `The ${formatCount(shown.length)} most telling of ${counted(rules.length, "rule")}, one for each sort of edge.`,
    `${shown.length < telling.length ? "--show N draws more; " : ""}--format ndjson writes them all.`,
  ];
  write(`${lines.map(style.dim).join("\n")}\n`);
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
  const spell = ([from, to, label]: Edge): string =>
    `${names[from]} ${directed ? "→" : "─"} ${names[to]}${labelled ? ` (${fit(label, 12)})` : ""}`;
  const pages = (Array.isArray(example) ? example : []).flatMap((page, vertex) =>
    page === vertices[vertex]
      ? []
      : `${names[vertex]} = ${fit(String(page), width - 4 - names[vertex]?.length)}`,
  );
  const block = (heading: string, items: string[], paint: (text: string) => string): string[] =>
    wrap(items, width).map(
      (line, row) => style.dim((row ? "" : heading).padEnd(HEADING_WIDTH)) + paint(line),
    );
  return [
    ...block("if", antecedent.map(spell), style.accent),
    ...block("then", consequent.map(spell), style.good),
    ...(pages.length > 0 ? block(place, pages, style.dim) : []),
  ];
}
