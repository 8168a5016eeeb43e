import { type LabelledGraph, PLAIN_EDGE } from "../../records/graph.js";

/**
 * XML cannot hold most control characters, U+FFFE, U+FFFF or half a surrogate pair, not even escaped, and Graphviz
 * copies labels into SVG. They are written as in a URL, and the last as U+FFFD, which is what UTF-8 makes of it.
 */
export function xmlCharacters(text: string): string {
  return text.replace(/\p{Cs}/gu, "\ufffd").replace(/[\p{Cc}\ufffe\uffff]/gu, encodeURIComponent);
}

/** A quoted string in which Graphviz finds no escape and no entity. */
export function dotString(text: string): string {
  const escaped = xmlCharacters(text)
    .replace(/["\\]/g, "\\$&")
    .replace(/&(?=#?\w+;)/g, "&amp;");
  return `"${escaped}"`;
}

/**
 * A graph or a pattern in Graphviz's language.
 * @example
 * const [pattern] = await mineGraphs(ingest("access.log"));
 * writeFileSync("pattern.dot", formatDot(pattern));
 */
export function formatDot(graph: LabelledGraph & { support?: number }, id: number | string = 0): string {
  const { vertices, edges, directed, support } = graph;
  const labelled = edges.some(([, , label]) => label !== PLAIN_EDGE);
  return [
    `${directed ? "digraph" : "graph"} ${dotString(String(id))} {\n`,
    support === undefined ? "" : `  label="support ${support}";\n`,
    ...vertices.map((label, vertex) => `  ${vertex} [label=${dotString(label)}];\n`),
    ...edges.map(
      ([from, to, label]) =>
        `  ${from} ${directed ? "->" : "--"} ${to}${labelled ? ` [label=${dotString(label)}]` : ""};\n`,
    ),
    "}\n",
  ].join("");
}
