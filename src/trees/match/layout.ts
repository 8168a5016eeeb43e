import { type Forest, subtreeEnds } from "../forest.js";

/**
 * A forest numbered so that the nodes which may take a pattern node's children are one range: breadth first,
 * where those are the children, or in preorder, where they are the descendants. One search then serves both.
 */
export class Layout {
  /** Children of a pattern node that maps to `v` map into `from[v]` up to `to[v]`. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The first node that is to the right of each node, and not below it. */
  readonly after: Int32Array;
  /** No node before `firstHost[v]` has `v`, or any later node, in its range. */
  readonly firstHost: Int32Array;
  readonly treeOf: Int32Array;
  private readonly labelStart: Int32Array;
  private readonly byLabel: Int32Array;

  constructor(forest: Forest, embedded: boolean) {
    const nodes = forest.label.length;
    const end = subtreeEnds(forest.parent);
    const next = new Int32Array(nodes);
    for (let node = 0; node < nodes; node++) next[node] = node + 1;
    this.treeOf = new Int32Array(nodes);
    this.firstHost = new Int32Array(nodes);
    for (let tree = 0; tree < forest.size; tree++) {
      for (let node = forest.treeStart[tree]; node < forest.treeStart[tree + 1]; node++) {
        this.treeOf[node] = tree;
        this.firstHost[node] = forest.treeStart[tree];
      }
    }
    this.from = embedded ? next : new Int32Array(nodes);
    this.to = embedded ? end : new Int32Array(nodes);
    this.after = embedded ? end : next;
    const label = embedded ? forest.label : this.numberBreadthFirst(forest, end);

    this.labelStart = new Int32Array(forest.labels.length + 1);
    this.byLabel = new Int32Array(nodes);
    for (let node = 0; node < nodes; node++) this.labelStart[label[node]]++;
    for (let at = 1; at < this.labelStart.length; at++) this.labelStart[at] += this.labelStart[at - 1];
    for (let node = nodes - 1; node >= 0; node--) this.byLabel[--this.labelStart[label[node]]] = node;
  }

  /** In rising order. */
  nodesLabelled(label: number): Int32Array {
    return this.byLabel.subarray(this.labelStart[label], this.labelStart[label + 1]);
  }

  /** Fills in the ranges, and returns the labels in the new order. */
  private numberBreadthFirst(forest: Forest, end: Int32Array): Int32Array {
    const queue = new Int32Array(end.length);
    const label = new Int32Array(end.length);
    for (let head = 0, tail = 0; head < end.length; head++) {
      if (head === tail) queue[tail++] = head;
      const node = queue[head];
      label[head] = forest.label[node];
      this.from[head] = tail;
      for (let child = node + 1; child < end[node]; child = end[child]) {
        this.firstHost[tail] = head;
        queue[tail++] = child;
      }
      this.to[head] = tail;
    }
    return label;
  }
}
