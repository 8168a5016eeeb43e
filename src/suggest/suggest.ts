import { count } from "../options/values.js";
import type { AnyRecord, Stream } from "../records/read.js";
import type { LinkSuggestionRecord, ShortcutSuggestionRecord } from "../records/suggestion.js";
import { compareText } from "../search/sort.js";
import { siteGraph } from "../site/site-graph.js";
import type { GraphInput, GraphSource } from "../site/source.js";
import { readLinkRules } from "./given-rules.js";
import { Ranking } from "./ranking.js";
import { Shortcuts } from "./shortcuts.js";
import { LINK_OPTIONS, type LinkOptions, type Subject, subjectOf } from "./subject.js";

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

export interface SuggestSummary {
  input: GraphSource["kind"];
  vertices: number;
  edges: number;
  directed: boolean;
  /** The vertices with more than 250 neighbours, which take no part in rules. */
  hubs: number;
  /** The support from which the rules of each size were mined. */
  thresholds: { maxSize: number; minSupport: number }[];
  /** The rules that name a pair and were applied, and those that matched too widely to be. */
  rules: number;
  rulesLeftOut: number;
  /** All that were found, before `top` took the best. */
  links: number;
  shortcuts: number;
}

export const DEFAULT_TOP = 20;
/** Fewer visits than this are no sign of a shortcut, unless `minVisits` says so. */
const LEAST_SHORTCUT_VISITS = 3;

export const SUGGEST_OPTIONS = LINK_OPTIONS.with<SuggestOptions>(
  { "Limits:": { top: { value: count, help: `suggestions of each kind; default: ${DEFAULT_TOP}` } } },
  { libraryOnly: ["rules"] },
);

/** Finds pairs of pages that lack a step between them: by the rules of the site graph, and by visitors' detours. */
export async function suggest(input: GraphInput, asked: SuggestOptions = {}): Promise<Suggestions> {
  const options = SUGGEST_OPTIONS.accept(asked);
  const { top = DEFAULT_TOP, minVisits = LEAST_SHORTCUT_VISITS, onWarning } = options;
  const subject = await subjectOf(input, options, options.rules !== undefined);
  const { source, graphs, directed } = subject;
  if (source.kind === "patterns")
    onWarning?.(
      "Tree patterns hold only the frequent steps, so rarer ones look missing. Sessions tell more.",
    );
  const given = options.rules && (await readLinkRules(options.rules, directed, options));
  const ranking = new Ranking(graphs, directed, options, given);
  const shortcuts = new Shortcuts(source.kind === "sessions" ? source.forests : [], minVisits);
  const { graph, proposals, rulesLeftOut, hubs, thresholds } = ranking;
  const isStep = await rareSteps(subject, options);
  const { pairs, count } = ranking.best(
    top,
    isStep && ((from, to) => !isStep(graph.nameOf(from), graph.nameOf(to))),
  );
  return {
    links: describeLinks(ranking, pairs, top, shortcuts),
    shortcuts: shortcuts.best(top),
    summary: {
      input: source.kind,
      vertices: graph.vertexCount,
      edges: graph.edges.from.length,
      directed,
      hubs,
      thresholds,
      rules: proposals.applied.length,
      rulesLeftOut,
      links: count,
      shortcuts: shortcuts.count,
    },
  };
}

/** A step that `minVisits` left out of the graph was still taken, so its link is not missing. */
async function rareSteps(
  { source, directed }: Subject,
  { minVisits = 1 }: SuggestOptions,
): Promise<((from: string, to: string) => boolean) | undefined> {
  if (minVisits === 1) return undefined;
  const { steps } = await siteGraph(source);
  const rare = new Set(steps.filter(({ count }) => count < minVisits).map(({ from, to }) => `${from} ${to}`));
  return (from, to) => rare.has(`${from} ${to}`) || (!directed && rare.has(`${to} ${from}`));
}

function describeLinks(
  ranking: Ranking,
  pairs: number[],
  top: number,
  shortcuts: Shortcuts,
): LinkSuggestionRecord[] {
  const { graph, proposals, scores } = ranking;
  return pairs
    .map((pair) => ({ pair, from: graph.nameOf(proposals.from[pair]), to: graph.nameOf(proposals.to[pair]) }))
    .sort((a, b) => scores[b.pair] - scores[a.pair] || compareText(a.from, b.from) || compareText(a.to, b.to))
    .slice(0, top)
    .map(({ pair }, index) => {
      const { rule, pairs, linkedPairs, rules, ...evidence } = ranking.evidence(pair);
      const match = evidence.match.map((vertex) => graph.nameOf(vertex));
      const [from, to] = [match[rule.consequent[0][0]], match[rule.consequent[0][1]]];
      const score = Number(scores[pair].toPrecision(4));
      const visits = shortcuts.visitsBetween(from, to);
      const fields = { rank: index + 1, from, to, score, rule, match, pairs, linkedPairs, rules };
      return { type: "suggestion", kind: "link", ...fields, ...(visits && { visits }) };
    });
}
