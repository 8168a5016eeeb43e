import { IntStack } from "../../../search/int-stack.js";
import type { WeightedForest } from "../../reduced/weighted-forest.js";

/** The data nodes of one label. */
export interface LabelGroup {
  label: number;
  nodes: Int32Array;
  support: number;
}

export type LabelTest = (label: number) => boolean;

/** Sorts data nodes by their label, and keeps the labels that are frequent. */
export class LabelGroups {
  private readonly forest: WeightedForest;
  private readonly seen = new IntStack();
  // For each label. The counts are zero between calls.
  private readonly count: Int32Array;
  private readonly support: Int32Array;
  private readonly lastTree: Int32Array;
  private readonly next: Int32Array;

  constructor(forest: WeightedForest) {
    this.forest = forest;
    this.count = new Int32Array(forest.labelCount);
    this.support = new Int32Array(forest.labelCount);
    this.lastTree = new Int32Array(forest.labelCount);
    this.next = new Int32Array(forest.labelCount);
  }

  /** The groups of the wanted labels from `least` up, highest support last. Each keeps the order of `nodes`. */
  of(nodes: IntStack, least: number, minSupport: number, isWanted?: LabelTest): LabelGroup[] {
    const { count, support, next, seen } = this;
    this.tally(nodes);
    let total = 0;
    for (let at = 0; at < seen.length; at++) {
      const label = seen.items[at];
      const kept = label >= least && support[label] >= minSupport && (!isWanted || isWanted(label));
      next[label] = kept ? total : -1;
      if (kept) total += count[label];
    }
    const groups: LabelGroup[] = [];
    const sorted = total > 0 ? this.distribute(nodes, total) : undefined;
    for (let at = 0; at < seen.length; at++) {
      const label = seen.items[at];
      if (sorted && next[label] >= 0) {
        const members = sorted.subarray(next[label] - count[label], next[label]);
        groups.push({ label, nodes: members, support: support[label] });
      }
      count[label] = 0;
    }
    return groups.length > 1 ? groups.sort((a, b) => a.support - b.support || b.label - a.label) : groups;
  }

  private tally({ items, length }: IntStack): void {
    const { count, support, lastTree, seen } = this;
    const { label: labelOf, treeOf, weight } = this.forest;
    seen.length = 0;
    for (let at = 0; at < length; at++) {
      const label = labelOf[items[at]];
      const tree = treeOf[items[at]];
      if (count[label]++ === 0) {
        seen.push(label);
        support[label] = weight[tree];
      } else if (lastTree[label] !== tree) {
        support[label] += weight[tree];
      }
      lastTree[label] = tree;
    }
  }

  private distribute({ items, length }: IntStack, total: number): Int32Array {
    const { next } = this;
    const { label } = this.forest;
    const sorted = new Int32Array(total);
    for (let at = 0; at < length; at++) {
      if (next[label[items[at]]] >= 0) sorted[next[label[items[at]]]++] = items[at];
    }
    return sorted;
  }
}
