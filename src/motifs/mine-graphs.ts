import { ALGORITHMS, type GraphAlgorithm } from "../graphs/algorithms.js";
import { mineSubgraphs } from "../graphs/mine.js";
import { MINER_OPTIONS } from "../graphs/option-table.js";
import type { MinerOptions } from "../graphs/options.js";
import type { Subgraphs } from "../graphs/subgraphs.js";
import { choice, texts } from "../options/values.js";
import { graphsOf } from "../site/graphs-of.js";
import type { LabelOptions } from "../site/sections.js";
import { SITE_OPTIONS, type SiteOptions } from "../site/site-graph.js";
import { type GraphInput, type GraphSource, toGraphSource } from "../site/source.js";

/** For `mineGraphs`. */
export interface MineGraphsOptions extends MinerOptions, LabelOptions, SiteOptions {
  /** By default `gspan` for sessions, journeys or many graphs, and `fpminer` for anything else. */
  algorithm?: GraphAlgorithm;
}

export const GRAPH_OPTIONS = MINER_OPTIONS.with<MineGraphsOptions>({
  "Graphs:": {
    label: {
      value: choice("by", ["section", "page", "type"]),
      help: "default: page within a visit, section in the site graph, type for journeys",
    },
    group: { value: texts("pattern"), help: "give these pages one label, as in '/item/*'" },
    ...SITE_OPTIONS.pick("minVisits"),
  },
});

/**
 * Finds the frequent subgraphs of visits, of a site, or of any labelled graphs.
 * @example
 * const subgraphs = await mineGraphs(ingest("access.log"), { algorithm: "gspan", minSupport: "2%" });
 * for (const { vertices, edges, support } of subgraphs) console.log(support, vertices, edges);
 */
export async function mineGraphs(input: GraphInput, given: MineGraphsOptions = {}): Promise<Subgraphs> {
  const options = GRAPH_OPTIONS.accept(given);
  const source = await toGraphSource(input, options.onWarning);
  const name = options.algorithm ?? defaultAlgorithm(source);
  const { over } = ALGORITHMS[name];
  const graphs = await graphsOf(source, over, options);
  const examples = options.examples ?? (over === "site" && source.kind !== "graphs");
  return mineSubgraphs(graphs, name, { ...options, examples });
}

function defaultAlgorithm({ kind, ofJourneys, graphs }: GraphSource): GraphAlgorithm {
  return kind === "sessions" || ofJourneys || graphs.length > 1 ? "gspan" : "fpminer";
}
