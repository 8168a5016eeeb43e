// Closed and maximal patterns by their one-node extensions, after Y. Chi et al., "CMTreeMiner" (2004). The pruning
// is that of J. Wang and J. Han, "BIDE" (2004), carried from sequences to trees.

import type { WeightedForest } from "../../reduced/weighted-forest.js";
import type { Query } from "../../search.js";
import { CommonCores } from "../rightmost/common-cores.js";
import type { Grown, Pruning } from "../rightmost/grow.js";
import type { LabelTest } from "../rightmost/label-groups.js";
import { Insertions } from "./insertions.js";
import type { InducedLevel, OrderedInducedSteps } from "./steps.js";

/** Judges ordered induced patterns by the nodes that their trees could add to them. */
export class Closure implements Pruning<InducedLevel> {
  readonly commonCores: CommonCores;
  readonly fillNodes = true;
  private readonly forest: WeightedForest;
  private readonly insertions: Insertions;

  constructor(steps: OrderedInducedSteps, query: Query) {
    this.commonCores = new CommonCores(steps, query);
    this.forest = steps.forest;
    this.insertions = new Insertions(steps.forest, query.budget);
  }

  /** If the very next child has one label everywhere, no closed pattern passes over it. */
  nextLabels({ nodes, free }: InducedLevel): LabelTest | undefined {
    const { label, end } = this.forest;
    let forced: number | undefined;
    for (let at = 0; at < nodes.length; at++) {
      const child = free ? free[at] : nodes[at] + 1;
      if (child === end[nodes[at]] || (at > 0 && label[child] !== forced)) return undefined;
      forced = label[child];
    }
    return (next) => next === forced;
  }

  /** If one insertion keeps every place of the last node, it keeps the support of all that grows from there. */
  canPrune(pattern: Grown): boolean {
    const { nodes, size } = pattern;
    const { parent, top } = this.forest;
    for (let at = 0; at < nodes.length; at++) if (nodes[at] - top[nodes[at]] + 1 === size) return false;
    this.insertions.load(pattern);
    let common: Set<number> | undefined;
    for (let at = 0; at < nodes.length; at++) {
      // A younger sibling allows all that its elder does.
      if (size > 1 && at > 0 && parent[nodes[at]] === parent[nodes[at - 1]]) continue;
      const shared = new Set<number>();
      for (const insertion of this.insertions.before(nodes[at])) {
        if (!common || common.has(insertion)) shared.add(insertion);
      }
      if (shared.size === 0) return false;
      common = shared;
    }
    return true;
  }

  /** Whether some pattern with one more node has at least this support. */
  hasExtension(pattern: Grown, support: number): boolean {
    if (pattern.isCore) return false;
    if (pattern.extendedSupport >= support) return true;
    const { treeOf, weight } = this.forest;
    this.insertions.load(pattern);
    const roots = this.ancestors(pattern.nodes, this.insertions.closePath());
    const tallies = new Map<number, { support: number; tree: number }>();
    let unseen = pattern.support;
    let best = 0;
    for (let at = 0; best < support && best + unseen >= support; ) {
      const tree = treeOf[roots[at]];
      for (; at < roots.length && treeOf[roots[at]] === tree; at++) {
        for (const insertion of this.insertions.anywhere(roots[at])) {
          let tally = tallies.get(insertion);
          if (!tally) {
            if (unseen < support) continue;
            tally = { support: 0, tree: -1 };
            tallies.set(insertion, tally);
          }
          if (tally.tree === tree) continue;
          tally.tree = tree;
          tally.support += weight[tree];
          best = Math.max(best, tally.support);
        }
      }
      unseen -= weight[tree];
    }
    return best >= support;
  }

  private ancestors(nodes: Int32Array, steps: number): number[] {
    const { parent } = this.forest;
    const ancestors: number[] = [];
    for (let at = 0; at < nodes.length; at++) {
      let node = nodes[at];
      for (let step = 0; step < steps; step++) node = parent[node];
      if (ancestors.at(-1) !== node) ancestors.push(node);
    }
    return ancestors;
  }
}
