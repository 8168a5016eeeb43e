// What no frequent pattern can use is taken out first. Many trees then turn out to be the same.

import { viewOf } from "../../io/kernel.js";
import { EdgeSupports, flatTrees } from "../edge-supports.js";
import type { Forest } from "../forest.js";
import type { TreeKernel } from "../kernel.js";
import type { Query } from "../search.js";
import { BUNDLE, Shapes } from "../shapes.js";
import { clamped, type FlatTrees, type KernelJob, withKernel } from "./kernel-job.js";
import { WeightedForest, WeightedForestBuilder } from "./weighted-forest.js";

/** Which nodes keep their link upwards, as the kernel numbers the rules. */
const LINKS = { toAnyAncestor: 0, toParent: 1, byKnownEdge: 2 };

/** What to keep of the trees. A wanted pattern, and every larger one, lies in a piece that meets the constraints itself. */
export type Cut = Pick<Query, "minSupport" | "minSize" | "contains">;

/** For a search that takes its patterns of one node from the supports of the labels. */
export function withoutLoneNodes({ minSupport, minSize = 1, contains }: Cut): Cut {
  return { minSupport, minSize: Math.max(minSize, 2), contains };
}

/** For induced patterns: drops rare labels, and cuts rare edges. */
export function withoutRareEdges(
  forest: Forest,
  cut: Cut,
  edges = new EdgeSupports(forest, cut.minSupport),
): WeightedForest {
  return withKernel(flatTrees(forest), (job) => {
    cutRareEdges(job, edges, cut);
    return reducedForest(job.kernel, forest.labels.length);
  });
}

/** The same, but the trees stay in the kernel. */
export function cutRareEdges(
  { kernel, pass }: KernelJob,
  { labelSupport, from, to, support }: EdgeSupports,
  { minSupport, minSize = 1, contains = [] }: Cut,
): void {
  // A label with no frequent edge can only stand alone. Where that is not wanted, it is dropped as if it were rare.
  const usable = minSize > 1 ? new Int32Array(labelSupport.length) : labelSupport.slice();
  for (let edge = 0; edge < support.length; edge++) {
    if (support[edge] < minSupport) continue;
    kernel.addEdge(from[edge], to[edge]);
    usable[from[edge]] = labelSupport[from[edge]];
    usable[to[edge]] = labelSupport[to[edge]];
  }
  viewOf(kernel, kernel.labelSupport).set(usable);
  kernel.startReducing(clamped(minSupport), LINKS.byKnownEdge, clamped(minSize));
  for (const label of contains) kernel.requireLabel(label);
  pass(kernel.reduceTrees);
}

/**
 * Drops the nodes whose labels are rare in the trees, or in the `chosen` of them.
 * For embedded patterns, their children go to the next ancestor.
 */
export function withoutRareLabels(
  trees: FlatTrees,
  minSupport: number,
  embedded: boolean,
  chosen?: readonly number[],
): WeightedForest {
  const links = embedded ? LINKS.toAnyAncestor : LINKS.toParent;
  function reduce({ kernel, pass }: KernelJob): WeightedForest {
    pass(kernel.countLabels);
    kernel.startReducing(clamped(minSupport), links, 1);
    pass(kernel.reduceTrees);
    return reducedForest(kernel, trees.labelCount);
  }
  return withKernel(trees, reduce, chosen);
}

function reducedForest(kernel: TreeKernel, labelCount: number): WeightedForest {
  const lists = [kernel.reducedLabels, kernel.reducedParents, kernel.reducedStarts, kernel.reducedWeights];
  const [label, parent, treeStart, weight] = lists.map((list) => viewOf(kernel, list).slice());
  return new WeightedForest(labelCount, label, parent, treeStart, weight);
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
  { label, parent, treeStart, weight, labelCount }: WeightedForest,
  shapes: Shapes,
): Int32Array {
  const leafShape = new Int32Array(labelCount).fill(-1);
  const childCount = new Int32Array(label.length);
  /** Shapes that wait for their parent, above the pieces that are done. */
  const finished = new Int32Array(label.length);
  return weight.map((_, tree) => {
    let top = 0;
    for (let node = treeStart[tree + 1] - 1; node >= treeStart[tree]; node--) {
      const first = top - childCount[node];
      let shape = first === top ? leafShape[label[node]] : -1;
      if (shape < 0) shape = shapes.shapeOf(label[node], finished, first, top);
      if (first === top) leafShape[label[node]] = shape;
      top = first;
      if (parent[node] >= 0) childCount[parent[node]]++;
      finished[top++] = shape;
    }
    return shapes.shapeOf(BUNDLE, finished, 0, top);
  });
}
