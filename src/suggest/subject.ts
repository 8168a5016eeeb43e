import { directionOf } from "../graphs/mine.js";
import { DIRECTION_OPTIONS, limitOptions } from "../options/common.js";
import { OptionTable } from "../options/table.js";
import { count, support, whole } from "../options/values.js";
import type { GraphRecord } from "../records/graph.js";
import { RULES_OPTIONS } from "../rules/rule-maker.js";
import { graphsOf } from "../site/graphs-of.js";
import { SITE_OPTIONS, type SiteOptions } from "../site/site-graph.js";
import { type GraphInput, type GraphSource, toGraphSource } from "../site/source.js";
import type { LinkRuleOptions } from "./link-rules.js";

/** What suggesting links and evaluating them both take. */
export interface LinkOptions extends LinkRuleOptions, SiteOptions {
  /** By default, as the graphs say. Visits give a directed graph. */
  directed?: boolean;
  /** The same as `directed: false`. */
  undirected?: boolean;
}

/** The graph in which links are sought. */
export interface Subject {
  source: GraphSource;
  graphs: GraphRecord[];
  directed: boolean;
}

const POOLED = "(page)";

export const LINK_OPTIONS = new OptionTable<LinkOptions>({
  "Rules:": {
    minSupport: { value: support, help: "a count or a share of the pages; default: one that ends promptly" },
    ...RULES_OPTIONS.pick("minConfidence"),
    maxSize: { value: whole("vertices", 2), help: "the most vertices in a rule; default: 4" },
  },
  "Graphs:": {
    ...DIRECTION_OPTIONS,
    ...SITE_OPTIONS.pick("group"),
    minVisits: { value: count, help: "the fewest visits behind a step or a shortcut; default: 1 and 3" },
  },
  "Limits:": limitOptions(),
});

/** `keepLabels` is for rules that were mined elsewhere, and know the sections as they are. */
export async function subjectOf(
  input: GraphInput,
  options: LinkOptions,
  keepLabels = false,
): Promise<Subject> {
  const { group, minVisits, onWarning } = options;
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
