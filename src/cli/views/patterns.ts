import { formatCount } from "../../io/numbers.js";
import { choosePatterns, largestPatterns } from "../../journeys/patterns.js";
import type { Forest } from "../../trees/forest.js";
import type { Mining } from "../../trees/mining.js";
import type { Destination } from "../output.js";
import { describeMining } from "./mining-summary.js";
import { SupportColumns } from "./support-columns.js";

const DEFAULT_SHOWN = 12;

/** Draws the patterns that say the most. Those that add no step are drawn only to make up a number that was asked for. */
export function drawPatterns(
  mining: Mining,
  visits: Forest,
  destination: Destination<string>,
  show?: number,
): void {
  const { style } = destination;
  const { ordered, embedded } = mining.fields;
  const wanted = show ?? DEFAULT_SHOWN;
  const { largest, count } = largestPatterns(mining.found(), mining.labels, wanted);
  const shown = choosePatterns(largest, wanted, visits, { ordered, embedded });
  if (show !== undefined || shown.length === 0 || count <= wanted) {
    shown.push(...largest.filter((pattern) => !shown.includes(pattern)).slice(0, wanted - shown.length));
  }

  const lines = [style.bold(describeMining(mining, count))];
  if (count > 0 && ordered)
    lines.push(style.dim("Ordered: branches were first opened in the order drawn, from top to bottom."));
  if (count > 0 && embedded)
    lines.push(style.dim("Embedded: a page was reached from the one it hangs on, in one click or several."));
  const columns = new SupportColumns(mining.total, style);
  if (count > 0) lines.push("", columns.heading("pattern"));
  for (const [rank, { tree, support }] of shown.entries()) {
    if (rank > 0 && shown[rank - 1].tree.labels.length > 1) lines.push("");
    lines.push(...columns.rows(tree, support, [], ordered));
  }
  if (count > shown.length) {
    const these = shown.length === 1 ? "This one says" : `These ${formatCount(shown.length)} say`;
    lines.push("", style.dim(`${these} the most. --show N draws more, and --format ndjson lists all.`));
  }
  destination.write(`${lines.join("\n")}\n`);
}
