import type { Edge } from "../../records/graph.js";

/** Whether a vertex of a pattern of three or more hangs off the rest by a single neighbour. */
export function hasPendantVertex(vertexCount: number, edges: Edge[]): boolean {
  const around = Array.from({ length: vertexCount }, (_, vertex) => new Set([vertex]));
  for (const [from, to] of edges) {
    around[from].add(to);
    around[to].add(from);
  }
  return vertexCount > 2 && around.some(({ size }) => size <= 2);
}
