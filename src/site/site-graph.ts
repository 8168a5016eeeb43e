import { ClicktreesError } from "../io/errors.js";
import { OptionTable } from "../options/table.js";
import { count, texts } from "../options/values.js";
import { type GraphRecord, PLAIN_EDGE } from "../records/graph.js";
import type { PageRecord, StepRecord } from "../records/site.js";
import type { LabelOptions } from "./sections.js";
import { type GraphInput, toGraphSource } from "./source.js";
import { SiteTally } from "./tally.js";

/** All trees merged: one vertex a page, one edge a step. Both lists have the most visited first. */
export interface SiteGraph {
  pages: PageRecord[];
  steps: StepRecord[];
}

/** For `siteGraph`. */
export interface SiteOptions extends Pick<LabelOptions, "group"> {
  /** Leave out the pages and the steps that fewer visits took. */
  minVisits?: number;
  onWarning?: (message: string) => void;
}

export const SITE_OPTIONS = new OptionTable<SiteOptions>({
  "The site graph:": {
    minVisits: { value: count, help: "leave out the pages and steps that fewer visits took" },
    group: { value: texts("pattern"), help: "make these pages one section, as in '/item/*'" },
  },
});

/**
 * Merges all visits into one graph of pages and steps.
 * From tree patterns, a count is the highest support among the patterns that hold the page or the step.
 * @example
 * const { pages, steps } = await siteGraph(ingest("access.log"));
 */
export async function siteGraph(input: GraphInput, given: SiteOptions = {}): Promise<SiteGraph> {
  const options = SITE_OPTIONS.accept(given);
  const source = await toGraphSource(input, options.onWarning);
  if (source.kind === "graphs") {
    throw new ClicktreesError("input", "a graph file has no visits to make a site graph from", {
      fix: "Give sessions or tree patterns. `clicktrees graph` mines graph files.",
    });
  }
  return new SiteTally(source, options.group).graph(options.minVisits ?? 0);
}

/** The site graph as the miners take it. A vertex has its place in `pages`, and its page as its name. */
export function siteAsGraph({ pages, steps }: SiteGraph, labelOf?: (page: string) => string): GraphRecord {
  const names = pages.map(({ page }) => page);
  const positions = new Map(names.map((page, position) => [page, position]));
  return {
    type: "graph",
    vertices: pages.map(({ page, section }) => labelOf?.(page) ?? section),
    edges: steps.map(({ from, to }) => [
      positions.get(from) as number,
      positions.get(to) as number,
      PLAIN_EDGE,
    ]),
    directed: true,
    names,
  };
}
