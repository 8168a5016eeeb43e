import { need } from "../../records/fields.js";
import { type LabelledGraph, PLAIN_EDGE } from "../../records/graph.js";
import type { PageRecord, StepRecord } from "../../records/site.js";
import type { SubgraphRecord } from "../../records/subgraph.js";
import type { identifyGraph } from "../ids.js";
import type { Row } from "../tables.js";

type Identified = ReturnType<typeof identifyGraph>;

/** Edges for people to read, as in `blog#0 -> shop#1, shop#1 -> shop#2`. The number is the vertex. */
export function graphText({ vertices, edges, directed }: LabelledGraph): string {
  const name = (vertex: number): string => `${vertices[vertex]}#${vertex}`;
  if (edges.length === 0) return name(0);
  const head = directed ? ">" : "-";
  return edges
    .map(
      ([from, to, label]) => `${name(from)} -${label === PLAIN_EDGE ? "" : `[${label}]`}${head} ${name(to)}`,
    )
    .join(", ");
}

export function graphPatternRow(subgraph: SubgraphRecord, graph: Identified): Row<"graph_patterns"> {
  return {
    pattern_id: graph.id,
    graph: graphText(graph),
    vertices: graph.vertices.length,
    edges: graph.edges.length,
    support: subgraph.support,
    measure: subgraph.measure,
    total: subgraph.total,
    directed: graph.directed,
    induced: subgraph.induced ?? false,
    closed: subgraph.closed ?? false,
    maximal: subgraph.maximal ?? false,
    constrained: subgraph.constrained ?? false,
    value: subgraph.value,
    iteration: subgraph.iteration,
    name: subgraph.name,
    max_distance: subgraph.maxDistance,
  };
}

export function vertexRows({ example }: SubgraphRecord, graph: Identified): Row<"graph_pattern_vertices">[] {
  return graph.vertices.map((label, vertex) => ({
    pattern_id: graph.id,
    vertex,
    label,
    example: example?.[graph.order[vertex]],
  }));
}

export function edgeRows({ id, vertices, edges }: Identified): Row<"graph_pattern_edges">[] {
  return edges.map(([from, to, label]) => ({
    pattern_id: id,
    from_vertex: from,
    to_vertex: to,
    from_label: vertices[from],
    to_label: vertices[to],
    label,
  }));
}

export function sitePageRow(record: PageRecord): Row<"site_pages"> {
  need(record, "string", "page");
  const { page, section, visits, entries, exits, backOuts, wrongTurns } = record;
  return { page, section, visits, entries, exits, back_outs: backOuts, wrong_turns: wrongTurns };
}

export function siteEdgeRow(step: StepRecord): Row<"site_edges"> {
  need(step, "string", "from", "to");
  return { from_page: step.from, to_page: step.to, visits: step.count };
}
