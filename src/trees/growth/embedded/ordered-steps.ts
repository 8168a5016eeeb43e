// Ordered tree inclusion by leftmost embeddings, after P. Kilpeläinen and H. Mannila, "Ordered and unordered tree
// inclusion", SIAM J. Computing 24 (1995).

import { IntStack } from "../../../search/int-stack.js";
import type { WeightedForest } from "../../reduced/weighted-forest.js";
import type { Level, Steps } from "../rightmost/steps.js";

interface OrderedLevel extends Level {
  /** For each node, the first node below it that follows its closed children. Absent while it has none. */
  readonly free: Int32Array | undefined;
  readonly above: OrderedLevel | undefined;
}

/** Ordered embedded occurrences: one ascending list of data nodes for each node on the rightmost path. */
export class OrderedEmbeddedSteps implements Steps<OrderedLevel> {
  readonly forest: WeightedForest;
  readonly ordered = true;
  readonly embedded = true;
  private readonly nodes = new IntStack();
  private readonly free = new IntStack();

  constructor(forest: WeightedForest) {
    this.forest = forest;
  }

  on(forest: WeightedForest): OrderedEmbeddedSteps {
    return new OrderedEmbeddedSteps(forest);
  }

  open(nodes: Int32Array, above: OrderedLevel | undefined): OrderedLevel {
    const { end, top } = this.forest;
    // Letting go of the levels that nothing can return to keeps a long chain from holding them all.
    const hasRoom = nodes.some((node) => end[node] < end[top[node]]);
    return { nodes, free: undefined, above: hasRoom ? above : undefined };
  }

  reach({ nodes, free }: OrderedLevel, reached: IntStack): void {
    const { end } = this.forest;
    for (let at = 0, covered = 0; at < nodes.length; at++) {
      // A node reaches all that those below it do.
      if (nodes[at] < covered) continue;
      covered = end[nodes[at]];
      reached.pushRange(free ? free[at] : nodes[at] + 1, covered);
    }
  }

  close({ nodes: children, above }: OrderedLevel): OrderedLevel | undefined {
    if (!above) return undefined;
    const { end } = this.forest;
    const nodes = this.nodes.reserve(above.nodes.length);
    const free = this.free.reserve(above.nodes.length);
    const last = children.length - 1;
    let count = 0;
    for (let at = 0, next = 0; at < above.nodes.length; at++) {
      const node = above.nodes[at];
      const first = above.free ? above.free[at] : node + 1;
      if (first > children[last]) break;
      // The child that ends first leaves the most room.
      while (next < last && (children[next] < first || children[next + 1] < end[children[next]])) next++;
      if (children[next] >= end[node]) continue;
      nodes[count] = node;
      free[count++] = end[children[next]];
    }
    return { nodes: nodes.slice(0, count), free: free.slice(0, count), above: above.above };
  }
}
