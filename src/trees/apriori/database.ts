import type { Budget } from "../../search/budget.js";
import { IntStack } from "../../search/int-stack.js";
import { Matcher } from "../matcher.js";
import { shapesOfTrees } from "../reduced/reduce.js";
import type { WeightedForest } from "../reduced/weighted-forest.js";
import { Shapes } from "../shapes.js";

/** The trees that hold a pattern. */
export interface Holders {
  /** Ascending numbers of distinct trees. */
  readonly trees: readonly number[];
  readonly support: number;
}

/** The distinct trees, as shapes in which patterns are counted. */
export class Database {
  readonly shapes = new Shapes();
  private readonly forest: WeightedForest;
  private readonly shapeOfTree: Int32Array;
  private readonly matcher: Matcher;
  private readonly budget: Budget;
  private readonly suspects = new IntStack();

  constructor(forest: WeightedForest, budget: Budget) {
    this.forest = forest;
    this.budget = budget;
    this.shapeOfTree = shapesOfTrees(forest, this.shapes);
    this.matcher = new Matcher(this.shapes, budget);
  }

  /** The holders of each label, and of each edge from it, in one pass. Both are in the order of labels. */
  labelsAndEdges(): [label: number, holders: Holders, edges: [label: number, holders: Holders][]][] {
    const { label, parent, treeOf, weight } = this.forest;
    const ITSELF = -1;
    const tallies = new Map<number, Map<number, { trees: number[]; support: number }>>();
    const note = (from: number, to: number, tree: number): void => {
      const row = tallies.get(from) ?? new Map();
      const tally = row.get(to) ?? { trees: [], support: 0 };
      if (tally.trees.at(-1) === tree) return;
      tally.trees.push(tree);
      tally.support += weight[tree];
      tallies.set(from, row.set(to, tally));
    };
    for (let node = 0; node < label.length; node++) {
      note(label[node], ITSELF, treeOf[node]);
      if (parent[node] >= 0) note(label[parent[node]], label[node], treeOf[node]);
    }
    return byKey(tallies).map(([from, row]) => {
      const [[, itself], ...edges] = byKey(row);
      return [from, itself, edges];
    });
  }

  /** Counts a pattern in the trees that hold all of its `parts`. Gives up once `minSupport` is out of reach. */
  count(pattern: number, parts: readonly Holders[], minSupport: number): Holders | undefined {
    const { weight } = this.forest;
    const suspects = this.common(parts);
    let support = 0;
    for (const tree of suspects) support += weight[tree];
    const trees: number[] = [];
    for (let at = 0; at < suspects.length && support >= minSupport; at++) {
      this.budget.spend(this.shapes.size.items[this.shapeOfTree[suspects[at]]]);
      if (this.matcher.occursIn(pattern, this.shapeOfTree[suspects[at]])) trees.push(suspects[at]);
      else support -= weight[suspects[at]];
    }
    if (support < minSupport) return undefined;
    return { trees: parts.find((part) => part.support === support)?.trees ?? trees, support };
  }

  private common(parts: readonly Holders[]): Int32Array {
    const [fewest, ...others] = [...new Set(parts.map(({ trees }) => trees))].sort(
      (a, b) => a.length - b.length,
    );
    const common = this.suspects.reserve(fewest.length);
    common.set(fewest);
    let length = fewest.length;
    for (const trees of others) {
      let kept = 0;
      for (let at = 0, other = 0; at < length; at++) {
        while (other < trees.length - 1 && trees[other] < common[at]) other++;
        if (trees[other] === common[at]) common[kept++] = common[at];
      }
      length = kept;
      this.budget.spend(trees.length);
    }
    return common.subarray(0, length);
  }
}

function byKey<T>(map: Map<number, T>): [number, T][] {
  return [...map].sort(([a], [b]) => a - b);
}
