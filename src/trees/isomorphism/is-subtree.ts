import type { Tree } from "../../records/tree.js";
import { Matcher } from "../matcher.js";
import { Shapes } from "../shapes.js";
import { numbered } from "./numbered.js";
import { occursUnrooted } from "./unrooted.js";

/** For `isSubtree`. */
export interface SubtreeOptions {
  /** Ignore which end of an edge is the parent, in both trees. */
  unrooted?: boolean;
}

/**
 * Whether a one-to-one map from `pattern` into `tree` keeps labels and edges, by the algorithm of Shamir and Tsur.
 * The order of siblings does not matter, and the pattern's root may map to any node.
 * @example
 * isSubtree("a c -1", "r a b -1 c -1 -1"); // true
 */
export function isSubtree(
  pattern: string | Tree,
  tree: string | Tree,
  options: SubtreeOptions = {},
): boolean {
  const [small, large] = numbered(pattern, tree).trees;
  if (small.labels.length > large.labels.length) return false;
  if (options.unrooted) return occursUnrooted(small, large);
  const shapes = new Shapes();
  const [patternShape, treeShape] = [small, large].map(({ labels, parents }) =>
    shapes.shapeOfTree(labels, parents, 0, labels.length),
  );
  return new Matcher(shapes).occursIn(patternShape, treeShape);
}
