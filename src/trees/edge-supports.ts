import { PairTable } from "../search/pair-table.js";
import type { Forest } from "./forest.js";

/** For each label, the number of trees that have it. */
export function labelSupports({ labels, label, treeStart, copies }: Forest): Int32Array {
  const support = new Int32Array(labels.length);
  const countedUpTo = new Int32Array(labels.length);
  for (let tree = 0; tree < treeStart.length - 1; tree++) {
    const end = treeStart[tree + 1];
    const weight = copies ? copies[tree] : 1;
    for (let node = treeStart[tree]; node < end; node++) {
      if (countedUpTo[label[node]] === end) continue;
      countedUpTo[label[node]] = end;
      support[label[node]] += weight;
    }
  }
  return support;
}

/** The supports of the patterns of one and two nodes. Edges between labels below `minSupport` are left out. */
export class EdgeSupports {
  readonly labelSupport: Int32Array;
  /** For each node, the number of the edge from its parent. Edge 0 stands for none, and has no support. */
  readonly edgeOf: Int32Array;
  private readonly pairs = new PairTable();
  readonly from = this.pairs.first;
  readonly to = this.pairs.second;
  readonly support = this.pairs.support;

  constructor(forest: Forest, minSupport: number) {
    this.labelSupport = labelSupports(forest);
    this.edgeOf = new Int32Array(forest.label.length);
    this.pairs.add(-1, -1, -1, 0);
    for (let tree = 0; tree < forest.size; tree++) this.countTree(forest, tree, minSupport);
  }

  /** For each label, the highest support of an edge from it or to it. */
  strongestByLabel(): Int32Array {
    const strongest = new Int32Array(this.labelSupport.length);
    for (let edge = 1; edge < this.support.length; edge++) {
      const support = this.support.items[edge];
      const from = this.from.items[edge];
      const to = this.to.items[edge];
      if (support > strongest[from]) strongest[from] = support;
      if (support > strongest[to]) strongest[to] = support;
    }
    return strongest;
  }

  private countTree({ label, parent, treeStart, copies }: Forest, tree: number, minSupport: number): void {
    const { labelSupport, edgeOf, pairs } = this;
    for (let node = treeStart[tree] + 1; node < treeStart[tree + 1]; node++) {
      const to = label[node];
      if (labelSupport[to] < minSupport || parent[node] < 0) continue;
      const from = label[parent[node]];
      if (labelSupport[from] < minSupport) continue;
      edgeOf[node] = pairs.add(from, to, tree, copies ? copies[tree] : 1);
    }
  }
}
