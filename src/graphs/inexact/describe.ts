import type { InexactOccurrence, NamedEdge } from "../../records/inexact.js";
import type { Graph } from "../graph.js";
import { type Costs, rounded } from "./costs.js";
import type { LinkedGraph } from "./linked-graph.js";
import { EXTRA, MISSING, type Occurrence } from "./occurrence-search.js";

/** An occurrence for a record: its vertices by name, and each way in which it differs from the pattern. */
export function describeOccurrence(
  { images, members, roles, distance }: Occurrence,
  pattern: LinkedGraph,
  { graph, linked, costs }: { graph: Graph; linked: LinkedGraph; costs: Costs },
): InexactOccurrence {
  const described: InexactOccurrence = {
    vertices: images.map((image) => (image === MISSING ? null : graph.nameOf(image))),
    distance: rounded(distance),
  };
  function edgesOf(part: LinkedGraph, vertices: number[]): Map<string, NamedEdge> {
    const edges = new Map<string, NamedEdge>();
    for (const [a, b, label] of part.edges(costs, graph.directed)) {
      const ends = [vertices[a], vertices[b]];
      if (ends.includes(MISSING)) continue;
      const [from, to] = graph.directed ? ends : ends.sort((a, b) => a - b);
      edges.set(`${from} ${to} ${label}`, [graph.nameOf(from), graph.nameOf(to), label]);
    }
    return edges;
  }
  const expected = edgesOf(pattern, images);
  const actual = edgesOf(linked.induced(members), members);
  const beyond = (edges: typeof actual, others: typeof actual): NamedEdge[] =>
    [...edges].filter(([key]) => !others.has(key)).map(([, edge]) => edge);
  const differences = {
    relabelled: members
      .filter((member, at) => roles[at] !== EXTRA && linked.labels[member] !== pattern.labels[roles[at]])
      .map((member) => [graph.nameOf(member), costs.labels.names[linked.labels[member]]]),
    extraVertices: members.filter((_, at) => roles[at] === EXTRA).map((member) => graph.nameOf(member)),
    missingEdges: beyond(expected, actual),
    extraEdges: beyond(actual, expected),
  };
  return Object.assign(
    described,
    Object.fromEntries(Object.entries(differences).filter(([, list]) => list.length > 0)),
  );
}
