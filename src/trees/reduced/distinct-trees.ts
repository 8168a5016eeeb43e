import { IntStack } from "../../search/int-stack.js";
import { sortBy } from "../../search/sort.js";
import type { EdgeSupports } from "../edge-supports.js";
import type { Forest } from "../forest.js";
import type { Query } from "../search.js";
import { BUNDLE, Shapes } from "../shapes.js";

type Cut = Pick<Query, "minSupport" | "minSize" | "contains">;

/** What is left of a forest without its infrequent edges. Trees that have become equal count as one. */
export interface DistinctTrees {
  shapes: Shapes;
  /** For each distinct tree, smallest first, a bundle of its pieces of two or more nodes. */
  bundles: Int32Array;
  /** How many trees of the forest each stands for. */
  weight: Int32Array;
}

export function distinctTrees(forest: Forest, edges: EdgeSupports, query: Cut): DistinctTrees {
  const cutter = new TreeCutter(forest, edges, query);
  const { shapes } = cutter;
  const bundleOfTree = new Int32Array(forest.size);
  for (let tree = 0; tree < forest.size; tree++) bundleOfTree[tree] = cutter.cut(tree);

  const copies = new Int32Array(shapes.count);
  const found = new IntStack();
  for (let tree = 0; tree < forest.size; tree++) {
    const bundle = bundleOfTree[tree];
    if (bundle < 0) continue;
    if (copies[bundle] === 0) found.push(bundle);
    copies[bundle] += forest.copies ? forest.copies[tree] : 1;
  }
  return smallestFirst(
    shapes,
    found.view(),
    found.view().map((bundle) => copies[bundle]),
  );
}

export function smallestFirst(shapes: Shapes, bundles: Int32Array, weight: Int32Array): DistinctTrees {
  const sizes = bundles.map((bundle) => shapes.size.items[bundle]);
  const { order } = sortBy(sizes, 1 + sizes.reduce((most, size) => Math.max(most, size), 0));
  return { shapes, bundles: order.map((tree) => bundles[tree]), weight: order.map((tree) => weight[tree]) };
}

class TreeCutter {
  readonly shapes = new Shapes();
  private readonly forest: Forest;
  private readonly edges: EdgeSupports;
  private readonly query: Cut;
  /** Shapes that wait for their parent, and that parent. */
  private readonly waiting = new IntStack();
  private readonly waitingFor = new IntStack();
  private readonly pieces = new IntStack();
  private readonly leafShape: Int32Array;

  constructor(forest: Forest, edges: EdgeSupports, query: Cut) {
    this.forest = forest;
    this.edges = edges;
    this.query = query;
    this.leafShape = new Int32Array(forest.labels.length).fill(-1);
  }

  /** The bundle of a tree's pieces, or -1 if it has no frequent edge. */
  cut(tree: number): number {
    const { shapes, leafShape } = this;
    const { minSupport } = this.query;
    const { label, parent, treeStart } = this.forest;
    const { edgeOf } = this.edges;
    const support = this.edges.support.items;
    const root = treeStart[tree];
    const nodes = treeStart[tree + 1] - root;
    const waiting = this.waiting.reserve(nodes);
    const waitingFor = this.waitingFor.reserve(nodes);
    const pieces = this.pieces.reserve(nodes);
    let top = 0;
    let pieceCount = 0;
    for (let node = root + nodes - 1; node >= root; node--) {
      let first = top;
      while (first > 0 && waitingFor[first - 1] === node) first--;
      const attached = support[edgeOf[node]] >= minSupport;
      if (first === top && !attached) continue;

      let shape = first === top ? leafShape[label[node]] : -1;
      if (shape < 0) shape = shapes.shapeOf(label[node], waiting, first, top);
      if (first === top) leafShape[label[node]] = shape;
      top = first;
      if (attached) {
        waiting[top] = shape;
        waitingFor[top++] = parent[node];
      } else if (this.canHoldWanted(shape)) {
        pieces[pieceCount++] = shape;
      }
    }
    return pieceCount === 0 ? -1 : shapes.shapeOf(BUNDLE, pieces, 0, pieceCount);
  }

  /** A wanted pattern, and every larger one, lies in a piece that meets the constraints itself. */
  private canHoldWanted(piece: number): boolean {
    const { minSize = 1, contains } = this.query;
    if (this.shapes.size.items[piece] < minSize) return false;
    if (contains === undefined || contains.length === 0) return true;
    const tokens = this.shapes.tokens(piece);
    return contains.every((label) => tokens.includes(label));
  }
}
