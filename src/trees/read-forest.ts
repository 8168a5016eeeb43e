import { located } from "../io/errors.js";
import { type Input, inputList, inputName } from "../io/input.js";
import { readLineBlocks } from "../io/line-blocks.js";
import { counted } from "../io/numbers.js";
import type { AnyRecord, Stream } from "../records/read.js";
import type { Progress } from "../search/budget.js";
import { Forest } from "./forest.js";
import { ForestBuilder } from "./read/forest-builder.js";
import { sessionTree, TreeFile } from "./read/tree-file.js";

/** Trees in any form: a forest, or CS-LOG strings and session records. Other records are passed over. */
export type Trees = Forest | Stream<string | AnyRecord>;

export interface ReadForestOptions {
  onProgress?: (progress: Progress) => void;
  onWarning?: (message: string) => void;
  /** @internal Sees each session record, with the index of its tree. */
  onSession?: (record: AnyRecord, tree: number) => void;
}

/** Reads files of session records or bare CS-LOG trees, compressed or not. */
export async function readForest(
  inputs: Input | readonly Input[],
  options: ReadForestOptions = {},
): Promise<Forest> {
  const { onProgress, onWarning, onSession } = options;
  const builder = new ForestBuilder();
  for (const input of inputList(inputs)) {
    const before = builder.size;
    const file = new TreeFile(builder, onSession && ((record) => onSession(record, builder.size - 1)));
    for await (const block of readLineBlocks(input, file)) {
      try {
        file.read(block);
      } catch (error) {
        throw located(error, inputName(input), file.line);
      }
      onProgress?.({ stage: `reading, ${counted(builder.size, "tree")}` });
    }
    if (builder.size === before && file.passedOver > 0) {
      onWarning?.(`${inputName(input)} holds ${counted(file.passedOver, "record")}, but no sessions.`);
    }
  }
  return builder.finish();
}

/** Collects trees that are already in memory, or that another function streams. */
export async function toForest(trees: Trees): Promise<Forest> {
  if (trees instanceof Forest) return trees;
  if (typeof trees === "string")
    throw new TypeError("Expected a list of trees. To read a file, use readForest.");
  const builder = new ForestBuilder();
  let position = 0;
  for await (const item of trees) {
    position++;
    try {
      const tree = typeof item === "string" ? item : sessionTree(item);
      if (tree !== undefined) builder.addText(tree);
    } catch (error) {
      throw located(error, "trees", position);
    }
  }
  return builder.finish();
}
