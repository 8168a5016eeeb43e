import { IntStack } from "../../../search/int-stack.js";
import type { WeightedForest } from "../../reduced/weighted-forest.js";
import type { Level, Steps } from "../rightmost/steps.js";

export interface InducedLevel extends Level {
  /** For each node, the first child that is still free. Absent while all are. */
  readonly free: Int32Array | undefined;
}

/** Ordered induced occurrences. A data node settles the whole path above it, so no other level is kept. */
export class OrderedInducedSteps implements Steps<InducedLevel> {
  readonly forest: WeightedForest;
  readonly ordered = true;
  readonly embedded = false;
  private readonly nodes = new IntStack();
  private readonly free = new IntStack();

  constructor(forest: WeightedForest) {
    this.forest = forest;
  }

  on(forest: WeightedForest): OrderedInducedSteps {
    return new OrderedInducedSteps(forest);
  }

  open(nodes: Int32Array): InducedLevel {
    return { nodes, free: undefined };
  }

  reach({ nodes, free }: InducedLevel, reached: IntStack): void {
    const { end } = this.forest;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      for (let child = free ? free[at] : node + 1; child < end[node]; child = end[child]) reached.push(child);
    }
  }

  close({ nodes }: InducedLevel): InducedLevel | undefined {
    const { parent, end, top } = this.forest;
    this.nodes.length = this.free.length = 0;
    const parents = this.nodes.reserve(nodes.length);
    const free = this.free.reserve(nodes.length);
    let count = 0;
    let hasRoom = false;
    for (let at = 0; at < nodes.length; at++) {
      const node = nodes[at];
      // Siblings are adjacent, and the eldest leaves the most room.
      if (count > 0 && parents[count - 1] === parent[node]) continue;
      parents[count] = parent[node];
      free[count++] = end[node];
      hasRoom ||= end[node] < end[top[node]];
    }
    return hasRoom ? { nodes: parents.slice(0, count), free: free.slice(0, count) } : undefined;
  }
}
