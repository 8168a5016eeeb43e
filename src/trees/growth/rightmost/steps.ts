import type { Budget } from "../../../search/budget.js";
import { IntStack } from "../../../search/int-stack.js";
import type { WeightedForest } from "../../reduced/weighted-forest.js";
import { type Found, UP } from "../../search.js";

/** Where a pattern's open node can be, given all that is written before it. */
export interface Level {
  /** Each data node once, grouped by tree. No whole embedding is ever listed. */
  readonly nodes: Int32Array;
}

/** One meaning of "occurs", as the effect of each token of a pattern on its occurrences. */
export interface Steps<L extends Level = Level> {
  readonly forest: WeightedForest;
  /** Whether sibling order is part of a pattern. */
  readonly ordered: boolean;
  /** Whether an edge of a pattern may skip nodes. */
  readonly embedded: boolean;
  /** The same meaning, in other trees. */
  on(forest: WeightedForest): Steps<L>;
  /** Opens a pattern node at `nodes`, which are among those that `above` reaches. A root has no `above`. */
  open(nodes: Int32Array, above: L | undefined): L;
  /** Adds to `reached` the data nodes that can be the open node's next child. */
  reach(level: L, reached: IntStack): void;
  /** Steps back up to the parent. It may give nothing if no tree has room for a further node from there. */
  close(level: L): L | undefined;
}

/** What a step costs beside its lists, in the units of `Budget.spend`. */
export const STEP_COST = 100;

/** Looks for single patterns in single trees. */
export class Finder {
  private readonly steps: Steps;
  private readonly budget: Budget;
  private readonly reached = new IntStack();

  constructor(steps: Steps, budget: Budget) {
    this.steps = steps;
    this.budget = budget;
  }

  /** The pattern's last token must be a label. */
  occursIn({ tokens, length }: Pick<Found, "tokens" | "length">, tree: number): boolean {
    const { steps, reached } = this;
    const { treeStart } = steps.forest;
    reached.pushRange(treeStart[tree], treeStart[tree + 1]);
    let level: Level | undefined;
    for (let at = 0; at < length; at++) {
      if (level && tokens[at] === UP) {
        level = steps.close(level);
      } else {
        if (level) steps.reach(level, reached);
        this.budget.spend(STEP_COST + reached.length);
        const nodes = this.takeReached(tokens[at]);
        level = nodes.length > 0 ? steps.open(nodes, level) : undefined;
      }
      if (!level) return false;
    }
    return true;
  }

  private takeReached(wanted: number): Int32Array {
    const { label } = this.steps.forest;
    const { items, length } = this.reached;
    let kept = 0;
    for (let at = 0; at < length; at++) if (label[items[at]] === wanted) items[kept++] = items[at];
    this.reached.length = 0;
    return items.slice(0, kept);
  }
}
