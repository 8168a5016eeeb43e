// Between graphs with text labels, as records hold them, and the numbered patterns that searches use.

import { ClicktreesError } from "../io/errors.js";
import { checkGraph, type Edge, type LabelledGraph } from "../records/graph.js";
import { compareText } from "../search/sort.js";
import { Alphabet } from "./alphabet.js";
import { Canonizer } from "./canonical.js";
import { type Code, Pattern } from "./pattern.js";

/** How labels are numbered. A `Graph` is one of these. */
export interface Labelling {
  vertexLabels: Alphabet;
  edgeLabels: Alphabet;
  directed: boolean;
}

export function decode(code: Code, { vertexLabels, edgeLabels, directed }: Labelling): LabelledGraph {
  const vertices: string[] = [];
  const edges: Edge[] = [];
  for (let at = 1; at <= code[0]; at++) vertices.push(vertexLabels.names[code[at]]);
  for (let at = 1 + code[0]; at < code.length; at += 3) {
    const against = code[at + 2] & 1;
    edges.push([code[at + against], code[at + 1 - against], edgeLabels.names[code[at + 2] >> 1]]);
  }
  return { vertices, edges, directed };
}

/** Fills `pattern`, keeping the numbers of vertices and edges. Undefined if a label is unknown. */
export function encode(
  { vertices, edges }: Pick<LabelledGraph, "vertices" | "edges">,
  { vertexLabels, edgeLabels, directed }: Labelling,
  pattern = new Pattern(directed),
): Pattern | undefined {
  pattern.clear();
  for (const name of vertices) {
    const label = vertexLabels.find(name);
    if (label === undefined) return undefined;
    pattern.addVertex(label);
  }
  for (const [from, to, name] of edges) {
    const label = edgeLabels.find(name);
    if (label === undefined) return undefined;
    pattern.addEdge(from, to, 2 * label);
  }
  return pattern;
}

const canonizers: Canonizer[] = [];

/**
 * A connected graph in the order of its minimum DFS code, with labels compared as text.
 * Isomorphic graphs give equal results, whatever data they came from.
 * `order` holds the given position of each vertex.
 * @example
 * const graphs = await readGraphs("shapes.lg");
 * console.log(canonicalGraph(graphs[0]).edges);
 */
export function canonicalGraph(graph: LabelledGraph): LabelledGraph & { order: number[] } {
  checkGraph(graph);
  const directed = Boolean(graph.directed);
  const labelling = {
    vertexLabels: sortedAlphabet(graph.vertices),
    edgeLabels: sortedAlphabet(graph.edges.map((edge) => edge[2])),
    directed,
  };
  canonizers[Number(directed)] ??= new Canonizer(new Pattern(directed));
  const canonizer = canonizers[Number(directed)];
  if (graph.vertices.length === 0 || !encode(graph, labelling, canonizer.pattern)?.isConnected()) {
    throw new ClicktreesError("input", "only a connected graph has a DFS code", {
      fix: "Give each of its connected parts alone.",
    });
  }
  const canonical = decode(canonizer.minimumCode(), labelling);
  return { ...canonical, order: Array.from(canonizer.order.subarray(0, graph.vertices.length)) };
}

/**
 * Text that two connected graphs share exactly when they are isomorphic.
 * @example
 * const graphs = await readGraphs("shapes.lg");
 * console.log(new Set(graphs.map(graphKey)).size, "distinct graphs");
 */
export function graphKey(graph: LabelledGraph): string {
  const { vertices, edges, directed } = canonicalGraph(graph);
  return JSON.stringify([vertices, edges, directed]);
}

function sortedAlphabet(names: string[]): Alphabet {
  const alphabet = new Alphabet();
  for (const name of names.toSorted(compareText)) alphabet.add(name);
  return alphabet;
}
