import { Forest } from "../trees/forest.js";
import { type Packed, pack, unpack } from "./packed.js";

/** Trees as JSON. A node of depth 0 begins the next tree. */
export interface PackedForest {
  labels: string[];
  label: Packed;
  depth: Packed;
}

/** Packs the given trees of a forest, and only the labels that they use. */
export function packForest(
  { labels, label, parent, treeStart }: Forest,
  trees: Iterable<number>,
): PackedForest {
  const nodes: number[] = [];
  const depths = new Int32Array(label.length);
  const used = new Uint8Array(labels.length);
  for (const tree of trees) {
    for (let node = treeStart[tree]; node < treeStart[tree + 1]; node++) {
      depths[node] = parent[node] < 0 ? 0 : depths[parent[node]] + 1;
      used[label[node]] = 1;
      nodes.push(node);
    }
  }
  const kept: string[] = [];
  const numbers = labels.map((name, at) => (used[at] ? kept.push(name) - 1 : -1));
  return {
    labels: kept,
    label: pack(nodes.map((node) => numbers[label[node]])),
    depth: pack(nodes.map((node) => depths[node])),
  };
}

export function unpackForest({ labels, label, depth }: PackedForest): Forest {
  const depths = unpack(depth);
  const parent = new Int32Array(depths.length);
  const latestAt = [-1];
  const treeStart: number[] = [];
  for (let node = 0; node < depths.length; node++) {
    if (depths[node] === 0) treeStart.push(node);
    parent[node] = latestAt[depths[node]];
    latestAt[depths[node] + 1] = node;
  }
  treeStart.push(depths.length);
  return new Forest(labels, unpack(label), parent, Int32Array.from(treeStart));
}
