import { IntStack } from "../../search/int-stack.js";
import { subtreeEnds } from "../forest.js";
import { type Found, UP } from "../search.js";

/**
 * Distinct trees, each weighted by the number of trees that it stands for. Nodes are in preorder.
 * A tree that lost its rare parts may have fallen into several pieces, which still count as one tree.
 */
export class WeightedForest {
  readonly labelCount: number;
  readonly label: Int32Array;
  /** The parent of each node, or -1 for the root of a piece. */
  readonly parent: Int32Array;
  readonly treeStart: Int32Array;
  readonly weight: Int32Array;
  private derived: { end: Int32Array; top: Int32Array; treeOf: Int32Array } | undefined;

  constructor(
    labelCount: number,
    label: Int32Array,
    parent: Int32Array,
    treeStart: Int32Array,
    weight: Int32Array,
  ) {
    this.labelCount = labelCount;
    this.label = label;
    this.parent = parent;
    this.treeStart = treeStart;
    this.weight = weight;
  }

  /** The first node after each node's subtree. */
  get end(): Int32Array {
    return (this.derived ?? this.derive()).end;
  }

  /** The root of each node's piece. */
  get top(): Int32Array {
    return (this.derived ?? this.derive()).top;
  }

  get treeOf(): Int32Array {
    return (this.derived ?? this.derive()).treeOf;
  }

  /** Put off, since the default miner needs none of these. */
  private derive(): NonNullable<WeightedForest["derived"]> {
    const { parent, treeStart } = this;
    const top = new Int32Array(parent.length);
    const treeOf = new Int32Array(parent.length);
    for (let node = 0, tree = 0; node < parent.length; node++) {
      if (node === treeStart[tree + 1]) tree++;
      treeOf[node] = tree;
      top[node] = parent[node] < 0 ? node : top[parent[node]];
    }
    this.derived = { end: subtreeEnds(parent), top, treeOf };
    return this.derived;
  }

  /** The trees of some nodes, which must be grouped by tree. */
  treesOf(nodes: Int32Array): number[] {
    const trees: number[] = [];
    for (let at = 0; at < nodes.length; at++) {
      if (at === 0 || this.treeOf[nodes[at]] !== this.treeOf[nodes[at - 1]])
        trees.push(this.treeOf[nodes[at]]);
    }
    return trees;
  }

  /** The token string of the subtree at `root`, without its closing steps. */
  tokensAt(root: number): Int32Array {
    const tokens = [this.label[root]];
    for (let node = root + 1; node < this.end[root]; node++) {
      for (let open = node - 1; open !== this.parent[node]; open = this.parent[open]) tokens.push(UP);
      tokens.push(this.label[node]);
    }
    return Int32Array.from(tokens);
  }
}

/** Collects trees node by node, and merges those that come out the same. */
export class WeightedForestBuilder {
  private readonly label = new IntStack();
  private readonly parent = new IntStack();
  private readonly treeStart = new IntStack();
  private readonly weight = new IntStack();
  /** From a hash to the tree that has it. Trees whose hashes collide take the following numbers. */
  private readonly byHash = new Map<number, number>();
  private start = 0;
  private hash = 0;

  constructor() {
    this.treeStart.push(0);
  }

  get nodeCount(): number {
    return this.label.length;
  }

  /** Adds the next node in preorder, and returns its number. */
  addNode(label: number, parent: number): number {
    const node = this.label.length;
    this.label.push(label);
    this.parent.push(parent);
    const mixed = Math.imul(this.hash ^ (this.hash >>> 15) ^ label, 0x85ebca6b);
    this.hash = (mixed + (parent < 0 ? 0x9e3779b1 : node - parent)) | 0;
    return node;
  }

  addTokens({ tokens, length }: Pick<Found, "tokens" | "length">): void {
    for (let at = 0, open = -1; at < length; at++) {
      open = tokens[at] === UP ? this.parent.items[open] : this.addNode(tokens[at], open);
    }
  }

  /** Returns the number of the tree, or -1 if it has no nodes. */
  endTree(weight: number): number {
    if (this.label.length === this.start) return -1;
    let hash = this.hash >> 2;
    this.hash = 0;
    for (let known = this.byHash.get(hash); known !== undefined; known = this.byHash.get(++hash)) {
      if (!this.isCopyOf(known)) continue;
      this.weight.items[known] += weight;
      this.label.length = this.parent.length = this.start;
      return known;
    }
    this.byHash.set(hash, this.weight.length);
    this.weight.push(weight);
    this.start = this.label.length;
    this.treeStart.push(this.start);
    return this.weight.length - 1;
  }

  finish(labelCount: number): WeightedForest {
    const { label, parent, treeStart, weight } = this;
    return new WeightedForest(labelCount, label.view(), parent.view(), treeStart.view(), weight.view());
  }

  private isCopyOf(tree: number): boolean {
    const label = this.label.items;
    const parent = this.parent.items;
    const shift = this.start - this.treeStart.items[tree];
    if (this.treeStart.items[tree + 1] + shift !== this.label.length) return false;
    for (let node = this.start; node < this.label.length; node++) {
      if (label[node] !== label[node - shift]) return false;
      if (parent[node - shift] !== (parent[node] < 0 ? -1 : parent[node] - shift)) return false;
    }
    return true;
  }
}
