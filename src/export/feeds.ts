import { located } from "../io/errors.js";
import type { Input } from "../io/input.js";
import { type LineBatch, readLines } from "../io/lines.js";
import { counted } from "../io/numbers.js";
import { type AnyRecord, parseRecord, type Stream } from "../records/read.js";
import { formatTree } from "../records/tree.js";
import type { Progress } from "../search/budget.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";
import { TreeFile } from "../trees/read/tree-file.js";

type Add = (record: AnyRecord) => void;

/** Hands each record to `add`, and says where it stood if that throws. */
export type Feed = (add: Add) => Promise<void>;

export function recordFeed(records: Stream<AnyRecord>): Feed {
  return async (add) => {
    if (typeof records === "string")
      throw new TypeError("Expected a list of records. To read a file, use readRecords.");
    let position = 0;
    for await (const record of records) {
      position++;
      try {
        add(record);
      } catch (error) {
        throw located(error, "records", position);
      }
    }
  };
}

/** Also JSON that is cut or laid out otherwise: it must be refused, and not taken for a tree. */
const JSON_LIKE = /^\ufeff?\s*(\{(["\s}]|$)|\[(["\s{\]]|$))|":/;

/** Reads files of records. A bare CS-LOG tree among them is a session with no id and no times. */
export function fileFeed(inputs: readonly Input[], onProgress?: (progress: Progress) => void): Feed {
  return async (add) => {
    let lines = 0;
    for (const input of inputs) {
      const trees = new TreeFile(new ForestBuilder());
      for await (const batch of readLines(input)) {
        addBatch(batch, trees, add);
        lines += batch.lines.length;
        onProgress?.({ stage: `exporting, ${counted(lines, "line")}` });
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
      else add(parseRecord(lines[at++]));
    } catch (error) {
      throw located(error, file, trees.line);
    }
  }
}

function addTrees(lines: string[], trees: TreeFile, add: Add): void {
  if (lines.every((line) => line.trim() === "")) return;
  trees.builder = new ForestBuilder();
  trees.read(Buffer.from(`${lines.join("\n")}\n`));
  const forest = trees.builder.finish();
  for (let tree = 0; tree < forest.size; tree++)
    add({ type: "session", tree: formatTree(forest.tree(tree)), class: forest.classes[tree] } as AnyRecord);
}
