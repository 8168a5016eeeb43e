import { ClicktreesError } from "../io/errors.js";

/** Two positions in a list of vertices, and a label. A directed edge runs from the first to the second. */
export type Edge = [from: number, to: number, label: string];

/** The label of every step between pages, and of an edge that a file gives no label. */
export const PLAIN_EDGE = "1";

/** What graphs and their patterns have in common. */
export interface LabelledGraph {
  /** The label of each vertex. */
  vertices: string[];
  edges: Edge[];
  directed: boolean;
}

/** One graph to mine. */
export interface GraphRecord extends LabelledGraph {
  type: "graph";
  /** What each vertex is called: its page, or its id in a file. Without this, its position. */
  names?: string[];
  /** The id in the graph's `t` line. */
  id?: string;
  /** The class in the graph's `t` line. */
  class?: string;
  /** A counter-example (`XN`), which Subdue tries not to compress. */
  negative?: true;
}

/** Refuses a graph that a user's program or filter has left malformed. */
export function checkGraph({ vertices, edges }: LabelledGraph): void {
  const fix = 'Give "vertices" as a list of strings, and "edges" as a list of [from, to, "label"].';
  if (
    !Array.isArray(vertices) ||
    !Array.isArray(edges) ||
    vertices.some((label) => typeof label !== "string")
  )
    throw new ClicktreesError("input", "the graph lacks its vertices or its edges", { fix });
  const isVertex = (end: number): boolean => Number.isInteger(end) && end >= 0 && end < vertices.length;
  for (const edge of edges) {
    if (Array.isArray(edge) && isVertex(edge[0]) && isVertex(edge[1]) && typeof edge[2] === "string")
      continue;
    const problem = `the edge ${JSON.stringify(edge)} lacks a label, or names a vertex that the graph does not have`;
    throw new ClicktreesError("input", problem, { fix });
  }
}
