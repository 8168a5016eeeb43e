import { PairTable } from "../search/pair-table.js";
import type { Clicks, Level } from "./clicks.js";
import { measurePath } from "./paths.js";
import type { Candidate, Site } from "./site.js";

const NONE = -1;
const MOST_STEPS = 250;
/** A sequence ends at a step that less than this share of those who came so far take. */
const LEAST_GOING_ON = 1 / 3;
/** Each costs a pass over the visits, and only a few are shown. */
const MOST_CANDIDATES = 8;

/** Finds the chains in which each step is the usual one: over half of those who go on from a page take it. */
export function findSequences(site: Site): Candidate[] {
  return site.levels.flatMap((level) =>
    busiestChains(site, ...level).flatMap((path) => measurePath(site, level, "sequence", path)),
  );
}

function busiestChains(site: Site, level: Level, clicks: Clicks): number[][] {
  const next = usualSteps(clicks, site.minVisits);
  const reach = reachOfChains(site, level, next);
  const chains: { path: number[]; clicks: number }[] = [];
  next.forEach((second, start) => {
    if (second === NONE) return;
    const path = [start];
    let reached = 0;
    for (let to = second; to !== NONE && !path.includes(to); to = next[to]) {
      const visits = reach.supportOf(start, path.length);
      if (visits < Math.max(site.minVisits, LEAST_GOING_ON * reached)) break;
      path.push(to);
      reached = visits;
    }
    if (path.length > 2) chains.push({ path, clicks: reached * (path.length - 1) });
  });

  // Chains that run into each other are one sequence, told from where it holds the most clicks.
  const passed = new Set<number>();
  const chosen: number[][] = [];
  for (const { path } of chains.sort((a, b) => b.clicks - a.clicks)) {
    const sources = path.slice(0, -1);
    if (2 * sources.filter((label) => passed.has(label)).length >= sources.length) continue;
    for (const label of sources) passed.add(label);
    if (chosen.push(path) === MOST_CANDIDATES) break;
  }
  return chosen;
}

/** For each label, its busiest link if that is the usual one and beats the shuffle. */
function usualSteps(clicks: Clicks, minVisits: number): Int32Array {
  const { links, onward } = clicks;
  const next = new Int32Array(onward.length).fill(NONE);
  const most = new Int32Array(onward.length);
  for (let link = 0; link < links.size; link++) {
    const from = links.first.items[link];
    const visits = links.support.items[link];
    if (visits < minVisits || 2 * visits <= onward[from] || visits <= most[from]) continue;
    most[from] = visits;
    next[from] = links.second.items[link];
  }
  return next.map((to, from) =>
    to === NONE || to === from || !clicks.test(from, to).beatsShuffle ? NONE : to,
  );
}

/** The visits that took so many usual steps in a row, by the label at which they began. */
function reachOfChains({ forest: { parent } }: Site, { label }: Level, next: Int32Array): PairTable {
  const reach = new PairTable();
  for (let node = 0, root = 0; node < parent.length; node++) {
    if (parent[node] < 0) root = node;
    for (let at = node, steps = 1; steps <= MOST_STEPS; at = parent[at], steps++) {
      if (parent[at] < 0 || next[label[parent[at]]] !== label[at]) break;
      reach.add(label[parent[at]], steps, root);
    }
  }
  return reach;
}
