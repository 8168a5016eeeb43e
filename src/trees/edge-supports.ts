import { IntStack } from "../search/int-stack.js";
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
  readonly from = new IntStack();
  readonly to = new IntStack();
  readonly support = new IntStack();
  private readonly lastTree = new IntStack();
  /** Open addressing: an edge number, or 0 for a free slot. */
  private slots = new Int32Array(1 << 12);

  constructor(forest: Forest, minSupport: number) {
    this.labelSupport = labelSupports(forest);
    this.edgeOf = new Int32Array(forest.label.length);
    this.add(-1, -1);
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
    const { labelSupport, edgeOf } = this;
    for (let node = treeStart[tree] + 1; node < treeStart[tree + 1]; node++) {
      const to = label[node];
      if (labelSupport[to] < minSupport || parent[node] < 0) continue;
      const from = label[parent[node]];
      if (labelSupport[from] < minSupport) continue;
      const edge = this.slots[this.slotOf(from, to)] || this.add(from, to);
      edgeOf[node] = edge;
      if (this.lastTree.items[edge] === tree) continue;
      this.lastTree.items[edge] = tree;
      this.support.items[edge] += copies ? copies[tree] : 1;
    }
  }

  private slotOf(from: number, to: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(Math.imul(from, 0x9e3779b1) ^ to, 0x85ebca6b);
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (
      slots[slot] !== 0 &&
      (this.to.items[slots[slot]] !== to || this.from.items[slots[slot]] !== from)
    ) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private add(from: number, to: number): number {
    const edge = this.support.length;
    this.from.push(from);
    this.to.push(to);
    this.support.push(0);
    this.lastTree.push(-1);
    if (edge * 2 > this.slots.length) {
      this.slots = new Int32Array(this.slots.length * 4);
      for (let known = 1; known < edge; known++) {
        this.slots[this.slotOf(this.from.items[known], this.to.items[known])] = known;
      }
    }
    this.slots[this.slotOf(from, to)] = edge;
    return edge;
  }
}
