// A part's trees and ids as they lie in memory, since several tasks read them.

import type { IdentifiedTrees } from "../../../export/long-tables.js";
import { Cells } from "../../../export/long-tables.js";
import { Forest } from "../../../trees/forest.js";
import { NewFile, newPath, readStretch, type Stretch } from "../../tasks/files.js";

export type TreeFile = Record<"labels" | "label" | "parent" | "treeStart" | "ids" | "idStart", Stretch>;

export function saveTrees(folder: string, { forest, ids }: IdentifiedTrees): Promise<TreeFile> {
  return NewFile.with(newPath(folder, "trees"), (file) => {
    function add({ buffer, byteOffset, byteLength }: ArrayBufferView): Stretch {
      file.write(new Uint8Array(buffer, byteOffset, byteLength));
      return file.cut();
    }
    return {
      labels: add(Buffer.from(JSON.stringify(forest.labels))),
      label: add(forest.label),
      parent: add(forest.parent),
      treeStart: add(forest.treeStart),
      ids: add(ids.bytes),
      idStart: add(ids.start),
    };
  });
}

export function loadForest(file: TreeFile): Forest {
  const [label, parent, treeStart] = [file.label, file.parent, file.treeStart].map(
    (stretch) => new Int32Array(readStretch(stretch).buffer),
  );
  return new Forest(labelsOf(file), label, parent, treeStart);
}

export function loadTrees(file: TreeFile): IdentifiedTrees {
  return {
    forest: loadForest(file),
    ids: new Cells(readStretch(file.ids), new Uint32Array(readStretch(file.idStart).buffer)),
  };
}

/** The trees of all the parts, in order. */
export function loadAll(files: TreeFile[]): Forest {
  const labels = [...new Set(files.flatMap(labelsOf))].sort();
  const numbers = new Map(labels.map((name, number) => [name, number]));
  const label = new Int32Array(files.reduce((sum, file) => sum + file.label.length / 4, 0));
  const parent = new Int32Array(label.length);
  const treeStart = new Int32Array(files.reduce((sum, file) => sum + file.treeStart.length / 4 - 1, 1));
  let [nodes, trees] = [0, 0];
  for (const file of files) {
    const part = loadForest(file);
    const renumbered = part.labels.map((name) => numbers.get(name) as number);
    for (let node = 0; node < part.label.length; node++) {
      label[nodes + node] = renumbered[part.label[node]];
      parent[nodes + node] = part.parent[node] < 0 ? -1 : nodes + part.parent[node];
    }
    for (let tree = 0; tree <= part.size; tree++) treeStart[trees + tree] = nodes + part.treeStart[tree];
    nodes += part.label.length;
    trees += part.size;
  }
  return new Forest(labels, label, parent, treeStart);
}

function labelsOf(file: TreeFile): string[] {
  return JSON.parse(readStretch(file.labels).toString());
}
