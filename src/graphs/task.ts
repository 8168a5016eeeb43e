import type { SubgraphRecord } from "../records/subgraph.js";
import type { Budget } from "../search/budget.js";
import type { Graph } from "./graph.js";
import type { Code } from "./pattern.js";

/** What a miner is asked to do. */
export interface Task {
  graph: Graph;
  minSupport: number;
  /** The most vertices that a pattern may have, or infinity. */
  maxSize: number;
  /** Which patterns are wanted. Only a miner that `condenses` need heed this. */
  keep: "all" | "closed" | "maximal";
  budget: Budget;
}

/** A pattern that a miner found. */
export interface Found {
  /** Its minimum DFS code. */
  code: Code;
  support: number;
  /** What only this miner knows, for the pattern's record. */
  fields?: Partial<SubgraphRecord>;
}

/** The support of each one-edge pattern, by the graph's types. No larger pattern has more. */
export function typeSupports(graph: Graph, measure: "graphs" | "images"): Int32Array {
  const { types, arcStart, arcType, graphOf } = graph;
  const counts = new Int32Array(types.count);
  const last = new Int32Array(types.count).fill(-1);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const unit = measure === "graphs" ? graphOf[vertex] : vertex;
    for (let arc = arcStart[vertex]; arc < arcStart[vertex + 1]; arc++) {
      if (last[arcType[arc]] !== unit) counts[arcType[arc]]++;
      last[arcType[arc]] = unit;
    }
  }
  return counts.map((count, type) => Math.min(count, counts[types.reverse[type]]));
}
