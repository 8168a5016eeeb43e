import { ClicktreesError, quote } from "../../io/errors.js";
import { type Input, inputName } from "../../io/input.js";
import { readLines } from "../../io/lines.js";
import { splitFields, startsComment, unquote } from "../formats/fields.js";
import { isNumeric, isSimilarPair, type SimilarLabels } from "./options.js";

/** Reads a dictionary with lines of `LABEL LABEL COST`. A line for edge labels has an `e` in front. */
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
