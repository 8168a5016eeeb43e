import { counted, formatCount, formatShare } from "../../io/numbers.js";
import type { TreeRuleRecord } from "../../records/rule.js";
import { parseTree } from "../../records/tree.js";
import { type SelectedRule, selectTreeRules } from "../../rules/select.js";
import { drawTree } from "../draw-tree.js";
import type { Style } from "../terminal.js";
import { fit } from "../width.js";
import type { RuleView } from "./rule-view.js";

const MARK = "  ◀";

export function treeRuleView(rules: TreeRuleRecord[], style: Style): RuleView<TreeRuleRecord> {
  const selected = new Map(selectTreeRules(rules).map((each) => [each.rule, each]));
  return {
    selected: [...selected.keys()],
    criterion: "the rest of the visit makes a click much likelier, by more than chance",
    draw: (rule) => drawRule(rule, selected.get(rule), style),
  };
}

function drawRule(rule: TreeRuleRecord, selected: SelectedRule | undefined, style: Style): string {
  const { added, addedNode, support, antecedentSupport, confidence, lift } = rule;
  const share = formatShare(confidence);
  const claim = ` of visitors who did this ${addedNode === 0 ? "came from" : "also opened"} `;
  const page = style.good(fit(added, style.columns - share.length - claim.length));
  const tree = drawTree(parseTree(rule.pattern), style, {
    margin: 2 + MARK.length,
    paint: (label, node) => (node === addedNode ? style.good(label + MARK) : style.accent(label)),
  });
  const count = `${formatCount(support)} of ${counted(antecedentSupport, "visit")}`;
  const facts =
    selected === undefined
      ? `${count}; lift ${lift.toFixed(1)}, as ${formatShare(confidence / lift)} of all visits open it`
      : `${count}, against ${formatShare(selected.otherwise)} of the other visits to ${fit(selected.from, style.columns - count.length - 42)}`;
  return `${style.bold(share + claim + page)}\n${[...tree, style.dim(facts)].map((line) => `  ${line}\n`).join("")}\n`;
}
