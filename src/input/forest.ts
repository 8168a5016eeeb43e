import type { ReadGraphsOptions } from "../graphs/formats/graph-file.js";
import { located } from "../io/errors.js";
import { type Input, inputName } from "../io/input.js";
import { readLineBlocks } from "../io/lines.js";
import { counted } from "../io/numbers.js";
import { checkRecord } from "../records/check.js";
import type { AnyRecord } from "../records/read.js";
import type { Forest } from "../trees/forest.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";
import { TreeFile } from "../trees/read/tree-file.js";
import { graphsAreNoTrees, openInputs, type ReadInputOptions } from "./open.js";

/** For `readForest`. */
export interface ReadForestOptions extends ReadInputOptions {
  /** @internal Sees each session record, with the index of its tree. Without it, records need not be parsed. */
  onSession?: (record: AnyRecord, tree: number) => void;
  /** @internal Takes the other records, checked, and the graphs of graph files. Without it, they are passed over. */
  onRecord?: (record: AnyRecord) => void;
}

/**
 * Reads files of logs, session records or bare CS-LOG trees, compressed or not, and recognises which each holds.
 * @example
 * const forest = await readForest(["monday.ndjson", "access.log"]);
 * console.log(await mine(forest, { top: 5 }));
 */
export async function readForest(
  inputs: Input | readonly Input[],
  options: ReadForestOptions = {},
): Promise<Forest> {
  const builder = new ForestBuilder();
  await readInto(builder, inputs, options);
  return builder.finish();
}

/** @internal Visits go to the builder, straight from the bytes. */
export async function readInto(
  builder: ForestBuilder,
  inputs: Input | readonly Input[],
  options: ReadForestOptions & ReadGraphsOptions,
): Promise<void> {
  const { onProgress, onSession, onRecord } = options;
  for await (const { content, input } of openInputs(inputs, options)) {
    if (content === "graphs") {
      if (!onRecord) throw graphsAreNoTrees(input);
      const { readGraphs } = await import("../graphs/formats/graph-file.js");
      for (const graph of await readGraphs(input, options)) onRecord(graph);
      continue;
    }
    const before = builder.size;
    const file = new TreeFile(builder, onSession && ((record) => onSession(record, builder.size - 1)));
    file.onOther = (record): void => {
      if (!onRecord) return;
      checkRecord(record);
      onRecord(record);
    };
    for await (const block of readLineBlocks(input, file)) {
      readBlock(file, input, block);
      onProgress?.({ stage: `reading, ${counted(builder.size, "visit")}` });
    }
    if (builder.size === before && !onRecord) warnOfNoSessions(file, input, options);
  }
}

/** @internal */
export function readBlock(
  file: TreeFile,
  input: Input,
  block: Buffer,
  onTree?: (start: number, end: number) => void,
): void {
  try {
    file.read(block, onTree);
  } catch (error) {
    throw located(error, inputName(input), file.line);
  }
}

/** @internal */
export function warnOfNoSessions(
  { passedOver }: TreeFile,
  input: Input,
  { onWarning }: ReadInputOptions,
): void {
  if (passedOver > 0)
    onWarning?.(`${inputName(input)} holds ${counted(passedOver, "record")}, but no sessions.`);
}
