import { type LabelledGraph, PLAIN_EDGE } from "../../records/graph.js";
import type { Style } from "../terminal.js";
import { fit, padEnd, widthOf } from "../width.js";

/** More would scroll everything else away; the records hold the whole pattern. */
const MAX_ROWS = 16;

/** A name for each vertex: its label, numbered where several share it. */
export function vertexNames(labels: string[], width: number): string[] {
  return labels.map((label, vertex) => {
    const name = fit(label, width);
    if (labels.indexOf(label) === labels.lastIndexOf(label)) return name;
    return `${name}#${labels.slice(0, vertex + 1).filter((other) => other === label).length}`;
  });
}

/** Draws a pattern as a row for each vertex with edges of its own. With an example, every vertex has a row. */
export function drawGraph(graph: LabelledGraph & { example?: string[] }, style: Style, margin = 0): string[] {
  const { vertices, edges, directed, example } = graph;
  const width = style.columns - margin;
  const names = vertexNames(vertices, Math.floor(width / (example ? 4 : 2)) - 4);
  const labelled = edges.some(([, , label]) => label !== PLAIN_EDGE);
  const targets: string[][] = vertices.map(() => []);
  for (const [from, to, label] of edges)
    targets[from].push(names[to] + (labelled ? ` (${fit(label, 20)})` : ""));

  const rows = flowOrder(graph).filter((vertex) => example || targets[vertex].length > 0);
  const shown = rows.length > MAX_ROWS + 1 ? rows.slice(0, MAX_ROWS) : rows;
  const nameWidth = Math.max(...shown.map((vertex) => widthOf(names[vertex])));
  const room = Math.floor(example ? width * 0.6 : width) - nameWidth - 3;
  const wrapped = shown.map((vertex) => wrap(targets[vertex], room));
  const targetWidth = Math.max(...wrapped.flat().map(widthOf));
  const lines = shown.flatMap((vertex, row) =>
    wrapped[row].map((text, line) => {
      if (line > 0) return `${" ".repeat(nameWidth + 3)}${text}`;
      const arrow = text === "" ? " " : style.dim(directed ? "→" : "─");
      const start = `${style.accent(padEnd(names[vertex], nameWidth))} ${arrow} `;
      if (!example) return start + text;
      const page = fit(example[vertex], width - nameWidth - targetWidth - 6);
      return `${start}${padEnd(text, targetWidth)}   ${style.dim(page)}`;
    }),
  );
  if (shown.length < rows.length) lines.push(style.dim(`… and ${rows.length - shown.length} more`));
  return lines;
}

/** Puts a vertex after those that lead to it, as far as cycles allow. */
function flowOrder({ vertices, edges, directed }: LabelledGraph): number[] {
  const left = new Set(vertices.keys());
  if (!directed) return [...left];
  return vertices.map(() => {
    const waits = new Set(edges.filter(([from, to]) => from !== to && left.has(from)).map(([, to]) => to));
    const next = [...left].find((vertex) => !waits.has(vertex)) ?? [...left][0];
    left.delete(next);
    return next;
  });
}

export function wrap(items: string[], width: number): string[] {
  const lines = [items[0] ?? ""];
  for (const item of items.slice(1)) {
    const last = lines.length - 1;
    if (widthOf(lines[last]) + widthOf(item) + 3 <= width) lines[last] += `, ${item}`;
    else lines.splice(last, 1, `${lines[last]},`, item);
  }
  return lines;
}
