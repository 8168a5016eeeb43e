import { highlights } from "../../graphs/highlights.js";
import { counted, formatCount } from "../../io/numbers.js";
import { PLAIN_EDGE } from "../../records/graph.js";
import type { InexactOccurrence, NamedEdge } from "../../records/inexact.js";
import type { SubgraphRecord } from "../../records/subgraph.js";
import type { Style } from "../terminal.js";
import { fit } from "../width.js";
import { drawGraph, vertexNames, wrap } from "./draw-graph.js";

const SHOWN = 6;
const SHOWN_PLACES = 2;

/** A pattern's occurrences, thinned to those that are mostly apart from the nearer ones. */
interface Places {
  exact: InexactOccurrence[];
  near: InexactOccurrence[];
}

/** The patterns that the most separate places share, each with the places that deviate from it, and how. */
export function drawInexact(subgraphs: Iterable<SubgraphRecord>, isSite: boolean, style: Style): string {
  const places = new Map<SubgraphRecord["occurrences"], Places>();
  const records = [...subgraphs];
  for (const record of records) places.set(record.occurrences, placesOf(record));
  const placesIn = ({ occurrences }: SubgraphRecord): Places => places.get(occurrences) as Places;
  // A hub gives high support to patterns that occur in one place only, so places rank them.
  const ranked = highlights(
    records.map((record) => ({ ...record, support: placesIn(record).exact.length })),
    SHOWN,
  );
  const supports = new Map(records.map(({ occurrences, support }) => [occurrences, support]));
  const parts = ranked.map((record) => {
    const { exact, near } = placesIn(record);
    const almost = near.length > 0 ? `, and almost in ${formatCount(near.length)} more` : "";
    const support = style.dim(`support ${formatCount(supports.get(record.occurrences) ?? 0)}`);
    const example = exact[0].vertices as string[];
    const lines = [
      ...drawGraph({ ...record, example }, style, 2),
      ...near.slice(0, SHOWN_PLACES).flatMap((place) => drawPlace(place, record, isSite, style)),
    ];
    if (near.length > SHOWN_PLACES)
      lines.push(style.dim(`… and ${formatCount(near.length - SHOWN_PLACES)} more`));
    const heading = `${style.bold(`In ${counted(exact.length, "place")}${almost}`)}  ${support}`;
    return `${heading}\n${lines.map((line) => `  ${line}\n`).join("")}\n`;
  });
  if (isSite && parts.length > 0) {
    const caveat = "a step is a link that someone followed; an unused link looks missing";
    parts.unshift(`${style.bold("Built almost alike")}  ${style.dim(caveat)}\n\n`);
  }
  if (ranked.length < records.length) {
    const rest = counted(records.length - ranked.length, "more pattern");
    parts.push(`${style.dim(`… and ${rest}. Pipe them on, or save them with -o FILE.`)}\n\n`);
  }
  return parts.join("");
}

function placesOf({ occurrences = [], vertices }: SubgraphRecord): Places {
  const seen = new Set<string | null>([null]);
  const places: Places = { exact: [], near: [] };
  for (const occurrence of occurrences) {
    const fresh = occurrence.vertices.filter((name) => !seen.has(name)).length;
    if (fresh < vertices.length * 0.6) continue;
    for (const name of occurrence.vertices) seen.add(name);
    places[occurrence.distance === 0 ? "exact" : "near"].push(occurrence);
  }
  return places;
}

function drawPlace(
  place: InexactOccurrence,
  pattern: SubgraphRecord,
  isSite: boolean,
  style: Style,
): string[] {
  const {
    vertices,
    distance,
    relabelled = [],
    extraVertices = [],
    missingEdges = [],
    extraEdges = [],
  } = place;
  const name = (text: string): string => fit(text, Math.floor(style.columns / 2) - 12);
  const roles = vertexNames(pattern.vertices, 30);
  const noun = isSite ? "step" : "edge";
  const labelled = new Set([...pattern.edges, ...extraEdges].map(([, , label]) => label)).size > 1;
  const edge = ([from, to, label]: NamedEdge): string =>
    `${name(from)} ${pattern.directed ? "→" : "─"} ${name(to)}${labelled && (label !== PLAIN_EDGE || !isSite) ? ` (${fit(label, 20)})` : ""}`;
  const differences = [
    ...roles.filter((_, at) => vertices[at] === null).map((role) => `${style.bad("−")} nothing for ${role}`),
    ...missingEdges.map((missing) => `${style.bad("−")} no ${noun} ${edge(missing)}`),
    ...relabelled.map(([vertex, label]) => `${style.accent("~")} ${name(vertex)} is labelled ${name(label)}`),
    ...extraVertices.map((vertex) => `${style.good("+")} by way of ${name(vertex)}`),
    ...extraEdges.map((extra) => `${style.good("+")} extra ${noun} ${edge(extra)}`),
  ];
  const present = vertices.filter((vertex) => vertex !== null).map(name);
  return [
    `${style.bold("Almost")}  ${style.dim(`at distance ${Number(distance.toFixed(3))}`)}`,
    ...[...wrap(present, style.columns - 6).map(style.dim), ...differences].map((line) => `  ${line}`),
  ];
}
