import type { GraphModel, Model, SubtreeModel } from "../../classify/model.js";
import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { parseTree } from "../../records/tree.js";
import { drawTree } from "../draw-tree.js";
import type { Style } from "../terminal.js";
import { fit } from "../width.js";
import { drawGraph } from "./draw-graph.js";

const CLASSES_LISTED = 6;

export function block(heading: string, lines: string[]): string {
  return `${heading}\n${lines.map((line) => `  ${line}\n`).join("")}\n`;
}

export function andMore(rest: number, style: Style): string {
  const text = `… and ${formatCount(rest)} more. --show N draws more; --format ndjson writes them all.`;
  return rest > 0 ? `${style.dim(text)}\n\n` : "";
}

/** The first patterns of a model, each with the class that it speaks for. */
export function drawModel(model: Model, style: Style, limit: number): string {
  const blocks =
    model.method === "subtrees"
      ? model.patterns.slice(0, limit).map((pattern) => drawSubtree(pattern, model, style))
      : model.patterns.slice(0, limit).map((pattern) => drawPrototype(pattern, model, style));
  return blocks.join("") + andMore(model.patterns.length - limit, style);
}

function drawSubtree(
  { tree, weights, supports }: SubtreeModel["patterns"][number],
  { classes, counts }: SubtreeModel,
  style: Style,
): string {
  const [most, least] = [Math.max(...weights), Math.min(...weights)];
  // Among several classes, a pattern may only speak against one.
  const isFor = classes.length === 2 || most >= -least;
  const own = weights.indexOf(isFor ? most : least);
  const elsewhere = (values: number[]): number => values.reduce((a, b) => a + b) - values[own];
  const shares = `in ${formatShare(supports[own] / counts[own])} of those visits, and ${formatShare(elsewhere(supports) / elsewhere(counts))} of the others`;
  const claim = style.bold(`${isFor ? "For" : "Against"} ${fit(classes[own], 30)}`);
  return block(
    `${claim}  ${style.dim(`weight ${(most - least).toFixed(2)}; ${shares}`)}`,
    drawTree(parseTree(tree), style, { margin: 2, paint: style.accent }),
  );
}

function drawPrototype(
  pattern: GraphModel["patterns"][number],
  { directed }: GraphModel,
  style: Style,
): string {
  return block(
    `${style.bold(`For ${fit(pattern.class, 30)}`)}  ${style.dim(`from graph ${fit(pattern.source, 30)}`)}`,
    pattern.edges.length > 0 ? drawGraph({ ...pattern, directed }, style, 2) : [],
  );
}

/** `desktop (1,020), mobile (764)`. */
export function listClasses(names: string[], counts: number[]): string {
  const listed = names
    .slice(0, CLASSES_LISTED)
    .map((name, at) => `${fit(name, 30)} (${formatCount(counts[at])})`);
  return (
    listed.join(", ") +
    (names.length > listed.length ? ` and ${formatCount(names.length - listed.length)} more` : "")
  );
}

/** What a model learnt from, for standard error. */
export function describeModel(model: Model): string {
  const { classes, counts, patterns } = model;
  const examples = counted(
    counts.reduce((a, b) => a + b),
    model.method === "subtrees" ? "visit" : "graph",
  );
  const lines = [
    `Learnt ${counted(patterns.length, "pattern")} from ${examples} in ${counted(classes.length, "class", "classes")}: ${listClasses(classes, counts)}.`,
  ];
  if (model.method === "subtrees") {
    if (patterns.length === 0)
      lines.push("No pattern tells the classes apart, so every visit will get the same one.");
    return lines.join("\n");
  }
  if (model.costs.edgeLabels === "numeric")
    lines.push(
      `Edge labels count as numbers, on a scale of ${model.costs.edgeScale}. For codes, give --edge-labels exact.`,
    );
  const served = new Set(model.patterns.map((pattern) => pattern.class));
  const bare = [...classes.keys()].filter((at) => !served.has(classes[at]));
  if (bare.length > 0) {
    const names = listClasses(
      bare.map((at) => classes[at]),
      bare.map((at) => counts[at]),
    );
    lines.push(`These have no pattern of their own, and will never be predicted: ${names}.`);
  }
  return lines.join("\n");
}
