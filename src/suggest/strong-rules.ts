import type { Graph } from "../graphs/graph.js";
import { binomialEvidence, LOG_ALPHA } from "../search/chance.js";
import { PairTable } from "../search/pair-table.js";
import type { Links } from "./links.js";
import type { AppliedRule } from "./proposals.js";

const LEAST_LINKED_PAIRS = 5;
const LEAST_SHARE = 0.75;

/**
 * The rules that hold for most of their pairs, and for more than in a shuffled graph, allowing for all the rules
 * tried. The shuffle keeps each vertex's links to and from each label, so a rule that merely picks out an index
 * page is not strong. A pair's chance of a link is then in proportion to those two numbers (Chung and Lu).
 */
export function strongRules(
  rules: AppliedRule[],
  { labels, directed }: Graph,
  links: Links,
): Set<AppliedRule> {
  const [out, into, between] = [new PairTable(), new PairTable(), new PairTable()];
  let arc = 0;
  function count(from: number, to: number): void {
    out.add(from, labels[to], arc);
    into.add(to, labels[from], arc);
    between.add(labels[from], labels[to], arc++);
  }
  links.from.forEach((from, link) => {
    count(from, links.to[link]);
    if (!directed) count(links.to[link], from);
  });
  const chanceOf = ([from, to]: [number, number]): number =>
    Math.min(
      1,
      (out.supportOf(from, labels[to]) * into.supportOf(to, labels[from])) /
        between.supportOf(labels[from], labels[to]),
    );

  const needed = Math.log(rules.length) - LOG_ALPHA;
  return new Set(
    rules.filter(({ pairs, linkedPairs, linked }) => {
      if (linkedPairs < Math.max(LEAST_LINKED_PAIRS, LEAST_SHARE * pairs)) return false;
      const chance = linked.reduce((sum, pair) => sum + chanceOf(pair), 0) / linked.length;
      return linkedPairs > chance * pairs && binomialEvidence(linkedPairs, pairs, chance) > needed;
    }),
  );
}
