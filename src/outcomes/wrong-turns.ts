import { median, tallyOf } from "../compare/tally.js";
import type { WrongTurnRecord } from "../records/outcome.js";
import { binomialEvidence, LOG_ALPHA } from "../search/chance.js";
import { PairTable } from "../search/pair-table.js";
import { isWrongTurn, WRONG_TURN_SECONDS } from "../site/time-on-page.js";
import type { Site } from "./site.js";

const LEAST_VISITS = 5;
const LEAST_SHARE = 0.2;
const MOST_LISTED = 20;

interface QuickReturn {
  visit: number;
  seconds: number;
  /** The label of the page that was opened next. */
  next: number;
}

/** The links that visitors come straight back from, more often than from the site's other links. */
export function findWrongTurns(site: Site): WrongTurnRecord[] {
  const { labels, size } = site.forest;
  const { links, returns } = quickReturns(site);
  const support = links.support.view();
  const clicks = support.reduce((sum, visits) => sum + visits, 0);
  const quick = [...returns.values()].reduce((sum, { length }) => sum + length, 0);
  const tested = support.filter((visits) => visits >= LEAST_VISITS).length;

  const turns: WrongTurnRecord[] = [];
  for (const [link, own] of returns) {
    const visits = support[link];
    const usual = (quick - own.length + 1) / (clicks - visits + 2);
    if (own.length < Math.max(LEAST_VISITS, site.minSupport, visits * Math.max(LEAST_SHARE, 2 * usual)))
      continue;
    if (binomialEvidence(own.length, visits, usual) < Math.log(tested) - LOG_ALPHA) continue;
    const seconds = median(own.map((each) => each.seconds)) ?? 0;
    // These are the slower of the people who open tabs.
    if (seconds <= WRONG_TURN_SECONDS.least) continue;
    const [[next, went]] = tallyOf(own.map(({ next }) => next)).ranked();
    turns.push({
      type: "wrong-turn",
      from: labels[links.first.items[link]],
      page: labels[links.second.items[link]],
      visits,
      support: own.length,
      seconds,
      ...(2 * went >= own.length && { instead: { page: labels[next], visits: went } }),
      total: size,
    });
  }
  return turns
    .sort((a, b) => b.support - a.support || (`${a.from} ${a.page}` < `${b.from} ${b.page}` ? -1 : 1))
    .slice(0, MOST_LISTED);
}

/** Each link with the visits that followed it, and those that soon opened another link of the page that they came from. */
function quickReturns(site: Site): { links: PairTable; returns: Map<number, QuickReturn[]> } {
  const { forest, facts, end } = site;
  const { label, parent, treeStart } = forest;
  const links = new PairTable();
  const returns = new Map<number, QuickReturn[]>();
  for (let visit = 0; visit < forest.size; visit++) {
    const start = treeStart[visit];
    const times = facts.times(visit, treeStart[visit + 1] - start);
    if (!times) continue;
    for (let node = start + 1; node < treeStart[visit + 1]; node++) {
      const link = links.add(label[parent[node]], label[node], visit);
      const sibling = node + 1;
      if (end[node] !== sibling || sibling === end[parent[node]]) continue;
      const seconds = times[sibling - start] - times[node - start];
      if (!isWrongTurn(seconds)) continue;
      if (facts.formsOf(visit).some((form) => form.node === node - start)) continue;
      const own = returns.get(link) ?? [];
      if (own.at(-1)?.visit !== visit) own.push({ visit, seconds, next: label[sibling] });
      returns.set(link, own);
    }
  }
  return { links, returns };
}
