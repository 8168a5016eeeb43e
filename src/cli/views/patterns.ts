import type { Visits } from "../../compare/visit-facts.js";
import { formatCount } from "../../io/numbers.js";
import { findJourneys } from "../../journeys/journeys.js";
import { choosePatterns, largestPatterns } from "../../journeys/patterns.js";
import type { MineOptions } from "../../trees/mine-options.js";
import type { Mining } from "../../trees/mining.js";
import type { Destination } from "../output.js";
import { journeyLines } from "./journeys.js";
import { describeMining } from "./mining-summary.js";
import { SupportColumns } from "./support-columns.js";

const DEFAULT_SHOWN = 12;

/** With one of these, the user asked for certain patterns, and journeys would not keep to that. */
const NARROWING = [
  "minSupport",
  "top",
  "closed",
  "maximal",
  "ordered",
  "embedded",
  "minSize",
  "maxSize",
  "root",
  "contains",
] as const;

/**
 * Draws what says the most. A plain run that finds more patterns than there is room for, or stops short, is shown by its journeys.
 * Otherwise patterns that add no step are drawn only to make up a number that was asked for.
 */
export function drawPatterns(
  mining: Mining,
  visits: Visits,
  destination: Destination<string>,
  options: MineOptions & { show?: number },
): undefined {
  const { style } = destination;
  const { show } = options;
  const { ordered, embedded } = mining.fields;
  const wanted = show ?? DEFAULT_SHOWN;
  const { largest, count } = largestPatterns(mining.found(), mining.labels, wanted);
  const lines = [style.bold(describeMining(mining, count))];
  const isPlain = show === undefined && NARROWING.every((name) => !options[name]);
  const journeys = isPlain && (count > wanted || mining.stoppedShort) ? findJourneys(visits) : [];
  if (journeys.length > 0) {
    const more = `clicktrees journeys --show ${journeys.length} draws ${journeys.length - DEFAULT_SHOWN} more that are surprising.`;
    const notes = [
      ...(journeys.length > DEFAULT_SHOWN ? [more] : []),
      "These journeys say the most. --show N draws the patterns themselves, and --format ndjson lists all.",
    ];
    lines.push("", ...journeyLines(journeys.slice(0, DEFAULT_SHOWN), style), ...notes.map(style.dim));
    destination.write(`${lines.join("\n")}\n`);
    return;
  }

  const shown = choosePatterns(largest, wanted, visits.forest, { ordered, embedded });
  if (show !== undefined || shown.length === 0 || count <= wanted) {
    shown.push(...largest.filter((pattern) => !shown.includes(pattern)).slice(0, wanted - shown.length));
  }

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
