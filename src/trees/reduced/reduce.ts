// What no frequent pattern can use is taken out first. Many trees then turn out to be the same.

import { IntStack } from "../../search/int-stack.js";
import { EdgeSupports, labelSupports } from "../edge-supports.js";
import type { Forest } from "../forest.js";
import { BUNDLE, Shapes } from "../shapes.js";
import { type WeightedForest, WeightedForestBuilder } from "./weighted-forest.js";

/** For induced patterns: drops rare labels, and cuts rare edges. */
export function withoutRareEdges(forest: Forest, minSupport: number): WeightedForest {
  const { labelSupport, edgeOf, support } = new EdgeSupports(forest, minSupport);
  const edgeSupport = support.items;
  const reducer = new Reducer(
    forest,
    labelSupport,
    minSupport,
    (node) => edgeSupport[edgeOf[node]] >= minSupport,
  );
  for (let tree = 0; tree < forest.size; tree++) reducer.add(tree, 1);
  return reducer.builder.finish(forest.labels.length);
}

/** For embedded patterns: drops the nodes of rare labels, and hands their children to the next ancestor. */
export function withoutRareLabels(forest: Forest, minSupport: number): WeightedForest {
  const labelSupport = labelSupports(forest);
  const reducer = new Reducer(forest, labelSupport, minSupport, () => true);
  for (let tree = 0; tree < forest.size; tree++) reducer.add(tree, 1);
  return reducer.builder.finish(forest.labels.length);
}

/** Some of the trees, without the labels that are rare among them. */
export function narrowed(
  forest: WeightedForest,
  trees: readonly number[],
  minSupport: number,
  embedded: boolean,
): WeightedForest {
  const { label, parent, treeStart, weight } = forest;
  const supports = new Int32Array(forest.labelCount);
  for (const tree of trees) {
    for (const held of new Set(label.subarray(treeStart[tree], treeStart[tree + 1])))
      supports[held] += weight[tree];
  }
  const keepsLink = (node: number): boolean => embedded || supports[label[parent[node]]] >= minSupport;
  const reducer = new Reducer(forest, supports, minSupport, keepsLink);
  for (const tree of trees) reducer.add(tree, weight[tree]);
  return reducer.builder.finish(forest.labelCount);
}

type Source = Pick<WeightedForest, "label" | "parent" | "treeStart">;

const NONE = -1;

/** Copies trees piece by piece. A node that is kept and linked hangs from its nearest ancestor that is kept. */
class Reducer {
  readonly builder = new WeightedForestBuilder();
  private readonly source: Source;
  private readonly labelSupport: Int32Array;
  private readonly minSupport: number;
  private readonly keepsLink: (node: number) => boolean;
  /** For each node of the tree at hand, counted from its first: its nearest kept ancestor or itself. */
  private nearestKept = new Int32Array(0);
  // For each node that is kept, in the order met.
  private label = new Int32Array(0);
  private above = new Int32Array(0);
  private top = new Int32Array(0);
  private nextInPiece = new Int32Array(0);
  private lastInPiece = new Int32Array(0);
  private copy = new Int32Array(0);

  constructor(
    source: Source,
    labelSupport: Int32Array,
    minSupport: number,
    keepsLink: (node: number) => boolean,
  ) {
    this.source = source;
    this.labelSupport = labelSupport;
    this.minSupport = minSupport;
    this.keepsLink = keepsLink;
  }

  add(tree: number, weight: number): void {
    const count = this.sortIntoPieces(tree);
    const { builder, label, above, nextInPiece, copy } = this;
    for (let root = 0; root < count; root++) {
      if (above[root] !== NONE) continue;
      for (let node = root; node !== NONE; node = nextInPiece[node]) {
        copy[node] = builder.addNode(label[node], node === root ? NONE : copy[above[node]]);
      }
    }
    builder.endTree(weight);
  }

  /** Returns the number of nodes that are kept. */
  private sortIntoPieces(tree: number): number {
    const { label, parent, treeStart } = this.source;
    const first = treeStart[tree];
    const stop = treeStart[tree + 1];
    if (stop - first > this.top.length) this.makeRoom(2 * (stop - first));
    const { labelSupport, minSupport, nearestKept, above, top, nextInPiece, lastInPiece } = this;
    let count = 0;
    for (let node = first; node < stop; node++) {
      const ancestor = parent[node] < 0 ? NONE : nearestKept[parent[node] - first];
      nearestKept[node - first] = ancestor;
      if (labelSupport[label[node]] < minSupport) continue;
      const kept = count++;
      nearestKept[node - first] = kept;
      this.label[kept] = label[node];
      nextInPiece[kept] = NONE;
      above[kept] = ancestor !== NONE && this.keepsLink(node) ? ancestor : NONE;
      top[kept] = above[kept] === NONE ? kept : top[ancestor];
      if (above[kept] !== NONE) nextInPiece[lastInPiece[top[kept]]] = kept;
      lastInPiece[top[kept]] = kept;
    }
    return count;
  }

  private makeRoom(size: number): void {
    this.nearestKept = new Int32Array(size);
    this.label = new Int32Array(size);
    this.above = new Int32Array(size);
    this.top = new Int32Array(size);
    this.nextInPiece = new Int32Array(size);
    this.lastInPiece = new Int32Array(size);
    this.copy = new Int32Array(size);
  }
}

/** Puts siblings in canonical order, and so merges the trees that differ in order alone. */
export function inCanonicalOrder(forest: WeightedForest): WeightedForest {
  const shapes = new Shapes();
  const builder = new WeightedForestBuilder();
  const weights = new Map<number, number>();
  shapesOfTrees(forest, shapes).forEach((shape, tree) => {
    weights.set(shape, (weights.get(shape) ?? 0) + forest.weight[tree]);
  });
  for (const [shape, weight] of weights) {
    const tokens = shapes.tokens(shape);
    builder.addTokens({ tokens, length: tokens.length });
    builder.endTree(weight);
  }
  return builder.finish(forest.labelCount);
}

/** Each tree as the bundle of its pieces. */
export function shapesOfTrees(
  { label, parent, end, treeStart, weight }: WeightedForest,
  shapes: Shapes,
): Int32Array {
  const pieces = new IntStack();
  return weight.map((_, tree) => {
    pieces.length = 0;
    for (let top = treeStart[tree]; top < treeStart[tree + 1]; top = end[top]) {
      pieces.push(shapes.shapeOfTree(label, parent, top, end[top]));
    }
    return shapes.shapeOf(BUNDLE, pieces.items, 0, pieces.length);
  });
}
