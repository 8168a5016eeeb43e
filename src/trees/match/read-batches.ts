import { located } from "../../io/errors.js";
import { type Input, inputList, inputName } from "../../io/input.js";
import { readLineBlocks } from "../../io/line-blocks.js";
import { counted } from "../../io/numbers.js";
import type { Forest } from "../forest.js";
import { ForestBuilder } from "../read/forest-builder.js";
import { TreeFile } from "../read/tree-file.js";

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
  onWarning?: (message: string) => void,
): AsyncGenerator<Batch> {
  for (const input of inputList(inputs)) {
    const file = inputName(input);
    let isRecord = false;
    let anyTree = false;
    const reader = new TreeFile(new ForestBuilder(), () => {
      isRecord = true;
    });
    for await (const block of readLineBlocks(input, reader)) {
      const spans: { start: number; end: number; line: number; isRecord: boolean }[] = [];
      try {
        reader.read(block, (start, end) => {
          spans.push({ start, end, line: reader.line, isRecord });
          isRecord = false;
        });
      } catch (error) {
        throw located(error, file, reader.line);
      }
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
    if (!anyTree && reader.passedOver > 0) {
      onWarning?.(`${file} holds ${counted(reader.passedOver, "record")}, but no sessions.`);
    }
  }
}
