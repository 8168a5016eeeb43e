import { counted, formatCount } from "../../io/numbers.js";
import type { RuleRecord } from "../../records/rule.js";
import { lowerBound } from "../../search/chance.js";
import type { Destination } from "../output.js";
import { graphRuleView } from "./graph-rules.js";
import type { RuleView } from "./rule-view.js";
import { treeRuleView } from "./tree-rules.js";

export const DEFAULT_SHOWN = 10;
/** A handful of rules is drawn whole, unless they rest on fewer cases than this. */
const LEAST_SUPPORT = 5;

/** Draws the selected rules of each kind. If a number is asked for, the surest of the others make it up. */
export function showRules(rules: RuleRecord[], destination: Destination<string>, asked?: number): void {
  const { style, write } = destination;
  if (rules.length === 0) write("No rules. Lower --min-confidence, or mine with a lower --min-support.\n");

  function show<Rule extends RuleRecord>(all: Rule[], { selected, criterion, draw }: RuleView<Rule>): void {
    const isHandful =
      selected.length === 0 &&
      all.length <= DEFAULT_SHOWN &&
      all.every(({ support }) => support >= LEAST_SUPPORT);
    const sure = ({ support, antecedentSupport }: Rule): number => lowerBound(support, antecedentSupport);
    const others = asked !== undefined || isHandful ? all.toSorted((a, b) => sure(b) - sure(a)) : [];
    const shown = [...new Set([...selected, ...others])].slice(0, asked ?? DEFAULT_SHOWN);
    for (const rule of shown) write(draw(rule));
    if (shown.length === all.length) return;
    const found =
      selected.length === 0
        ? "is none"
        : `${selected.length === 1 ? "is" : "are"} ${formatCount(selected.length)}`;
    write(`${style.dim(`Among ${counted(all.length, "rule")} there ${found} where ${criterion}.`)}\n`);
    write(`${style.dim("--show N draws more; --format ndjson writes them all.")}\n`);
  }

  const treeRules = rules.filter((rule) => rule.kind === "tree");
  show(treeRules, treeRuleView(treeRules, style));
  const graphRules = rules.filter((rule) => rule.kind === "graph");
  show(graphRules, graphRuleView(graphRules, style));
}
