import { ALGORITHMS } from "../../graphs/algorithms.js";
import { highlights } from "../../graphs/highlights.js";
import type { GraphSummary, Subgraphs } from "../../graphs/subgraphs.js";
import { counted, formatCount, formatShare } from "../../io/numbers.js";
import type { SubgraphRecord } from "../../records/subgraph.js";
import { type SiteGraph, siteAsGraph } from "../../site/site-graph.js";
import type { GraphSource } from "../../site/source.js";
import type { Style } from "../terminal.js";
import { fit } from "../width.js";
import { drawGraph, vertexNames } from "./draw-graph.js";

type Kind = GraphSource["kind"] | "journeys";

const SHOWN = 10;
/** Highlights are picked among this many of the most frequent patterns. */
const CONSIDERED = 50_000;
const SHOWN_MOTIFS = 3;
const LEAST_PLACES = 3;
const SHOWN_IMAGES = 3;
const UNITS: Record<Kind, string> = {
  sessions: "visit",
  patterns: "tree pattern",
  journeys: "journey",
  site: "site",
  graphs: "graph",
};

export function kindOf({ kind, ofJourneys }: GraphSource): Kind {
  return ofJourneys ? "journeys" : kind;
}

/** A few patterns that stand for the rest, or all of those that a miner has ranked. */
export function drawSubgraphs(subgraphs: Subgraphs, kind: Kind, style: Style): string {
  const { algorithm, patterns } = subgraphs.summary;
  const { ranks, over } = ALGORITHMS[algorithm];
  const records = mostFrequent(subgraphs);
  if (records.length === 0) return "";
  const shown = ranks || records.length <= SHOWN ? records : highlights(records, SHOWN);
  const parts = shown.map((record) => drawSubgraph(record, kind, style));
  if (over === "site" && kind !== "graphs")
    parts.unshift(
      `${style.bold("Motifs")}  ${style.dim("ways of linking that recur, each with real pages")}\n\n`,
    );
  if (shown.length < patterns) {
    const rest = counted(patterns - shown.length, "more pattern");
    parts.push(`${style.dim(`… and ${rest}. Pipe them on, or save them with -o FILE.`)}\n\n`);
  }
  return parts.join("");
}

/** Unasked, only the patterns that are more than a step, join unlike pages, and recur beyond coincidence. */
export function drawMotifs(subgraphs: Subgraphs, style: Style): string {
  const motifs = mostFrequent(subgraphs).filter(
    ({ vertices, edges, support }) =>
      edges.length > 1 && new Set(vertices).size > 1 && support >= LEAST_PLACES,
  );
  const parts = highlights(motifs, SHOWN_MOTIFS).map((record) => drawSubgraph(record, "site", style));
  const none = motifs.length === 0 ? "No pattern of several links joins unlike pages in three places.\n" : "";
  return `${parts.join("")}${none}For shapes and exceptions, give graph the log or its sessions.\n`;
}

/** A dozen journeys share few subgraphs, but together they are a map of the well-used part of a site. */
export function drawJoinedJourneys(site: SiteGraph, style: Style): string {
  const graph = siteAsGraph(site, (page) => page);
  const lines = drawGraph(graph, style, 2).map((line) => `  ${line}\n`);
  return `${style.bold("How the journeys join")}\n${lines.join("")}\nFor shapes and exceptions, give graph the log or its sessions.\n`;
}

function mostFrequent(subgraphs: Subgraphs): SubgraphRecord[] {
  const records: SubgraphRecord[] = [];
  for (const record of subgraphs) if (records.push(record) === CONSIDERED) break;
  return records;
}

function drawSubgraph(record: SubgraphRecord, kind: Kind, style: Style): string {
  const lines = [...drawGraph(record, style, 2), ...drawImages(record, style)];
  return `${heading(record, kind, style)}\n${lines.map((line) => `  ${line}\n`).join("")}\n`;
}

function heading({ support, total, measure, value, name }: SubgraphRecord, kind: Kind, style: Style): string {
  if (measure === "graphs")
    return `${style.bold(`In ${counted(support, UNITS[kind])}`)}  ${style.dim(formatShare(support / total))}`;
  const facts = [value && `compresses ${value.toFixed(3)} times`, name && `replaced by ${name}`].filter(
    Boolean,
  );
  return `${style.bold(`In ${counted(support, "place")}`)}  ${style.dim(facts.join(", "))}`.trimEnd();
}

function drawImages({ vertices, images = [] }: SubgraphRecord, style: Style): string[] {
  const width = Math.floor((style.columns - 24) / (SHOWN_IMAGES + 1));
  const names = vertexNames(vertices, width);
  return images.map((all, vertex) => {
    const first = all.slice(0, SHOWN_IMAGES).map((name) => fit(name, width));
    const rest = all.length > first.length ? ` and ${formatCount(all.length - first.length)} more` : "";
    return style.dim(`${names[vertex]}: ${first.join(", ")}${rest}`);
  });
}

/** What was mined and at which threshold, for standard error. */
export function describeMining(summary: GraphSummary, kind: Kind, asked: { maxSize?: number }): string {
  const { algorithm, graphs, vertices, edges, repeatedEdges, minSupport, chosen, maxSize, patterns } =
    summary;
  const { title, over, ranks } = ALGORITHMS[algorithm];
  let mined = counted(graphs, UNITS[kind]);
  if (kind === "graphs") {
    const size = `${counted(vertices, "vertex", "vertices")} and ${counted(edges, "edge")}`;
    mined = `${counted(graphs, `${summary.directed ? "" : "un"}directed graph`)} of ${size}`;
  } else if (over === "site") {
    mined = `a site graph of ${counted(vertices, "page")} and ${counted(edges, "step")}`;
  }
  const lines = [
    `${title} found ${counted(patterns, "pattern")} in ${mined}, at support ${formatCount(minSupport)}.`,
  ];
  if (kind === "graphs" && repeatedEdges > 0)
    lines.push(`Left out ${counted(repeatedEdges, "edge")} with the ends and the label of an earlier one.`);
  if (chosen && patterns > 0) {
    const bound = maxSize === asked.maxSize ? "" : ` --max-size ${maxSize}`;
    lines.push(`Chose --min-support ${minSupport}${bound}, so as to end promptly.`);
  }
  if (patterns === 0 && edges > 0 && !chosen && minSupport > (ranks ? 2 : 1))
    lines.push("Try a lower --min-support.");
  if (patterns === 0 && edges > 0 && chosen && kind === "patterns")
    lines.push(
      "No step between two sections recurs. Give `mine` a lower --min-support, or give `graph` the sessions.",
    );
  return lines.join("\n");
}
