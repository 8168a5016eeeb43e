import { IntStack } from "../../search/int-stack.js";
import { sortBy } from "../../search/sort.js";
import type { EdgeSupports } from "../edge-supports.js";
import type { Forest } from "../forest.js";
import type { Query } from "../search.js";
import { Shapes } from "../shapes.js";
import { shapesOfTrees, withoutRareEdges } from "./reduce.js";

type Cut = Pick<Query, "minSupport" | "minSize" | "contains">;

/** What is left of a forest without its infrequent edges. Trees that differ only in order count as one. */
export interface DistinctTrees {
  shapes: Shapes;
  /** For each distinct tree, smallest first, a bundle of its pieces of two or more nodes. */
  bundles: Int32Array;
  /** How many trees of the forest each stands for. */
  weight: Int32Array;
}

export function distinctTrees(forest: Forest, edges: EdgeSupports, query: Cut): DistinctTrees {
  const { minSupport, minSize = 1, contains = [] } = query;
  const reduced = withoutRareEdges(forest, minSupport, edges, false);
  const shapes = new Shapes();
  // A wanted pattern, and every larger one, lies in a piece that meets the constraints itself.
  function canHoldWanted(piece: number): boolean {
    if (shapes.size.items[piece] < minSize) return false;
    const tokens = contains.length > 0 ? shapes.tokens(piece) : [];
    return contains.every((label) => tokens.includes(label));
  }
  const bundleOfTree = shapesOfTrees(
    reduced,
    shapes,
    minSize > 2 || contains.length > 0 ? canHoldWanted : undefined,
  );

  const copies = new Int32Array(shapes.count);
  const found = new IntStack();
  for (let tree = 0; tree < bundleOfTree.length; tree++) {
    const bundle = bundleOfTree[tree];
    if (bundle < 0) continue;
    if (copies[bundle] === 0) found.push(bundle);
    copies[bundle] += reduced.weight[tree];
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
