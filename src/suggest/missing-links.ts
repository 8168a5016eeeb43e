import type { LinkSuggestionRecord } from "../records/suggestion.js";
import { compareText } from "../search/sort.js";
import type { SiteTally } from "../site/tally.js";
import type { AppliedRule } from "./proposals.js";
import { LINKED, type Ranking } from "./ranking.js";
import { strongRules } from "./strong-rules.js";

/** A rule that holds for fewer pairs is a coincidence. */
const LEAST_LINKED_PAIRS = 3;

/** What is known of the visits behind a site graph. */
export interface Traffic {
  tally: SiteTally;
  /** The visits that got from one page to another by a detour or a back-out. */
  longWay(from: string, to: string): number;
  /** The fewest visits that a link must help. With 0, every link that a rule proposes is kept. */
  leastHelped: number;
}

/** The `top` best links and the count of all: by the visits that they would help, or without visits by score. */
export function missingLinks(
  ranking: Ranking,
  top: number,
  traffic?: Traffic,
): { links: LinkSuggestionRecord[]; count: number } {
  const { graph, proposals, scores } = ranking;
  const strong = strongRules(proposals.applied, graph, ranking.links);
  const values = traffic ? visitsHelped(ranking, traffic, strong) : scores;
  const { pairs, count } = ranking.best(top, values);
  const links = pairs
    .map((pair) => ({ pair, from: graph.nameOf(proposals.from[pair]), to: graph.nameOf(proposals.to[pair]) }))
    .sort((a, b) => values[b.pair] - values[a.pair] || compareText(a.from, b.from) || compareText(a.to, b.to))
    .slice(0, top)
    .map(({ pair }, index): LinkSuggestionRecord => {
      const { rule, match, pairs, linkedPairs, rules } = ranking.evidence(pair);
      const [from, to] = [0, 1].map((end) => graph.nameOf(match[rule.consequent[0][end] as number]));
      const together = rule.record.consequent
        .map(([a, b]) => [match[rule.places[a]], match[rule.places[b]]])
        .filter(([a, b]) => a !== undefined && b !== undefined && a !== b && !ranking.links.has(a, b))
        .map(([a, b]): [string, string] => [graph.nameOf(a), graph.nameOf(b)])
        .filter(([a, b]) => a !== from || b !== to);
      const visits = traffic?.longWay(from, to);
      return {
        type: "suggestion",
        kind: "link",
        rank: index + 1,
        from,
        to,
        score: Number(scores[pair].toPrecision(4)),
        rule: rule.record,
        match: rule.places.map((place) => (place < 0 ? "" : graph.nameOf(match[place]))),
        pairs,
        linkedPairs,
        rules,
        ...(strong.has(ranking.surestRule(pair)) && { strong: true }),
        ...(visits && { visits }),
        ...(traffic && { helps: Number(values[pair].toFixed(2)) }),
        ...(together.length > 0 && { together }),
      };
    });
  return { links, count };
}

/**
 * For each pair, the chance that it belongs linked, times the visits that would take the link: those that went the long way, or the visits
 * of its first page at the median rate of the rule's linked pairs, whichever is more. A dropped pair gets `LINKED`.
 */
function visitsHelped(
  ranking: Ranking,
  { tally, longWay, leastHelped }: Traffic,
  strong: Set<AppliedRule>,
): Float64Array {
  const { graph, proposals, scores } = ranking;
  const names = Array.from({ length: graph.vertexCount }, (_, vertex) => graph.nameOf(vertex));
  const visits = names.map((page) => tally.visitsOf(page));
  const taken = (from: number, to: number): number | undefined =>
    tally.visitsBetween(names[from], names[to]) ??
    (graph.directed ? undefined : tally.visitsBetween(names[to], names[from]));
  const exposed = (from: number, to: number): number =>
    Math.max(1, graph.directed ? visits[from] : Math.min(visits[from], visits[to]));
  const rates = new Map<AppliedRule, number>();
  for (const rule of proposals.applied) {
    const all = rule.linked.map(([from, to]) => Math.min(1, (taken(from, to) ?? 0) / exposed(from, to)));
    rates.set(rule, all.sort((a, b) => a - b)[all.length >> 1] ?? 0);
  }
  const mostHelped = (from: number, to: number): number =>
    Math.max(visits[from], graph.directed ? 0 : visits[to]);

  return scores.map((score, pair) => {
    if (score === LINKED) return LINKED;
    const [from, to] = [proposals.from[pair], proposals.to[pair]];
    const rule = ranking.surestRule(pair);
    // A popular pair scores high on its degrees alone, and then no rule says that it belongs together.
    const chance = Math.min(score, rule.linkedPairs / rule.pairs);
    if (leastHelped > 0 && rule.linkedPairs < LEAST_LINKED_PAIRS) return LINKED;
    // Most pairs fall here, before any look-up by name.
    if (!strong.has(rule) && chance * mostHelped(from, to) < leastHelped) return LINKED;
    // A step that was too rare for the graph was still taken, so its link is not missing.
    if (taken(from, to) !== undefined) return LINKED;
    const helps =
      chance * Math.max(longWay(names[from], names[to]), exposed(from, to) * (rates.get(rule) ?? 0));
    return strong.has(rule) || helps >= leastHelped ? helps : LINKED;
  });
}
