import type { Tree } from "../../records/tree.js";
import { Budget } from "../../search/budget.js";
import { seek } from "../../search/sort.js";
import type { Forest } from "../forest.js";
import { limitWorkOnTree, type Target } from "./assignment.js";
import { countOrdered, countUnordered } from "./count-assignments.js";
import { type MatchMode, type Part, TreeIndex } from "./tree-index.js";

const WAY_OUT =
  "Use a pattern with fewer branches. Without --count, match still finds the visits that hold this one.";

/** How often a pattern occurs, in four ways. Each count is at least the one before. */
export interface Occurrences {
  /** The number of trees searched. */
  total: number;
  /** Document occurrences: the trees that hold the pattern. */
  support: number;
  /** Root occurrences: the nodes that its root can map to. */
  roots: number;
  /** Embedding occurrences: the different sets of nodes that it can cover. */
  embeddings: bigint;
  /** Total occurrences: its one-to-one maps into the trees, in which equal branches may trade places. */
  mappings: bigint;
}

/** Counts from the leaves of the pattern up, and never lists an occurrence. */
export function countInForest(forest: Forest, pattern: Tree, mode: MatchMode): Occurrences {
  // A tree that holds only a part of the pattern adds nothing, however hard that part is to count.
  const holders = new Set(new TreeIndex(forest, mode).holders(pattern));
  const index = new TreeIndex(
    forest.filter((tree) => holders.has(tree)),
    mode,
  );
  const counts = { total: forest.size, support: holders.size, roots: 0, embeddings: 0n, mappings: 0n };
  const whole = index.locate(pattern);
  if (!whole) return counts;

  const ways = new Map<Part, bigint[]>();
  const symmetries = new Map<Part, bigint>();
  for (const part of partsFromTheLeavesUp(whole)) {
    const below = part.kinds.map((kind) => ways.get(kind.part) as bigint[]);
    ways.set(part, waysAtRoots(index, part, below, mode));
    let product = 1n;
    for (const kind of part.kinds) {
      const each = symmetries.get(kind.part) as bigint;
      for (let copy = 1; copy <= kind.demand; copy++) product *= BigInt(copy) * each;
    }
    symmetries.set(part, product);
  }
  counts.roots = whole.roots.length;
  for (const count of ways.get(whole) ?? []) counts.embeddings += count;
  // Two maps onto one set of nodes differ by an automorphism of the pattern.
  counts.mappings = counts.embeddings * (symmetries.get(whole) as bigint);
  return counts;
}

function partsFromTheLeavesUp(whole: Part): Part[] {
  const parts = new Set([whole]);
  for (const { kinds } of parts) for (const { part } of kinds) parts.add(part);
  return [...parts].sort((a, b) => a.id - b.id);
}

/** For each root of `part`, the sets of nodes that it can cover there. `below` holds the same for each kind. */
function waysAtRoots(index: TreeIndex, part: Part, below: bigint[][], { ordered }: MatchMode): bigint[] {
  const { from, to, treeOf } = index.layout;
  const { kinds, roots } = part;
  if (kinds.length === 0) return new Array(roots.length).fill(1n);
  if (kinds.length === 1 && kinds[0].demand === 1) {
    const targets = kinds[0].part.roots;
    const sums = [0n];
    for (const count of below[0]) sums.push(sums[sums.length - 1] + count);
    return Array.from(roots, (root) => sums[seek(targets, to[root])] - sums[seek(targets, from[root])]);
  }

  const budget = new Budget({}, "");
  const weight = (target: Target): bigint => below[target.kind][target.index];
  return Array.from(roots, (root, at) => {
    if (at === 0 || treeOf[root] !== treeOf[roots[at - 1]])
      limitWorkOnTree(budget, "counting the occurrences", WAY_OUT);
    for (const kind of kinds)
      budget.spend(seek(kind.part.roots, to[root]) - seek(kind.part.roots, from[root]));
    const assignment = index.assignment(part, root, "roots");
    return ordered ? countOrdered(assignment, weight) : countUnordered(assignment, weight, budget);
  });
}
