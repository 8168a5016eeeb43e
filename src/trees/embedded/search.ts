// Embedded subtrees as in M. Zaki, "Efficiently mining frequent trees in a forest" (2002): one node is above
// another in the pattern exactly when it is in the tree.

import type { Forest } from "../forest.js";
import { type Grown, grow } from "../growth/grow.js";
import { inCanonicalOrder, withoutRareLabels } from "../growth/reduce.js";
import type { Steps } from "../growth/steps.js";
import type { WeightedForest } from "../growth/weighted-forest.js";
import { wholePieces } from "../growth/whole-pieces.js";
import type { Found, Query } from "../search.js";
import { OrderedEmbeddedSteps } from "./ordered-steps.js";
import { Uncontained } from "./uncontained.js";
import { UnorderedEmbeddedSteps } from "./unordered-steps.js";

/** Embedded patterns in which sibling order matters. */
export function searchOrderedEmbedded(forest: Forest, query: Query): Iterable<Found> {
  return search(
    withoutRareLabels(forest, query.minSupport),
    (trees) => new OrderedEmbeddedSteps(trees),
    query,
  );
}

/** Embedded patterns in which sibling order does not matter. */
export function searchEmbedded(forest: Forest, query: Query): Iterable<Found> {
  const reduced = inCanonicalOrder(withoutRareLabels(forest, query.minSupport));
  return search(reduced, (trees) => new UnorderedEmbeddedSteps(trees, query.budget), query);
}

function search(
  forest: WeightedForest,
  stepsOn: (forest: WeightedForest) => Steps,
  query: Query,
): Iterable<Found> {
  const steps = stepsOn(forest);
  if (query.keep === "all") return grow(steps, query);

  // A pattern of any root can contain one that is asked for, and one more node is enough to show that it does.
  const wider = { ...query, roots: undefined, maxSize: query.maxSize + 1 };
  const fillNodes = query.maxSize >= forest.label.length;
  const isClosed = query.keep === "closed";
  const candidates = new Uncontained();
  for (const pattern of grow(steps, wider, { fillNodes })) {
    const rivalSupport = isClosed ? pattern.support : query.minSupport;
    if (pattern.extendedSupport >= rivalSupport && pattern.size < wider.maxSize) continue;
    candidates.add(pattern, isClosed ? hashOfTrees(forest, pattern) : 0);
  }
  for (const piece of wholePieces(steps, query)) candidates.add(piece, isClosed ? -piece.support : 0);
  return candidates.finish(forest.labelCount, stepsOn, query.budget);
}

/** Equal for patterns of the same trees, and never for two of unequal support. */
function hashOfTrees({ treeOf }: WeightedForest, { nodes, support }: Grown): number {
  let hash = 0;
  for (let at = 0; at < nodes.length; at++) {
    if (at > 0 && treeOf[nodes[at]] === treeOf[nodes[at - 1]]) continue;
    hash = Math.imul(hash ^ (hash >>> 15) ^ treeOf[nodes[at]], 0x85ebca6b) + 1;
  }
  return support * 2 ** 22 + (hash >>> 10);
}
