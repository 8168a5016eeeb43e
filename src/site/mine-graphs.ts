import { ALGORITHMS, type GraphAlgorithm } from "../graphs/algorithms.js";
import { checkMinerOptions, mineSubgraphs } from "../graphs/mine.js";
import type { MinerOptions } from "../graphs/options.js";
import type { Subgraphs } from "../graphs/subgraphs.js";
import { ClicktreesError } from "../io/errors.js";
import type { GraphRecord } from "../records/graph.js";
import { type LabelOptions, pageLabeller } from "./sections.js";
import { type SiteOptions, siteAsGraph, siteGraph } from "./site-graph.js";
import { type GraphInput, type GraphSource, toGraphSource } from "./source.js";
import { treeGraphs } from "./tree-graphs.js";

export interface MineGraphsOptions extends MinerOptions, LabelOptions, SiteOptions {
  /** By default `gspan` for sessions or many graphs, and `fpminer` for anything else. */
  algorithm?: GraphAlgorithm;
}

/** Finds the frequent subgraphs of visits, of a site, or of any labelled graphs. */
export async function mineGraphs(input: GraphInput, options: MineGraphsOptions = {}): Promise<Subgraphs> {
  checkMinerOptions(options.algorithm, options);
  const source = await toGraphSource(input, options.onWarning);
  const name = options.algorithm ?? defaultAlgorithm(source);
  const { over } = ALGORITHMS[name];
  const graphs = await graphsOf(source, over, options);
  const examples = options.examples ?? (over === "site" && source.kind !== "graphs");
  return mineSubgraphs(graphs, name, { ...options, examples });
}

function defaultAlgorithm({ kind, graphs }: GraphSource): GraphAlgorithm {
  return kind === "sessions" || graphs.length > 1 ? "gspan" : "fpminer";
}

/** The graphs as they were given, or else a graph for each tree, or the one site graph. */
export async function graphsOf(
  source: GraphSource,
  over: "visits" | "site",
  options: LabelOptions & SiteOptions,
): Promise<GraphRecord[]> {
  const { label, group, minVisits } = options;
  const refuse = (problem: string, fix: string): never => {
    throw new ClicktreesError("usage", problem, { fix });
  };
  if (label !== undefined && label !== "section" && label !== "page")
    refuse("--label is neither section nor page", "Give one of those.");
  if (source.kind === "graphs") {
    if (label || group?.length || minVisits)
      refuse(
        "--label, --group and --min-visits shape graphs made from visits",
        "Leave them out for a graph file.",
      );
    return source.graphs;
  }
  if (over === "site")
    return [
      siteAsGraph(
        await siteGraph(source, options),
        label === "page" ? pageLabeller(label, group) : undefined,
      ),
    ];
  if (source.kind === "site")
    refuse(
      "this miner compares visits, and a site graph no longer holds them",
      "Give it the sessions, or use fpminer.",
    );
  if (minVisits)
    refuse("--min-visits thins the site graph, which this miner does not use", "Use --min-support.");
  return source.forests.flatMap((forest) => treeGraphs(forest, pageLabeller(label ?? "page", group)));
}
