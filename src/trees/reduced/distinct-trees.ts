import { IntStack } from "../../search/int-stack.js";
import { sortBy } from "../../search/sort.js";
import type { EdgeSupports } from "../edge-supports.js";
import type { Forest } from "../forest.js";
import { Shapes } from "../shapes.js";
import { type Cut, shapesOfTrees, withoutLoneNodes, withoutRareEdges } from "./reduce.js";

/** What is left of a forest without its infrequent edges. Trees that differ only in order count as one. */
export interface DistinctTrees {
  shapes: Shapes;
  /** For each distinct tree, smallest first, a bundle of its pieces of two or more nodes. */
  bundles: Int32Array;
  /** How many trees of the forest each stands for. */
  weight: Int32Array;
}

export function distinctTrees(forest: Forest, edges: EdgeSupports, cut: Cut): DistinctTrees {
  const reduced = withoutRareEdges(forest, withoutLoneNodes(cut), edges);
  const shapes = new Shapes();
  const bundleOfTree = shapesOfTrees(reduced, shapes);

  const copies = new Int32Array(shapes.count);
  const found = new IntStack();
  for (let tree = 0; tree < bundleOfTree.length; tree++) {
    const bundle = bundleOfTree[tree];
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
