// Embedded subtrees as in M. Zaki, "Efficiently mining frequent trees in a forest" (2002): one node is above
// another in the pattern exactly when it is in the tree.

import { flatTrees } from "../../edge-supports.js";
import type { Forest } from "../../forest.js";
import { withoutRareLabels } from "../../reduced/reduce.js";
import type { Found, Query } from "../../search.js";
import { CommonCores } from "../rightmost/common-cores.js";
import { grow } from "../rightmost/grow.js";
import type { Level, Steps } from "../rightmost/steps.js";
import { Uncontained } from "../rightmost/uncontained.js";
import { Branches } from "./branches.js";
import { OrderedEmbeddedSteps } from "./ordered-steps.js";
import { UnorderedEmbeddedSteps } from "./unordered-steps.js";

const BAND_RATIO = 0.84;

/** Embedded patterns in which sibling order matters. */
export function searchOrderedEmbedded(forest: Forest, query: Query): Iterable<Found> {
  return search(
    new OrderedEmbeddedSteps(withoutRareLabels(flatTrees(forest), query.minSupport, true)),
    query,
  );
}

/** Embedded patterns in which sibling order does not matter. */
export function searchEmbedded(forest: Forest, query: Query): Iterable<Found> {
  const reduced = withoutRareLabels(flatTrees(forest), query.minSupport, true);
  return search(new UnorderedEmbeddedSteps(reduced, query.budget), query);
}

function search(steps: Steps, query: Query): Iterable<Found> {
  if (query.keep === "all") return grow(steps, query);
  return query.keep === "closed" && query.rises ? closedInBands(steps, query) : closedOrMaximal(steps, query);
}

/** No closed pattern is known until a search ends. Coming down in small steps lets the caller stop early. */
function* closedInBands(steps: Steps, query: Query): Generator<Found> {
  let above = Number.POSITIVE_INFINITY;
  for (let threshold = 2 * query.minSupport; above > query.minSupport; above = threshold) {
    threshold = Math.max(Math.floor(threshold * BAND_RATIO), query.minSupport);
    for (const pattern of closedOrMaximal(steps, { ...query, minSupport: threshold })) {
      if (pattern.support < above) yield pattern;
    }
  }
}

/** Collects the patterns that growth cannot rule out, and keeps those that no other contains. */
function closedOrMaximal(steps: Steps, query: Query): Iterable<Found> {
  const { forest } = steps;
  const isClosed = query.keep === "closed";
  // A superpattern may have any root, and needs just one node more. Pruning may not lean on patterns beyond that size.
  const wider = { ...query, roots: undefined, maxSize: query.maxSize + 1 };
  const fillNodes = query.maxSize >= forest.label.length;
  const commonCores = new CommonCores(steps, query);
  const branches = new Branches(steps, query.budget);
  const nextLabels = fillNodes ? (level: Level) => branches.nextLabels(level) : undefined;
  const candidates = new Uncontained();
  for (const pattern of grow(steps, wider, { commonCores, fillNodes, nextLabels })) {
    const { nodes, size, support, extendedSupport } = pattern;
    if (extendedSupport >= (isClosed ? support : query.minSupport) && size < wider.maxSize) continue;
    query.budget.spend(30 * size);
    candidates.add(pattern, isClosed ? familyOf(forest.treesOf(nodes), support) : 0);
  }
  for (const { trees, patterns } of commonCores.all()) {
    for (const core of patterns) {
      if (core.size > wider.maxSize) candidates.add(core, isClosed ? familyOf(trees, core.support) : 0);
    }
  }
  return candidates.finish(steps, query.budget);
}

/** Equal for patterns of the same trees, and never for two of unequal support. */
function familyOf(trees: readonly number[], support: number): number {
  let hash = 0;
  for (const tree of trees) hash = Math.imul(hash ^ (hash >>> 15) ^ tree, 0x85ebca6b) + 1;
  return support * 2 ** 22 + (hash >>> 10);
}
