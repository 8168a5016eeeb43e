import { describeCause } from "../../compare/cause.js";
import type { Comparison } from "../../compare/compare.js";
import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { printable } from "../../io/printable.js";
import type { DifferenceRecord } from "../../records/difference.js";
import { parseTree } from "../../records/tree.js";
import { drawTree } from "../draw-tree.js";
import type { Destination } from "../output.js";
import type { Style } from "../terminal.js";
import { fit } from "../width.js";

export const DEFAULT_SHOWN = 10;

export function showDifferences(
  comparison: Comparison,
  { style, write }: Destination<string>,
  limit = DEFAULT_SHOWN,
): void {
  const differences = [...comparison];
  for (const difference of differences.slice(0, limit)) write(drawDifference(difference, style));
  if (differences.length <= limit) return;
  const rest = formatCount(differences.length - limit);
  write(`${style.dim(`… and ${rest} more. --show N draws more; --format ndjson writes them all.`)}\n\n`);
}

function drawDifference(difference: DifferenceRecord, style: Style): string {
  const { groupA, groupB, supportA, supportB, totalA, totalB, oddsRatio, adjustedP, goal, redundant } =
    difference;
  const rose = oddsRatio > 1;
  const name = (text: string): string => fit(text, style.columns / 2 - 16);
  const holders = supportA + supportB;
  const others = totalA + totalB - holders;
  const odds = `odds ${rose ? "×" : "÷"}${roughly(rose ? oddsRatio : 1 / oddsRatio)}`;
  const [claim, counts] =
    goal === undefined
      ? [
          `${formatShare(supportA / totalA)} in ${name(groupA)} → ${formatShare(supportB / totalB)} in ${name(groupB)}`,
          `${formatCount(supportA)} → ${counted(supportB, "visit")}; ${odds}`,
        ]
      : [
          `${formatShare(supportB / holders)} went on to ${name(goal)}, against ${formatShare((totalB - supportB) / others)} of other visits`,
          `${formatCount(supportB)} of ${counted(holders, "visit")}; ${odds} among visits as long`,
        ];
  const sureness = adjustedP < 1e-6 ? "p < 0.000001" : `p = ${adjustedP.toPrecision(2)}`;
  const facts = `${counts}; corrected ${sureness}${redundant ? "; redundant" : ""}`;
  const tree = drawTree(parseTree(difference.tree), style, { margin: 2, paint: style.accent });
  const arrow = rose ? style.good("▲") : style.bad("▼");
  return `${arrow} ${style.bold(claim)}\n${[...tree, style.dim(facts), ...(difference.cause ? [printable(describeCause(difference.cause))] : [])].map((line) => `  ${line}\n`).join("")}\n`;
}

function roughly(ratio: number): string {
  return ratio < 9.95 ? ratio.toFixed(ratio < 1.1 ? 2 : 1) : formatCount(Number(ratio.toPrecision(2)));
}

/** What was compared, and what came of it. */
export function describeComparison(comparison: Comparison, goal: string | undefined): string {
  const { groupA, groupB, totalA, totalB, leftOut, tested, significant } = comparison;
  const lines = [`A: ${counted(totalA, "visit")}, ${groupA}`, `B: ${counted(totalB, "visit")}, ${groupB}`];
  if (leftOut > 0) {
    const why = goal === undefined ? "with another value, or none" : "that began at the goal";
    lines.push(`Left out: ${counted(leftOut, "visit")} ${why}.`);
  }
  const distinct = [...comparison].filter(({ redundant }) => !redundant).length;
  const ofTested = `Of ${counted(tested, "pattern")} tested,`;
  if (totalA === 0 || totalB === 0) lines.push("A group is empty, so there is nothing to compare.");
  else if (tested === 0) lines.push("No pattern is in enough visits to tell a difference from chance.");
  else if (significant === 0) lines.push(`${ofTested} none differs by more than chance.`);
  else lines.push(`${ofTested} ${counted(significant, "differs", "differ")} by more than chance.`);
  if (distinct < significant) {
    lines.push(
      `They come down to ${formatCount(distinct)}; the rest add nothing clear, and only --all lists them.`,
    );
  }
  return lines.join("\n");
}
