import { counted } from "../io/numbers.js";
import { feedOf, type Items } from "../records/items.js";
import type { AnyRecord } from "../records/read.js";
import { Forest } from "./forest.js";
import { ForestBuilder } from "./read/forest-builder.js";
import { sessionTree } from "./read/tree-file.js";

/** Trees in any form: a forest, CS-LOG strings, parsed trees or session records. Other records are passed over. */
export type Trees = Forest | Items;

export interface ToForestOptions {
  onWarning?: (message: string) => void;
  /** @internal Sees each session record, with the index of its tree. */
  onSession?: (record: AnyRecord, tree: number) => void;
}

/**
 * Collects trees that are already in memory, or that another function streams, to be mined any number of times.
 * @example
 * const forest = await toForest(ingest("access.log"));
 * console.log(forest.size, forest.tree(0));
 */
export async function toForest(trees: Trees, options: ToForestOptions = {}): Promise<Forest> {
  const { onWarning, onSession } = options;
  const given = await trees;
  if (given instanceof Forest) return given;
  const builder = new ForestBuilder();
  let passedOver = 0;
  const feed = feedOf(given, "trees");
  await feed((record) => {
    const tree = sessionTree(record);
    if (tree === undefined) {
      passedOver++;
    } else {
      builder.addText(tree);
      onSession?.(record, builder.size - 1);
    }
  });
  if (builder.size === 0 && passedOver > 0) {
    const warning = `The input holds ${counted(passedOver, "record")}, but no sessions.`;
    if (onWarning) onWarning(warning);
    else process.emitWarning(warning, "ClicktreesWarning");
  }
  return builder.finish();
}
