import { directionOf } from "../graphs/mine.js";
import { DIRECTION_OPTIONS, limitOptions } from "../options/common.js";
import { OptionTable } from "../options/table.js";
import { count, support, whole } from "../options/values.js";
import type { GraphRecord } from "../records/graph.js";
import { RULES_OPTIONS } from "../rules/rule-maker.js";
import { graphsOf } from "../site/graphs-of.js";
import { pageLabeller } from "../site/sections.js";
import { SITE_OPTIONS, type SiteOptions, siteAsGraph } from "../site/site-graph.js";
import { type GraphInput, type GraphSource, toGraphSource } from "../site/source.js";
import { SiteTally } from "../site/tally.js";
import type { LinkRuleOptions } from "./mined-rules.js";

/** What suggesting links and evaluating them both take. */
export interface LinkOptions extends LinkRuleOptions, SiteOptions {
  /** By default, as the graphs say. Visits give a directed graph. */
  directed?: boolean;
  /** The same as `directed: false`. */
  undirected?: boolean;
}

/** The graph in which links are sought. */
export interface LinkGraph {
  source: GraphSource;
  graphs: GraphRecord[];
  directed: boolean;
  /** The visits of every page and step, also those that the graph leaves out. A graph file has none. */
  tally?: SiteTally;
  /** The fewest visits behind a step of the graph. */
  minVisits: number;
}

const POOLED = "(page)";
/** Unless `minVisits` is given, a site graph with more steps keeps only its busiest. */
const MOST_STEPS = 10_000;
/** The steps of a page with more do not count, since it is a hub and in no rule. */
const STEPS_OF_INDEX = 1000;

export const LINK_OPTIONS = new OptionTable<LinkOptions>({
  "Rules:": {
    minSupport: { value: support, help: "a count or a share of the pages; default: one that ends promptly" },
    ...RULES_OPTIONS.pick("minConfidence"),
    maxSize: { value: whole("vertices", 2), help: "the most vertices in a rule; default: 4, or 3 if dense" },
  },
  "Graphs:": {
    ...DIRECTION_OPTIONS,
    ...SITE_OPTIONS.pick("group"),
    minVisits: {
      value: count,
      help: "the fewest visits behind a step, and that a suggestion helps; default: 1 and 3",
    },
  },
  "Limits:": limitOptions(),
});

/** Rules that were mined elsewhere bring `ruleLabels`, and pages are then labelled as they were for those. */
export async function linkGraphOf(
  input: GraphInput,
  options: LinkOptions,
  ruleLabels?: Set<string>,
): Promise<LinkGraph> {
  const { group, onWarning } = options;
  const source = await toGraphSource(input, onWarning);
  if (source.kind === "graphs") {
    const graphs = await graphsOf(source, "site", { group, minVisits: options.minVisits });
    return { source, graphs, directed: options.directed ?? directionOf(graphs), minVisits: 0 };
  }
  const tally = new SiteTally(source, group);
  const minVisits =
    options.minVisits ??
    (Float64Array.from(tally.stepVisitsUpTo(STEPS_OF_INDEX))
      .sort()
      .at(-1 - MOST_STEPS) ?? -1) + 1;
  const site = siteAsGraph(tally.graph(minVisits));
  const pages = site.names as string[];
  const types = pages.map(pageLabeller("type", group, ruleLabels ? tally.pages : pages));
  const known = (labels: string[]): number => new Set(labels.filter((label) => ruleLabels?.has(label))).size;
  const vertices = ruleLabels
    ? [site.vertices, types, pages].reduce((best, labels) => (known(labels) > known(best) ? labels : best))
    : poolLonePages(types.map((type, vertex) => (type === pages[vertex] ? site.vertices[vertex] : type)));
  return { source, graphs: [{ ...site, vertices }], directed: options.directed ?? true, tally, minVisits };
}

/** On a flat site most pages are alone in their sections, and no pattern could recur unless those shared a label. */
function poolLonePages(labels: string[]): string[] {
  const sizes = new Map<string, number>();
  for (const label of labels) sizes.set(label, (sizes.get(label) ?? 0) + 1);
  const isLone = (label: string): boolean => sizes.get(label) === 1;
  if (2 * labels.filter(isLone).length <= labels.length) return labels;
  return labels.map((label) => (isLone(label) ? POOLED : label));
}
