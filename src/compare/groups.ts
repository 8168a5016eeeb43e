import type { Segment } from "../records/outcome.js";
import { Forest } from "../trees/forest.js";
import type { Visits } from "./visit-facts.js";

/** Two groups of visits in one forest. */
export interface Groups {
  forest: Forest;
  /** 1 for each tree of group B. */
  inB: Uint8Array;
  names: readonly [a: string, b: string];
  /** The page that B reached and A did not. */
  goal?: string;
  /** Visits that are in neither group. */
  leftOut: number;
  /** Who made a visit, where a source could account for a difference. Like visits give the same object. */
  segmentOf?: (tree: number) => Segment;
}

export function joinGroups(first: Visits, second: Visits, names: Groups["names"]): Groups {
  const [a, b] = [first.forest, second.forest];
  const labels = [...new Set([...a.labels, ...b.labels])].sort();
  const numbers = new Map(labels.map((name, number) => [name, number]));
  const label = new Int32Array(a.label.length + b.label.length);
  const parent = new Int32Array(label.length);
  const treeStart = new Int32Array(a.size + b.size + 1);
  function copy(part: Forest, firstNode: number, firstTree: number): void {
    const renumbered = part.labels.map((name) => numbers.get(name) as number);
    for (let node = 0; node < part.label.length; node++) {
      label[firstNode + node] = renumbered[part.label[node]];
      parent[firstNode + node] = part.parent[node] < 0 ? -1 : firstNode + part.parent[node];
    }
    for (let tree = 0; tree <= part.size; tree++)
      treeStart[firstTree + tree] = firstNode + part.treeStart[tree];
  }
  copy(a, 0, 0);
  copy(b, a.label.length, a.size);
  const inB = new Uint8Array(a.size + b.size).fill(1, a.size);
  const segmentOf = (tree: number): Segment =>
    inB[tree] ? second.facts.segment(tree - a.size) : first.facts.segment(tree);
  return { forest: new Forest(labels, label, parent, treeStart), inB, names, leftOut: 0, segmentOf };
}
