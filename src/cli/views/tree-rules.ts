import { counted, formatCount, formatShare } from "../../io/numbers.js";
import type { TreeRuleRecord } from "../../records/rule.js";
import { parseTree } from "../../records/tree.js";
import { tellingRules } from "../../rules/telling.js";
import { drawTree } from "../draw-tree.js";
import type { Destination } from "../output.js";
import { fit, type Style } from "../terminal.js";

const MARK = "  ◀";

/** Draws the most telling rules. Those that only say where visitors came from fill what room is left. */
export function showTreeRules(
  rules: TreeRuleRecord[],
  { style, write }: Destination<string>,
  limit: number,
): void {
  const telling = tellingRules(rules);
  const shown = [
    ...telling.filter(({ addedNode }) => addedNode > 0),
    ...telling.filter(({ addedNode }) => addedNode === 0),
  ].slice(0, limit);
  for (const rule of shown) write(drawRule(rule, style));
  if (shown.length === rules.length) return;
  const lines = [
    shown.length === 0
      ? `${counted(rules.length, "rule")}, but none makes its page likelier than it is in any visit.`
      : `The ${formatCount(shown.length)} most telling of ${counted(rules.length, "rule")}, one for each step.`,
    `${shown.length < telling.length ? "--show N draws more; " : ""}--format ndjson writes them all.`,
  ];
  write(`${lines.map(style.dim).join("\n")}\n`);
}

function drawRule(rule: TreeRuleRecord, style: Style): string {
  const { added, addedNode, support, antecedentSupport, confidence, lift } = rule;
  const share = formatShare(confidence);
  const claim = ` of visitors who did this ${addedNode === 0 ? "came from" : "also opened"} `;
  const page = style.good(fit(added, style.columns - share.length - claim.length));
  const tree = drawTree(parseTree(rule.pattern), style, {
    margin: 2 + MARK.length,
    paint: (label, node) => (node === addedNode ? style.good(label + MARK) : style.accent(label)),
  });
  const facts = `${formatCount(support)} of ${counted(antecedentSupport, "visit")}; lift ${lift.toFixed(1)}, as ${formatShare(confidence / lift)} of all visits open it`;
  return `${style.bold(share + claim + page)}\n${[...tree, style.dim(facts)].map((line) => `  ${line}\n`).join("")}\n`;
}
