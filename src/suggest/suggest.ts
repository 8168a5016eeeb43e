import { directionOf } from "../graphs/mine.js";
import { count } from "../options/values.js";
import type { AnyRecord, Stream } from "../records/read.js";
import type { LinkSuggestionRecord, ShortcutSuggestionRecord } from "../records/suggestion.js";
import { type GraphInput, type GraphSource, toGraphSource } from "../site/source.js";
import { readLinkRules } from "./given-rules.js";
import { LINK_OPTIONS, type LinkOptions, linkGraphOf } from "./link-graph.js";
import { missingLinks } from "./missing-links.js";
import { Ranking } from "./ranking.js";
import { Shortcuts } from "./shortcuts.js";

/** For `suggest`. */
export interface SuggestOptions extends LinkOptions {
  /** The most suggestions of each kind. By default 20. */
  top?: number;
  /** Graph rules to apply, in place of mining them from the input. */
  rules?: Stream<AnyRecord>;
}

/** Each list has the best first. */
export interface Suggestions {
  links: LinkSuggestionRecord[];
  /** Only sessions have any. */
  shortcuts: ShortcutSuggestionRecord[];
  summary: SuggestSummary;
}

/** The counts behind a result of `suggest`. */
export interface SuggestSummary {
  input: GraphSource["kind"];
  vertices: number;
  edges: number;
  directed: boolean;
  /** The vertices with more than 250 neighbours, which take no part in rules. */
  hubs: number;
  /** The support from which the rules of each size were mined. */
  thresholds: { maxSize: number; minSupport: number }[];
  /** The site was too large to mine whole, so rules were made of the steps that this many visits took. */
  chosenMinVisits?: number;
  /** The rules that name a pair and were applied, and those that matched too widely to be. */
  rules: number;
  rulesLeftOut: number;
  /** All that were found, before `top` took the best. */
  links: number;
  shortcuts: number;
}

export const DEFAULT_TOP = 20;
/** Fewer visits than this are no reason for a link, unless `minVisits` says so. */
const LEAST_VISITS = 3;

export const SUGGEST_OPTIONS = LINK_OPTIONS.with<SuggestOptions>(
  { "Limits:": { top: { value: count, help: `suggestions of each kind; default: ${DEFAULT_TOP}` } } },
  { libraryOnly: ["rules"] },
);

/**
 * Finds pairs of pages that lack a step between them: by the rules of the site graph, and by visitors' detours.
 *
 * @example
 * const { links, shortcuts } = await suggest(await readGraphSource("sessions.ndjson"), { top: 5 });
 * for (const { from, to, helps } of [...links, ...shortcuts]) console.log(from, to, helps);
 */
export async function suggest(input: GraphInput, asked: SuggestOptions = {}): Promise<Suggestions> {
  const options = SUGGEST_OPTIONS.accept(asked);
  const { top = DEFAULT_TOP, minVisits = LEAST_VISITS, onWarning } = options;
  const source = await toGraphSource(input, onWarning);
  if (source.kind === "patterns")
    onWarning?.(
      "Tree patterns hold only the frequent steps, so rarer ones look missing. Sessions tell more.",
    );
  const directed = options.directed ?? (source.kind !== "graphs" || directionOf(source.graphs));
  const given = options.rules && (await readLinkRules(options.rules, directed, options));
  const linkGraph = await linkGraphOf(
    source,
    options,
    given && new Set(given.flatMap(({ vertices }) => vertices)),
  );
  const ranking = new Ranking(linkGraph.graphs, directed, options, given);
  const shortcuts =
    source.kind === "sessions" ? new Shortcuts(source.forest, source.times, minVisits) : undefined;
  const { tally } = linkGraph;
  // Whoever gives the rules, or a threshold for them, has said which of them count.
  const keepsAll = minVisits === 1 || (given ?? options.minSupport ?? options.minConfidence) !== undefined;
  const { links, count } = missingLinks(
    ranking,
    top,
    tally && {
      tally,
      longWay: (from, to) => shortcuts?.visitsBetween(from, to) ?? 0,
      leastHelped: keepsAll ? 0 : minVisits,
    },
  );
  const { graph, proposals, rulesLeftOut, hubs, thresholds } = ranking;
  return {
    links,
    shortcuts: shortcuts?.best(top) ?? [],
    summary: {
      input: source.kind,
      vertices: graph.vertexCount,
      edges: graph.edges.from.length,
      directed,
      hubs,
      thresholds,
      ...(options.minVisits === undefined &&
        linkGraph.minVisits > 1 && { chosenMinVisits: linkGraph.minVisits }),
      rules: proposals.applied.length,
      rulesLeftOut,
      links: count,
      shortcuts: shortcuts?.count ?? 0,
    },
  };
}
