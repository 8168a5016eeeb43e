import { tallyClasses } from "../../classify/cases.js";
import { counted, formatCount, formatShare } from "../../io/numbers.js";
import type {
  GraphEvidence,
  PredictionRecord,
  ScoreRecord,
  SubtreeEvidence,
} from "../../records/classification.js";
import { parseTree } from "../../records/tree.js";
import { drawTree } from "../draw-tree.js";
import type { Style } from "../terminal.js";
import { fit, padEnd, widthOf } from "../width.js";
import { drawGraph } from "./draw-graph.js";
import { andMore, block, listClasses } from "./model.js";

const SHOWN_PATTERNS = 3;
const SHOWN_MISTAKES = 2;
const NO_CLASS = "no class";

export function drawPredictions(predictions: PredictionRecord[], style: Style, limit: number): string {
  const blocks = predictions.slice(0, limit).map((prediction) => {
    const { id, predicted, actual, probability, distance, approximate, patterns } = prediction;
    const facts = [`${fit(id, 30)} → ${style.bold(fit(predicted ?? NO_CLASS, 30))}`];
    if (probability !== undefined)
      facts.push(style.dim(`${formatShare(Math.min(probability, 0.9999))} likely`));
    if (distance !== undefined)
      facts.push(style.dim(`distance ${approximate ? "at most " : ""}${Number(distance.toFixed(3))}`));
    if (actual !== undefined)
      facts.push(actual === predicted ? style.good("✓") : style.bad(`✗ it is ${fit(actual, 30)}`));
    const lines = patterns
      .slice(0, probability === undefined ? 1 : SHOWN_PATTERNS)
      .flatMap((pattern) => drawEvidence(pattern, style));
    const reason =
      predicted === null ? "No pattern is near enough." : "No pattern speaks, so the base rates decide.";
    return block(facts.join("  "), lines.length > 0 ? lines : [style.dim(reason)]);
  });
  return blocks.join("") + andMore(predictions.length - limit, style);
}

function drawEvidence(pattern: SubtreeEvidence | GraphEvidence, style: Style): string[] {
  if ("source" in pattern) {
    const drawing = pattern.edges.length > 0 ? drawGraph(pattern, style, 2) : [];
    return [style.dim(`nearest to this, from graph ${fit(pattern.source, 30)}:`), ...drawing];
  }
  const { tree, weight } = pattern;
  const text = `${weight > 0 ? "+" : "−"}${Math.abs(weight).toFixed(2)}`;
  return drawTree(parseTree(tree), style, { margin: 10, paint: style.accent }).map(
    (line, row) =>
      `${row > 0 ? " ".repeat(text.length) : (weight > 0 ? style.good : style.bad)(text)}  ${line}`,
  );
}

export function drawEvaluation(evaluation: ScoreRecord, style: Style): string {
  if (evaluation.total === 0) return "";
  const percent = (share: number | null): string => (share === null ? "–" : formatShare(share));
  const rows = [
    ["class", "total", "right", "recall", "precision", "taken for"],
    ...evaluation.classes.map(({ class: name, total, correct, recall, precision, mistakes }) => [
      fit(name, 20),
      formatCount(total),
      formatCount(correct),
      percent(recall),
      percent(precision),
      mistakes
        .slice(0, SHOWN_MISTAKES)
        .map(({ predicted, count }) => `${fit(predicted ?? NO_CLASS, 14)} (${formatCount(count)})`)
        .join(", ") + (mistakes.length > SHOWN_MISTAKES ? ", …" : ""),
    ]),
  ];
  const widths = rows[0].map((_, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column])), 0),
  );
  const [head, ...body] = rows.map((row) =>
    row
      .map((cell, column) =>
        column === 0 || column === 5 ? padEnd(cell, widths[column]) : cell.padStart(widths[column]),
      )
      .join("  ")
      .trimEnd(),
  );
  const [result, baseline] = headline(evaluation);
  return `${style.bold(result)}\n${baseline}\n\n${[style.dim(head), ...body].join("\n")}\n`;
}

function headline({ total, correct, accuracy, baseline, folds }: ScoreRecord): [string, string] {
  const over = folds ? `, over ${folds} folds` : "";
  return [
    `${formatCount(correct)} of ${formatCount(total)} right: ${formatShare(accuracy ?? 0)}${over}.`,
    `Always guessing the largest class gives ${formatShare(baseline ?? 0)}.`,
  ];
}

/** For standard error. The result is repeated there only `withResult`, when no view shows it. */
export function describeEvaluation(
  evaluation: ScoreRecord,
  predictions: PredictionRecord[],
  withResult: boolean,
): string {
  if (predictions.length === 0) return "The input holds no visits or graphs.";
  const classless = predictions.length - evaluation.total;
  return [
    ...(withResult ? [headline(evaluation).join(" ")] : []),
    ...(classless > 0 ? [`Left out ${formatCount(classless)} with no class to compare with.`] : []),
    ...caveats(predictions),
  ].join("\n");
}

export function describePredictions(predictions: PredictionRecord[]): string {
  if (predictions.length === 0) return "The input holds nothing to classify.";
  const { names, counts } = tallyClasses({
    classes: predictions.map(({ predicted }) => predicted ?? NO_CLASS),
  });
  return [
    `Made ${counted(predictions.length, "prediction")}: ${listClasses(names, counts)}.`,
    ...caveats(predictions),
  ].join("\n");
}

function caveats(predictions: PredictionRecord[]): string[] {
  const rough = predictions.filter(({ approximate }) => approximate).length;
  return rough > 0
    ? [`For ${counted(rough, "graph")}, exact distances would take too long, so estimates stood in.`]
    : [];
}
