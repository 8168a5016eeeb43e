import { checkMinerOptions, directionOf } from "../graphs/mine.js";
import { checkInteger } from "../io/options.js";
import type { GraphRecord } from "../records/graph.js";
import { confidenceThreshold } from "../rules/rule-maker.js";
import { graphsOf } from "../site/mine-graphs.js";
import type { SiteOptions } from "../site/site-graph.js";
import { type GraphInput, type GraphSource, toGraphSource } from "../site/source.js";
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

const POOLED = "(page)";

/** Refuses a wrong call, before any input is read. */
export function checkLinkOptions(options: LinkOptions): void {
  const { minSupport, maxSize, maxPatterns, timeLimit } = options;
  checkMinerOptions("fpminer", { minSupport, maxSize, maxPatterns, timeLimit });
  confidenceThreshold(options);
  checkInteger("--min-visits", options.minVisits);
}

/** `keepLabels` is for rules that were mined elsewhere, and know the sections as they are. */
export async function subjectOf(
  input: GraphInput,
  options: LinkOptions,
  keepLabels = false,
): Promise<Subject> {
  const { group, minVisits, onWarning } = options;
  checkLinkOptions(options);
  const source = await toGraphSource(input, onWarning);
  const graphs = await graphsOf(source, "site", { group, minVisits });
  const directed = options.directed ?? directionOf(graphs);
  return {
    source,
    graphs: source.kind === "graphs" || keepLabels ? graphs : graphs.map(poolLonePages),
    directed,
  };
}

/** On a flat site most pages are alone in their sections, and no pattern could recur unless those shared a label. */
function poolLonePages(site: GraphRecord): GraphRecord {
  const sizes = new Map<string, number>();
  for (const section of site.vertices) sizes.set(section, (sizes.get(section) ?? 0) + 1);
  const isLone = (section: string): boolean => sizes.get(section) === 1;
  if (2 * site.vertices.filter(isLone).length <= site.vertices.length) return site;
  return { ...site, vertices: site.vertices.map((section) => (isLone(section) ? POOLED : section)) };
}
