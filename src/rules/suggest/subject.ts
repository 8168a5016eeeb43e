import { checkMinerOptions, directionOf } from "../../graphs/mine.js";
import { checkInteger } from "../../io/options.js";
import type { GraphRecord } from "../../records/graph.js";
import { graphsOf } from "../../site/mine-graphs.js";
import type { SiteOptions } from "../../site/site-graph.js";
import { type GraphInput, type GraphSource, toGraphSource } from "../../site/source.js";
import { confidenceThreshold } from "../rule-maker.js";
import type { LinkRuleOptions } from "./link-rules.js";

/** What suggesting links and evaluating them both take. */
export interface LinkOptions extends LinkRuleOptions, SiteOptions {
  /** By default, as the graphs say. Visits give a directed graph. */
  directed?: boolean;
}

/** The graph in which links are sought. */
export interface Subject {
  source: GraphSource;
  graphs: GraphRecord[];
  directed: boolean;
}

/** Refuses a wrong call, before any input is read. */
export function checkLinkOptions(options: LinkOptions): void {
  const { minSupport, maxSize, maxPatterns, timeLimit } = options;
  checkMinerOptions("fpminer", { minSupport, maxSize, maxPatterns, timeLimit });
  confidenceThreshold(options);
  checkInteger("--min-visits", options.minVisits);
}

export async function subjectOf(input: GraphInput, options: LinkOptions): Promise<Subject> {
  const { group, minVisits, onWarning } = options;
  checkLinkOptions(options);
  const source = await toGraphSource(input, onWarning);
  const graphs = await graphsOf(source, "site", { group, minVisits });
  return { source, graphs, directed: options.directed ?? directionOf(graphs) };
}
