// Milo and others, "Network Motifs: Simple Building Blocks of Complex Networks", Science 298, 2002.

import type { Edge, GraphRecord } from "../records/graph.js";
import { seededIntegers } from "../search/random.js";

const SWAPS_PER_EDGE = 5;

/**
 * A directed graph with its edges shuffled. Two edges to vertices of one label swap their targets, so each vertex
 * keeps its edges in, and its edges out to each label. What is lost is which product goes with which manual.
 */
export function shuffled(graph: GraphRecord, seed: number): GraphRecord {
  const below = seededIntegers(seed);
  const edges = graph.edges.map((edge): Edge => [...edge]);
  const keyOf = (from: number, to: number): number => from * graph.vertices.length + to;
  const present = new Set(edges.map(([from, to]) => keyOf(from, to)));
  const byTarget = new Map(edges.map(([, to]): [string, Edge[]] => [graph.vertices[to], []]));
  for (const edge of edges) byTarget.get(graph.vertices[edge[1]])?.push(edge);
  for (const alike of byTarget.values()) {
    for (let swap = SWAPS_PER_EDGE * alike.length; swap > 0; swap--) {
      const one = alike[below(alike.length)];
      const other = alike[below(alike.length)];
      if (one[0] === other[1] || other[0] === one[1]) continue;
      if (present.has(keyOf(one[0], other[1])) || present.has(keyOf(other[0], one[1]))) continue;
      present.delete(keyOf(one[0], one[1]));
      present.delete(keyOf(other[0], other[1]));
      [one[1], other[1]] = [other[1], one[1]];
      present.add(keyOf(one[0], one[1])).add(keyOf(other[0], other[1]));
    }
  }
  return { ...graph, edges };
}
