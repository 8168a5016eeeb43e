import { ClicktreesError } from "../io/errors.js";
import type { GraphRecord } from "../records/graph.js";
import { type LabelOptions, pageLabeller } from "./sections.js";
import { type SiteOptions, siteAsGraph, siteGraph } from "./site-graph.js";
import type { GraphSource } from "./source.js";
import { treeGraphs } from "./tree-graphs.js";

/** The graphs as they were given, or else a graph for each tree, or the one site graph. */
export async function graphsOf(
  source: GraphSource,
  over: "visits" | "site",
  options: LabelOptions & SiteOptions,
): Promise<GraphRecord[]> {
  const { label = source.ofJourneys ? "type" : undefined, group, minVisits } = options;
  const refuse = (problem: string, fix: string): never => {
    throw new ClicktreesError("usage", problem, { fix });
  };
  if (source.kind === "graphs") {
    if (label || group?.length || minVisits)
      refuse(
        "--label, --group and --min-visits shape graphs made from visits",
        "Leave them out for a graph file.",
      );
    return source.graphs;
  }
  if (over === "site") {
    const site = await siteGraph(source, options);
    const keepsSections = label === undefined || label === "section";
    return [
      siteAsGraph(
        site,
        keepsSections
          ? undefined
          : pageLabeller(
              label,
              group,
              site.pages.map(({ page }) => page),
            ),
      ),
    ];
  }
  if (source.kind === "site")
    refuse(
      "this miner compares visits, and a site graph no longer holds them",
      "Give it the sessions, or use fpminer.",
    );
  if (minVisits)
    refuse("--min-visits thins the site graph, which this miner does not use", "Use --min-support.");
  return treeGraphs(source.forest, pageLabeller(label ?? "page", group, source.forest.labels));
}
