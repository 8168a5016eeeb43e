import type { Budget } from "../../../search/budget.js";
import type { Kind } from "../../placement.js";
import type { WeightedForest } from "../../reduced/weighted-forest.js";
import type { LabelTest } from "../rightmost/label-groups.js";
import type { Level, Steps } from "../rightmost/steps.js";

/** The levels of either embedded mode. */
interface EmbeddedLevel extends Level {
  readonly free?: Int32Array;
  readonly children?: Kind;
}

/** In place of an owner, for a label that was met at the top of a branch or under two owners. */
const SHARED = -1;

/**
 * Finds a child that no closed pattern leaves out. A branch is a whole data subtree that is still free below the open
 * node. If every occurrence has a branch of one label, and the labels inside it are found nowhere else there, then
 * its top can be put above just those children that have them, whatever else the pattern goes on to add.
 */
export class Branches {
  private readonly forest: WeightedForest;
  private readonly ordered: boolean;
  private readonly budget: Budget;
  // For each label: the label of the branch that it was met in, and the call in which that was.
  private readonly owner: Int32Array;
  private readonly metIn: Float64Array;
  private call = 0;

  constructor({ forest, ordered }: Steps, budget: Budget) {
    this.forest = forest;
    this.ordered = ordered;
    this.budget = budget;
    this.owner = new Int32Array(forest.labelCount);
    this.metIn = new Float64Array(forest.labelCount);
  }

  /** If there is such a child: the labels that can come next without passing over it. */
  nextLabels(level: EmbeddedLevel): LabelTest | undefined {
    const labels = this.commonLabels(level);
    for (let kind = level.children; kind; kind = kind.elder)
      labels.delete(this.forest.label[kind.targets[0]]);
    this.call++;
    for (let at = 0; at < level.nodes.length && labels.size > 0; at++) this.dropLeaking(level, at, labels);
    if (labels.size === 0) return undefined;
    const [[first]] = [...labels].sort((a, b) => (this.ordered && a[1] - b[1]) || a[0] - b[0]);
    if (!this.ordered) return (label) => label <= first;
    const earlier = this.labelsBefore(level, first);
    return (label) => label === first || earlier.has(label);
  }

  /** The labels of the branches that every occurrence has, each with the number of nodes that precede it in all. */
  private commonLabels({ nodes, free }: EmbeddedLevel): Map<number, number> {
    const { label, end } = this.forest;
    let common: Map<number, number> | undefined;
    for (let at = 0; at < nodes.length && common?.size !== 0; at++) {
      const labels = new Map<number, number>();
      // Nested occurrences would have to be read over and over.
      if (at > 0 && nodes[at] < end[nodes[at - 1]]) return labels;
      const start = free ? free[at] : nodes[at] + 1;
      for (let top = start; top < end[nodes[at]]; top = end[top]) {
        const preceding = common ? common.get(label[top]) : 0;
        if (preceding !== undefined && !labels.has(label[top]))
          labels.set(label[top], preceding + top - start);
      }
      common = labels;
    }
    return common ?? new Map();
  }

  private labelsBefore({ nodes, free }: EmbeddedLevel, branch: number): Set<number> {
    const { label, end } = this.forest;
    const labels = new Set<number>();
    for (let at = 0; at < nodes.length; at++) {
      for (let top = free ? free[at] : nodes[at] + 1; label[top] !== branch; top = end[top]) {
        for (let node = top; node < end[top]; node++) labels.add(label[node]);
      }
    }
    return labels;
  }

  /** Takes out of `labels` the branches that hold a label which is also outside them. */
  private dropLeaking({ nodes, free }: EmbeddedLevel, at: number, labels: Map<number, number>): void {
    const { owner, metIn, call } = this;
    const { label, end } = this.forest;
    const filled = new Set<number>();
    this.budget.spend(end[nodes[at]] - nodes[at]);
    for (let top = free ? free[at] : nodes[at] + 1; top < end[nodes[at]]; top = end[top]) {
      if (end[top] > top + 1 && labels.has(label[top])) {
        if (filled.has(label[top])) labels.delete(label[top]);
        filled.add(label[top]);
      }
      for (let node = top; node < end[top]; node++) {
        const inside = label[node];
        const branch = node === top ? SHARED : label[top];
        if (metIn[inside] !== call) {
          metIn[inside] = call;
          owner[inside] = branch;
        } else if (owner[inside] !== branch) {
          labels.delete(owner[inside]);
          labels.delete(branch);
          owner[inside] = SHARED;
        }
      }
    }
  }
}
