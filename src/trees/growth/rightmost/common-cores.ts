import { inCanonicalOrder, withoutRareLabels } from "../../reduced/reduce.js";
import type { WeightedForest } from "../../reduced/weighted-forest.js";
import type { Found, Query } from "../../search.js";
import { Finder, type Steps } from "./steps.js";
import { Uncontained } from "./uncontained.js";

interface Cores {
  trees: readonly number[];
  patterns: readonly Found[] | null;
}

/**
 * Finds the closed patterns of trees that are nearly the same, such as the visits of one crawler, without growing
 * any. Take out the labels that are rare among them, and call a tree a core if all the others contain it. If the
 * rest are too few to make a pattern frequent, every frequent pattern lies in a piece of a core, and so is in all
 * the trees. Then only whole pieces can be closed.
 */
export class CommonCores {
  private readonly steps: Steps;
  private readonly query: Query;
  private readonly byTrees = new Map<string, Cores>();
  private readonly supportsWithCores = new Set<number>();

  constructor(steps: Steps, query: Query) {
    this.steps = steps;
    this.query = query;
  }

  /**
   * The largest patterns that the trees of `nodes` share, or null if that takes growth.
   * Their `support` holds for those that no other tree has.
   */
  of(nodes: Int32Array, support: number): readonly Found[] | null {
    const trees = this.steps.forest.treesOf(nodes);
    const key = trees.join();
    const cores = this.byTrees.get(key) ?? { trees, patterns: this.findCores(trees, support) };
    if (cores.patterns) this.supportsWithCores.add(support);
    // A failure is kept only where it is small, which bounds the memory.
    if (cores.patterns || trees.length <= 16) this.byTrees.set(key, cores);
    return cores.patterns;
  }

  /** The same as `of`, if they were found for these trees before. */
  known(nodes: Int32Array, support: number): readonly Found[] | undefined {
    if (!this.supportsWithCores.has(support)) return undefined;
    return this.byTrees.get(this.steps.forest.treesOf(nodes).join())?.patterns ?? undefined;
  }

  *all(): Generator<{ trees: readonly number[]; patterns: readonly Found[] }> {
    for (const { trees, patterns } of this.byTrees.values()) if (patterns) yield { trees, patterns };
  }

  private findCores(trees: readonly number[], support: number): Found[] | null {
    const { steps } = this;
    const { minSupport, budget } = this.query;
    const reduced = withoutRareLabels(steps.forest, minSupport, steps.embedded, trees);
    const forest = steps.ordered ? reduced : inCanonicalOrder(reduced);
    budget.spend(20 * forest.label.length);
    const finder = new Finder(steps.on(forest), budget);
    const corePieces = new Map<string, Found>();
    let others = 0;
    for (const [tree, weight] of forest.weight.entries()) {
      const pieces = piecesOf(forest, tree, support);
      const holdsAll = (_: number, other: number): boolean =>
        other === tree || pieces.every(([, piece]) => finder.occursIn(piece, other));
      if (forest.weight.every(holdsAll)) for (const [key, piece] of pieces) corePieces.set(key, piece);
      else others += weight;
      if (others >= minSupport) return null;
    }
    const largest = new Uncontained();
    for (const [, piece] of [...corePieces].sort(([a], [b]) => (a < b ? -1 : 1))) largest.add(piece, 0);
    return [...largest.finish(steps, budget)];
  }
}

/** The distinct pieces of a tree, each with a key. */
function piecesOf(forest: WeightedForest, tree: number, support: number): [string, Found][] {
  const { treeStart, end } = forest;
  const pieces = new Map<string, Found>();
  for (let top = treeStart[tree]; top < treeStart[tree + 1]; top = end[top]) {
    const tokens = forest.tokensAt(top);
    pieces.set(tokens.join(), { tokens, length: tokens.length, size: end[top] - top, support });
  }
  return [...pieces];
}
