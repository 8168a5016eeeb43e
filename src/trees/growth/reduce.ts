// What no frequent pattern can use is taken out first. Many trees then turn out to be the same.

import { IntStack } from "../../mining/int-stack.js";
import { EdgeSupports, labelSupports } from "../edge-supports.js";
import type { Forest } from "../forest.js";
import { BUNDLE, Shapes } from "../shapes.js";
import { type WeightedForest, WeightedForestBuilder } from "./weighted-forest.js";

const DROPPED = -1;

/** For induced patterns: drops rare labels, and cuts rare edges. */
export function withoutRareEdges(forest: Forest, minSupport: number): WeightedForest {
  const { label, parent, treeStart } = forest;
  const { labelSupport, edgeOf, support } = new EdgeSupports(forest, minSupport);
  const edgeSupport = support.items;
  const builder = new WeightedForestBuilder();
  const copy = new Int32Array(label.length);
  const end = new Int32Array(label.length);
  for (let tree = 0; tree < forest.size; tree++) {
    const first = treeStart[tree];
    const last = treeStart[tree + 1] - 1;
    for (let node = last; node >= first; node--) {
      if (end[node] === 0) end[node] = node + 1;
      if (node > first && end[parent[node]] === 0) end[parent[node]] = end[node];
    }
    for (let top = first; top <= last; top++) {
      if (labelSupport[label[top]] < minSupport || edgeSupport[edgeOf[top]] >= minSupport) continue;
      copy[top] = builder.addNode(label[top], -1);
      for (let node = top + 1; node < end[top]; ) {
        if (edgeSupport[edgeOf[node]] < minSupport) {
          node = end[node];
        } else {
          copy[node] = builder.addNode(label[node], copy[parent[node]]);
          node++;
        }
      }
    }
    builder.endTree(1);
  }
  return builder.finish(forest.labels.length);
}

/** For embedded patterns: drops the nodes of rare labels, and hands their children to the next ancestor. */
export function withoutRareLabels(forest: Forest, minSupport: number): WeightedForest {
  const { label, parent, treeStart } = forest;
  const labelSupport = labelSupports(forest);
  const builder = new WeightedForestBuilder();
  const nearestKept = new Int32Array(label.length);
  for (let tree = 0; tree < forest.size; tree++) {
    for (let node = treeStart[tree]; node < treeStart[tree + 1]; node++) {
      const above = parent[node] < 0 ? DROPPED : nearestKept[parent[node]];
      nearestKept[node] =
        labelSupport[label[node]] < minSupport ? above : builder.addNode(label[node], above);
    }
    builder.endTree(1);
  }
  return builder.finish(forest.labels.length);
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
