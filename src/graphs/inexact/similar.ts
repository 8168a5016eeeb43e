import { ClicktreesError, quote } from "../../io/errors.js";
import { type Input, inputName } from "../../io/input.js";
import { readLines } from "../../io/lines.js";
import { splitFields, startsComment, unquote } from "../formats/fields.js";

/** Removing one thing and adding another costs this much, so no replacement costs more. */
export const UNLIKE = 2;

/** Two labels, and what it costs to put either for the other, from 0 to 2. Adding or removing costs 1. */
export type SimilarPair = [a: string, b: string, cost: number];

/** A dictionary of the labels that may stand for each other. */
export interface SimilarLabels {
  vertices?: SimilarPair[];
  edges?: SimilarPair[];
}

export function isNumeric(label: string): boolean {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(label) && Number.isFinite(Number(label));
}

export function isSimilarPair(pair: unknown): pair is SimilarPair {
  if (!Array.isArray(pair) || typeof pair[0] !== "string" || typeof pair[1] !== "string") return false;
  return typeof pair[2] === "number" && pair[2] >= 0 && pair[2] <= UNLIKE;
}

export function isSimilarLabels(value: unknown): value is SimilarLabels {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  const { vertices = [], edges = [] } = value as SimilarLabels;
  return [vertices, edges].every((pairs) => Array.isArray(pairs) && pairs.every(isSimilarPair));
}

/**
 * Reads a dictionary with lines of `LABEL LABEL COST`. A line for edge labels has an `e` in front.
 * @example
 * const [a, b] = await readGraphs("shapes.lg");
 * console.log(editDistance(a, b, { similar: await readSimilarLabels("similar.txt") }));
 */
export async function readSimilarLabels(input: Input): Promise<SimilarLabels> {
  const similar: Required<SimilarLabels> = { vertices: [], edges: [] };
  const known = new Map<string, number>();
  for await (const { firstLine, lines } of readLines(input)) {
    lines.forEach((line, offset) => {
      const fields = splitFields(line);
      if (fields.length === 0 || startsComment(fields[0])) return;
      const place = { file: inputName(input), line: firstLine + offset };
      const kind = fields.length === 4 && /^[ve]$/i.test(fields[0]) ? fields.shift()?.toLowerCase() : "v";
      const [a, b, cost = ""] = fields.map(unquote);
      const pair = [a, b, Number(cost)];
      if (fields.length !== 3 || !isNumeric(cost) || !isSimilarPair(pair)) {
        throw new ClicktreesError("input", `${quote(line)} is not two labels and a cost`, {
          ...place,
          fix: 'Write it as "blog news 0.5", with spaces between and a cost from 0 to 2. Put "e" first for edge labels.',
        });
      }
      const key = JSON.stringify([kind, [a, b].sort()]);
      if ((known.get(key) ?? pair[2]) !== pair[2]) {
        const problem = `${quote(a)} and ${quote(b)} already have the cost ${known.get(key)}`;
        throw new ClicktreesError("input", problem, { ...place, fix: "Keep one line: it holds both ways." });
      }
      known.set(key, pair[2]);
      similar[kind === "e" ? "edges" : "vertices"].push(pair);
    });
  }
  return similar;
}
