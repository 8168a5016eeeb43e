import type { LabelledGraph } from "../../records/graph.js";
import { toField } from "./fields.js";

/**
 * A graph or a pattern as `t`/`v`/`e` lines, which `readGraphs` reads back.
 * @example
 * console.log(formatLg({ vertices: ["blog", "shop"], edges: [[0, 1, "1"]], directed: true }));
 */
export function formatLg(graph: LabelledGraph & { support?: number }, id: number | string = 0): string {
  const { vertices, edges, directed, support } = graph;
  const header = `t # ${toField(String(id))}${support === undefined ? "" : ` * ${support}`}`;
  return [
    directed ? `${header} directed\n` : `${header}\n`,
    ...vertices.map((label, vertex) => `v ${vertex} ${toField(label)}\n`),
    ...edges.map(([from, to, label]) => `e ${from} ${to} ${toField(label)}\n`),
  ].join("");
}
