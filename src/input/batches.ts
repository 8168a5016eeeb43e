import { type Input, inputName } from "../io/input.js";
import { readLineBlocks } from "../io/lines.js";
import type { Forest } from "../trees/forest.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";
import { TreeFile } from "../trees/read/tree-file.js";
import { readBlock, warnOfNoSessions } from "./forest.js";
import { graphsAreNoTrees, openInputs, type ReadInputOptions } from "./open.js";

/** The trees that one read brought in. */
export interface Batch {
  forest: Forest;
  file: string;
  /** Where a tree came from: its line, with the number of that, and whether it is a session record. */
  source(tree: number): { text: string; line: number; isRecord: boolean };
}

/** Reads what `readForest` reads, but gives out the trees as they arrive and keeps none. */
export async function* readBatches(
  inputs: Input | readonly Input[],
  options: ReadInputOptions = {},
): AsyncGenerator<Batch> {
  for await (const { content, input } of openInputs(inputs, options)) {
    if (content === "graphs") throw graphsAreNoTrees(input);
    const file = inputName(input);
    let isRecord = false;
    let anyTree = false;
    const reader = new TreeFile(new ForestBuilder(), () => {
      isRecord = true;
    });
    for await (const block of readLineBlocks(input, reader)) {
      const spans: { start: number; end: number; line: number; isRecord: boolean }[] = [];
      readBlock(reader, input, block, (start, end) => {
        spans.push({ start, end, line: reader.line, isRecord });
        isRecord = false;
      });
      const forest = reader.builder.finish();
      reader.builder = new ForestBuilder();
      anyTree ||= forest.size > 0;
      yield {
        forest,
        file,
        source: (tree) => ({
          ...spans[tree],
          text: block.toString("utf8", spans[tree].start, spans[tree].end),
        }),
      };
    }
    if (!anyTree) warnOfNoSessions(reader, input, options);
  }
}
