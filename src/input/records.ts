import { located } from "../io/errors.js";
import type { Input } from "../io/input.js";
import { type LineBatch, readLines } from "../io/lines.js";
import { counted } from "../io/numbers.js";
import { type Feed, toRecord } from "../records/items.js";
import { type AnyRecord, JSON_LIKE, parseRecord } from "../records/read.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";
import { TreeFile } from "../trees/read/tree-file.js";
import { graphsAreNoTrees, openInputs, type ReadInputOptions } from "./open.js";

type Add = (record: AnyRecord) => void;

/** Every record of some files, for a reader that keeps no forest. A bare CS-LOG tree is a session with no id. */
export function fileFeed(inputs: readonly Input[], options: ReadInputOptions = {}): Feed {
  return async (add) => {
    let lines = 0;
    for await (const { content, input } of openInputs(inputs, options)) {
      if (content === "graphs") throw graphsAreNoTrees(input);
      const trees = new TreeFile(new ForestBuilder());
      for await (const batch of readLines(input)) {
        addBatch(batch, trees, add);
        lines += batch.lines.length;
        options.onProgress?.({ stage: `reading, ${counted(lines, "line")}` });
      }
    }
  };
}

function addBatch({ file, firstLine, lines }: LineBatch, trees: TreeFile, add: Add): void {
  for (let at = 0; at < lines.length; ) {
    // Trees are read a run at a time, since one line alone can suit two dialects.
    const start = at;
    while (at < lines.length && !JSON_LIKE.test(lines[at])) at++;
    trees.line = firstLine + start;
    try {
      if (at > start) addTrees(lines.slice(start, at), trees, add);
      else add(toRecord(parseRecord(lines[at++])));
    } catch (error) {
      throw located(error, file, trees.line);
    }
  }
}

function addTrees(lines: string[], trees: TreeFile, add: Add): void {
  if (lines.every((line) => line.trim() === "")) return;
  trees.builder = new ForestBuilder();
  trees.read(Buffer.from(`${lines.join("\n")}\n`));
  for (const session of trees.builder.finish()) add(session);
}
