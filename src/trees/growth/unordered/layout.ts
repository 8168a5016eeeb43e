import type { DistinctTrees } from "../../reduced/distinct-trees.js";
import { BUNDLE } from "../../shapes.js";

/** More steps than any tree is deep. */
export const NEVER = 0x3fffffff;

/**
 * The distinct trees, node by node. Each tree lies breadth first with its siblings in canonical order, so the
 * children, and the parents, of an ascending list of nodes ascend too. Siblings of one label form a group.
 */
export class Layout {
  readonly label: Int32Array;
  /** -1 for the root of a piece. */
  readonly parent: Int32Array;
  readonly childStart: Int32Array;
  readonly childEnd: Int32Array;
  /** The subtree at each node. */
  readonly shape: Int32Array;
  readonly groupStart: Int32Array;
  readonly groupEnd: Int32Array;
  /** Equal for two nodes exactly when their groups hold the same subtrees. */
  readonly groupShape: Int32Array;
  /** The steps up to the nearest ancestor at which a pattern could go on with another child. */
  readonly stepsToFork: Int32Array;
  readonly tree: Int32Array;
  readonly trees: DistinctTrees;
  /** The number of nodes in the largest tree. */
  readonly largestTree: number;
  private length = 0;

  constructor(trees: DistinctTrees) {
    const { shapes, bundles } = trees;
    let nodes = 0;
    for (let tree = 0; tree < bundles.length; tree++) nodes += shapes.size.items[bundles[tree]];
    this.trees = trees;
    this.largestTree = bundles.length > 0 ? shapes.size.items[bundles[bundles.length - 1]] : 0;
    this.label = new Int32Array(nodes);
    this.parent = new Int32Array(nodes);
    this.childStart = new Int32Array(nodes);
    this.childEnd = new Int32Array(nodes);
    this.groupStart = new Int32Array(nodes);
    this.groupEnd = new Int32Array(nodes);
    this.groupShape = new Int32Array(nodes);
    this.stepsToFork = new Int32Array(nodes);
    this.tree = new Int32Array(nodes);
    this.shape = new Int32Array(nodes);
    for (let tree = 0; tree < bundles.length; tree++) this.addTree(tree);
  }

  /** The first child of a node whose label is at least `least`, or the end of its children. */
  firstChildFrom(node: number, least: number): number {
    const { label } = this;
    let low = this.childStart[node];
    let count = this.childEnd[node] - low;
    if (count === 0 || label[low] >= least) return low;
    // The sign bit picks the half, since a branch on it could not be predicted.
    for (; count > 1; count -= count >> 1) low += (count >> 1) & ((label[low + (count >> 1)] - least) >> 31);
    return low + 1;
  }

  /** About how many steps `firstChildFrom` takes. */
  searchSteps(node: number): number {
    return 33 - Math.clz32(this.childEnd[node] - this.childStart[node]);
  }

  private addTree(tree: number): void {
    const first = this.length;
    this.addChildren(this.trees.bundles[tree], -1, tree);
    for (let node = first; node < this.length; node++) {
      this.childStart[node] = this.length;
      this.addChildren(this.shape[node], node, tree);
      this.childEnd[node] = this.length;
    }
  }

  private addChildren(shape: number, parent: number, tree: number): void {
    const { shapes } = this.trees;
    const label = shapes.label.items;
    const children = shapes.children.items;
    const end = shapes.childStart.items[shape + 1];
    for (let at = shapes.childStart.items[shape]; at < end; ) {
      let size = 1;
      while (at + size < end && label[children[at + size]] === label[children[at]]) size++;
      const start = this.length;
      for (let member = 0; member < size; member++) this.shape[start + member] = children[at + member];
      const groupShape = size === 1 ? children[at] : shapes.shapeOf(BUNDLE, this.shape, start, start + size);
      const forks = at + 1 < end;
      for (let node = start; node < start + size; node++) {
        this.label[node] = label[children[at]];
        this.parent[node] = parent;
        this.tree[node] = tree;
        this.groupStart[node] = start;
        this.groupEnd[node] = start + size;
        this.groupShape[node] = groupShape;
        this.stepsToFork[node] =
          parent < 0 ? NEVER : forks ? 1 : Math.min(this.stepsToFork[parent] + 1, NEVER);
      }
      this.length += size;
      at += size;
    }
  }
}
