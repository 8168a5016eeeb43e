import { startsComment } from "../graphs/formats/fields.js";
import { type ReadGraphsOptions, readGraphs } from "../graphs/formats/graph-file.js";
import { located } from "../io/errors.js";
import { type Input, inputList, inputName, readText } from "../io/input.js";
import { readLines } from "../io/lines.js";
import { counted } from "../io/numbers.js";
import { peek } from "../io/peek.js";
import { parseRecord } from "../records/read.js";
import { parseTree } from "../records/tree.js";
import type { Progress } from "../search/budget.js";
import { Collector, type GraphSource } from "./source.js";

export interface ReadGraphSourceOptions extends ReadGraphsOptions {
  onProgress?: (progress: Progress) => void;
  onWarning?: (message: string) => void;
}

const HEAD_BYTES = 1 << 16;
const HEAD_LINES = 10;

/** Reads files of records, bare CS-LOG trees or graphs, compressed or not, and recognises which each holds. */
export async function readGraphSource(
  inputs: Input | readonly Input[],
  options: ReadGraphSourceOptions = {},
): Promise<GraphSource> {
  const collector = new Collector();
  for (const given of inputList(inputs)) {
    const { head, chunks } = await peek(readText(given), HEAD_BYTES);
    const input = { name: inputName(given), data: chunks };
    const content = recognise(head.toString("utf8", 0, HEAD_BYTES));
    if (content === "graphs") {
      for (const graph of await readGraphs(input, options)) collector.addGraph(graph);
    } else if (content === "trees") {
      const { readForest } = await import("../trees/read-forest.js");
      collector.addForest(await readForest(input, options));
    } else {
      await collectRecords(input, collector, options);
    }
  }
  return collector.finish(options.onWarning);
}

export function recognise(head: string): "records" | "graphs" | "trees" {
  const lines = head
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== "" && !startsComment(line))
    .slice(0, HEAD_LINES);
  if (lines.length === 0 || /^(t\s*#|X[PN]\b)/i.test(lines[0])) return "graphs";
  if (/^\{\s*["}]/.test(lines[0])) return "records";
  // A tree may have a root called "v", and a graph file may start with a stray line.
  return lines.some((line) => /^[veud]\s/i.test(line) && !isTree(line)) && !lines.some(hasStepUp)
    ? "graphs"
    : "trees";
}

function hasStepUp(line: string): boolean {
  return /\s-1(\s|$)/.test(line) && !/^[tveud]\s/i.test(line);
}

function isTree(line: string): boolean {
  try {
    return Boolean(parseTree(line));
  } catch {
    return false;
  }
}

async function collectRecords(
  input: Input,
  collector: Collector,
  options: ReadGraphSourceOptions,
): Promise<void> {
  for await (const { file, firstLine, lines } of readLines(input)) {
    lines.forEach((line, offset) => {
      try {
        if (line.trim() !== "") collector.add(parseRecord(line));
      } catch (error) {
        throw located(error, file, firstLine + offset);
      }
    });
    options.onProgress?.({ stage: `reading, ${counted(firstLine + lines.length - 1, "record")}` });
  }
}
