import { tallyOf } from "../compare/tally.js";
import { lowerBound } from "../search/chance.js";
import type { Clicks, Level } from "./clicks.js";
import { measurePath } from "./paths.js";
import type { Candidate, Site } from "./site.js";

const MOST_STEPS = 250;
/** A sequence ends at a step that is not surely taken by this share of those who came so far. */
const LEAST_GOING_ON = 0.3;
/** The busiest links are tried as first steps. */
const MOST_STARTS = 200;
/** Each costs a pass over the visits, and only a few are shown. */
const MOST_CANDIDATES = 8;

/** Some labels, and the visits that went down through all of them. */
interface Chain {
  path: number[];
  visits: number;
}

/** Finds the chains in which each step after the first is taken by over half of those who came so far and go on. */
export function findSequences(site: Site): Candidate[] {
  return site.levels.flatMap((level) =>
    busiestChains(site, ...level).flatMap((path) => measurePath(site, level, "sequence", path)),
  );
}

function busiestChains(site: Site, level: Level, clicks: Clicks): number[][] {
  const chains: Chain[] = [];
  const inChain = new Set<number>();
  for (const [link, nodes] of firstSteps(site, level, clicks)) {
    if (inChain.has(link)) continue;
    const { path, visits } = follow(site, level, clicks, link, nodes);
    for (let step = 1; step < path.length; step++) inChain.add(clicks.links.find(path[step - 1], path[step]));
    if (path.length > 2) chains.push({ path, visits });
  }

  // Chains that run into each other are one sequence, told from where it holds the most clicks.
  const clicksOf = ({ path, visits }: Chain): number => visits * (path.length - 1);
  const passed = new Set<number>();
  const chosen: number[][] = [];
  for (const { path } of chains.sort((a, b) => clicksOf(b) - clicksOf(a))) {
    const sources = path.slice(0, -1);
    if (2 * sources.filter((label) => passed.has(label)).length >= sources.length) continue;
    for (const label of sources) passed.add(label);
    if (chosen.push(path) === MOST_CANDIDATES) break;
  }
  return chosen;
}

/** The busiest links that beat the shuffle, each with the nodes that it leads to. */
function firstSteps({ forest, minVisits }: Site, { label }: Level, clicks: Clicks): Map<number, number[]> {
  const { links } = clicks;
  const { first, second, support } = links;
  const busiest = [...support.view().keys()]
    .filter((link) => support.items[link] >= minVisits && first.items[link] !== second.items[link])
    .sort((a, b) => support.items[b] - support.items[a])
    .slice(0, MOST_STARTS)
    .filter((link) => clicks.test(first.items[link], second.items[link]).beatsShuffle);
  const steps = new Map(busiest.map((link): [number, number[]] => [link, []]));
  const { parent } = forest;
  for (let node = 0; steps.size > 0 && node < parent.length; node++)
    if (parent[node] >= 0) steps.get(links.find(label[parent[node]], label[node]))?.push(node);
  return steps;
}

function follow(site: Site, { label }: Level, clicks: Clicks, link: number, reached: number[]): Chain {
  const { first, second, support } = clicks.links;
  const chain = { path: [first.items[link], second.items[link]], visits: support.items[link] };
  for (let nodes = reached; chain.path.length <= MOST_STEPS; ) {
    const children = nodes.flatMap((node) => site.childrenOf(node));
    if (children.length === 0) break;
    const [[next]] = tallyOf(children.map((child) => label[child])).ranked();
    nodes = children.filter((child) => label[child] === next);
    const visits = site.visitsOf(nodes);
    const isUsual =
      lowerBound(visits, chain.visits) >= LEAST_GOING_ON && 2 * visits > site.visitsOf(children);
    if (!isUsual || visits < site.minVisits || chain.path.includes(next)) break;
    if (!clicks.test(chain.path[chain.path.length - 1], next).beatsShuffle) break;
    chain.path.push(next);
    chain.visits = visits;
  }
  return chain;
}
