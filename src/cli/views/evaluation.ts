import { counted, formatCount, formatShare } from "../../io/numbers.js";
import type { EvaluationRecord } from "../../records/evaluation.js";
import type { Style } from "../terminal.js";

const TITLES: Record<keyof EvaluationRecord["precision"], string> = {
  rules: "Rules",
  jaccard: "Jaccard",
  simrank: "SimRank",
  adamicAdar: "Adamic–Adar",
  popularity: "Popularity",
  chance: "Chance",
};
const TITLE_WIDTH = 12;
const CELL_WIDTH = 9;

/** A table for each measure, with a row for each method and a column for each length of list. */
export function drawEvaluation(records: EvaluationRecord[], style: Style): string {
  if (records.length === 0) return "There are no edges to hide.\n";
  const [{ edges, folds, seed, directed }] = records;
  const row = (title: string, cells: string[]): string => `  ${title.padEnd(TITLE_WIDTH)}${cells.join("")}`;
  const header = style.dim(
    row(
      "L",
      records.map(({ top }) => formatCount(top).padStart(CELL_WIDTH)),
    ),
  );
  const table = (measure: "precision" | "overlap"): string[] =>
    Object.entries(TITLES).flatMap(([method, title]) => {
      if (!(method in records[0][measure])) return [];
      const cells = records.map((record) => {
        const shares: Record<string, number> = record[measure];
        const cell = formatShare(shares[method]).padStart(CELL_WIDTH);
        const wins = measure === "precision" && shares[method] === Math.max(...Object.values(shares));
        return wins ? style.good(cell) : cell;
      });
      return row(title, cells);
    });
  return [
    `${style.bold("Precision")}  ${style.dim("the share of the first L pairs that are hidden edges")}`,
    header,
    ...table("precision"),
    "",
    `${style.bold("Overlap")}  ${style.dim("the share of the rules' first L pairs that a baseline also lists")}`,
    header,
    ...table("overlap"),
    "",
    style.dim(
      `Means over ${folds} folds of ${counted(edges, `${directed ? "" : "un"}directed edge`)}, with seed ${seed}.`,
    ),
    "",
  ].join("\n");
}
