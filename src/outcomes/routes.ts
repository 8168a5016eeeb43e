import type { Arrival } from "../compare/goal.js";
import type { GoalRecord, GoalRoute } from "../records/outcome.js";
import { formatTree, type Tree } from "../records/tree.js";
import type { TreeIndex } from "../trees/match/tree-index.js";
import { largestFirst, type Site } from "./site.js";

const MOST_ROUTES = 4;
const MOST_STEPS = 6;
/** A route needs this share of the visits that reach the goal. */
const LEAST_SHARE = 0.08;
/** The step that loses the largest share must also lose this much of what any step does. */
const LARGE_LOSS = 0.25;

/** The commonest chains of clicks that end at a goal, and where the first of them loses the largest share of its visits. */
export function routesTo(
  site: Site,
  index: TreeIndex,
  arrivals: Arrival[],
): Pick<GoalRecord, "routes" | "dropOut"> {
  const reached = new Set(arrivals.map(({ visit }) => visit));
  const chains = chainsTo(site, arrivals);
  const holders = chains.map(({ pages }) =>
    pages.map((_, last) => index.holders(chainOf(pages.slice(0, last + 1)))),
  );
  const routes = chains.map(({ pages, visits }, route): GoalRoute => {
    const steps = holders[route].map((own, at) => ({
      page: pages[at],
      visits: own.length,
      reached: own.filter((visit) => reached.has(visit)).length,
    }));
    return { tree: formatTree(chainOf(pages)), visits, steps };
  });

  // Most visits to a route's first page never meant to go on, so that page counts only if it is the whole route.
  const [main = []] = holders;
  const losses = main.map((own, at) => {
    const goOn = new Set(main[at + 1]);
    const lost = own.filter((visit) => !goOn.has(visit) && !reached.has(visit)).length;
    return { page: chains[0].pages[at], visits: own.length, lost };
  });
  const later = losses.slice(losses.length > 1 ? 1 : 0);
  const most = Math.max(...later.map(({ lost }) => lost));
  const [dropOut] = later
    .filter(({ lost }) => lost >= LARGE_LOSS * most)
    .sort((a, b) => b.lost / b.visits - a.lost / a.visits);
  return dropOut?.lost > 0 ? { routes, dropOut } : { routes };
}

/** Follows the visits back from the goal, and parts them wherever enough of them came from one page. */
function chainsTo(site: Site, arrivals: Arrival[]): { pages: string[]; visits: number }[] {
  const { parent } = site.forest;
  const least = Math.min(arrivals.length, Math.max(2, Math.ceil(LEAST_SHARE * arrivals.length)));
  const chains: { pages: string[]; visits: number }[] = [];
  /** Returns how many of `nodes` went into chains. */
  function followBack(nodes: number[], after: string[]): number {
    let placed = 0;
    const groups = site.byPageOrType(nodes, (node) => (node < 0 ? undefined : site.pageAt(node)));
    for (const [page, own] of largestFirst(groups)) {
      if (own.length < least) break;
      const pages = [page, ...after];
      const before = own.map((node) => parent[node]);
      const inLonger = pages.length < MOST_STEPS ? followBack(before, pages) : 0;
      const visits = own.length - inLonger;
      if (visits >= least) chains.push({ pages, visits });
      placed += visits >= least ? own.length : inLonger;
    }
    return placed;
  }
  followBack(
    arrivals.map(({ node }) => node),
    [],
  );
  return chains.sort((a, b) => b.visits - a.visits).slice(0, MOST_ROUTES);
}

function chainOf(labels: string[]): Tree {
  return { labels, parents: labels.map((_, node) => node - 1) };
}
