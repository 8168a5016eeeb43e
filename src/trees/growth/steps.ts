import { IntStack } from "../../mining/int-stack.js";
import { type Found, UP } from "../search.js";
import type { WeightedForest } from "./weighted-forest.js";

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
  /** Opens a pattern node at `nodes`, which are among those that `above` reaches. A root has no `above`. */
  open(nodes: Int32Array, above: L | undefined): L;
  /** Adds to `reached` the data nodes that can be the open node's next child. */
  reach(level: L, reached: IntStack): void;
  /** Steps back up to the parent. It may give nothing if no tree has room for a further node from there. */
  close(level: L): L | undefined;
}

const NOWHERE = new Int32Array(0);

/** Looks up single patterns. */
export class Finder {
  private readonly steps: Steps;
  private readonly reached = new IntStack();

  constructor(steps: Steps) {
    this.steps = steps;
  }

  /** The data nodes that the last node of a pattern maps to, within `trees`, which must be ascending. */
  find({ tokens, length }: Pick<Found, "tokens" | "length">, trees: Iterable<number>): Int32Array {
    const { steps, reached } = this;
    const { treeStart } = steps.forest;
    reached.length = 0;
    for (const tree of trees) {
      for (let node = treeStart[tree]; node < treeStart[tree + 1]; node++) reached.push(node);
    }
    let level: Level | undefined;
    for (let at = 0; at < length; at++) {
      if (level && tokens[at] === UP) {
        level = steps.close(level);
      } else {
        if (level) steps.reach(level, reached);
        const nodes = this.takeReached(tokens[at]);
        level = nodes.length > 0 ? steps.open(nodes, level) : undefined;
      }
      if (!level) break;
    }
    return level?.nodes ?? NOWHERE;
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
