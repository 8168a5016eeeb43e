import { formatCount, formatShare } from "../../io/numbers.js";
import type { Mining } from "../../trees/mining.js";
import { mostTelling } from "../../trees/telling.js";
import { drawTree } from "../draw-tree.js";
import type { Destination } from "../output.js";
import { describeMining } from "./mining-summary.js";

const SHARE_WIDTH = 6;

/** Draws the most telling patterns as trees, each beside its count and share. */
export function drawPatterns(mining: Mining, show: number, destination: Destination<string>): void {
  const { style } = destination;
  const { shown, count } = mostTelling(mining.found(), mining.labels, show);
  const lines = [style.bold(describeMining(mining, count))];
  if (count > 0 && mining.fields.ordered)
    lines.push(style.dim("Ordered: branches were first opened in the order drawn, from top to bottom."));
  if (count > 0 && mining.fields.embedded)
    lines.push(style.dim("Embedded: a page was reached from the one it hangs on, in one click or several."));
  const countWidth = Math.max("visits".length, formatCount(mining.total).length);
  const margin = countWidth + SHARE_WIDTH + 5;
  if (count > 0)
    lines.push("", style.dim(`${"visits".padStart(countWidth)}  ${"share".padStart(SHARE_WIDTH)}   pattern`));

  for (const [rank, { tree, support }] of shown.entries()) {
    const [root, ...below] = drawTree(tree, style, { margin });
    const visits = formatCount(support).padStart(countWidth);
    const share = formatShare(support / mining.total).padStart(SHARE_WIDTH);
    if (rank > 0 && shown[rank - 1].tree.labels.length > 1) lines.push("");
    lines.push(`${style.bold(visits)}  ${style.accent(share)}   ${root}`);
    for (const line of below) lines.push(" ".repeat(margin) + line);
  }
  if (count > shown.length) {
    const rest = `These are the ${shown.length} most telling. --show N draws more, and --format ndjson lists all.`;
    lines.push("", style.dim(rest));
  }
  destination.write(`${lines.join("\n")}\n`);
}
