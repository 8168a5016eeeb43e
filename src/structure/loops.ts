import type { Level } from "./clicks.js";
import { measurePath } from "./paths.js";
import type { Candidate, Site } from "./site.js";

const MOST_STEPS = 4;
/** Of the visits that take a loop's first step, this share must come round. */
const LEAST_COMING_ROUND = 0.2;
/** Each costs a pass over the visits, and only a few are shown. */
const MOST_CANDIDATES = 8;

/** Finds the ways by which links bring visits back to a page that they came from. The back button leaves no loop. */
export function findLoops(site: Site): Candidate[] {
  const rounds = findRounds(site);
  return site.levels.flatMap(([level, clicks]) =>
    countLoops(rounds, level)
      .filter(
        ({ path, visits }) =>
          visits >= Math.max(site.minVisits, LEAST_COMING_ROUND * clicks.links.supportOf(path[0], path[1])),
      )
      .filter(({ path }) => path.slice(1).every((to, step) => clicks.test(path[step], to).beatsShuffle))
      .sort((a, b) => b.visits - a.visits)
      .slice(0, MOST_CANDIDATES)
      .flatMap(({ path }) => measurePath(site, [level, clicks], "loop", path)),
  );
}

/** The nodes from a view of a page down to the next view of it, with the root of their tree. */
interface Round {
  root: number;
  nodes: number[];
}

function findRounds({ forest: { label, parent } }: Site): Round[] {
  const rounds: Round[] = [];
  for (let node = 0, root = 0; node < parent.length; node++) {
    if (parent[node] < 0) root = node;
    let steps = 1;
    let start = parent[node];
    for (; start >= 0 && steps < MOST_STEPS && label[start] !== label[node]; steps++) start = parent[start];
    if (start < 0 || steps === 1 || label[start] !== label[node]) continue;
    const nodes = [node];
    while (nodes[0] !== start) nodes.unshift(parent[nodes[0]]);
    if (new Set(nodes.map((at) => label[at])).size === steps) rounds.push({ root, nodes });
  }
  return rounds;
}

function countLoops(rounds: Round[], { label }: Level): { path: number[]; visits: number }[] {
  const loops = new Map<string, { path: number[]; visits: number; lastRoot: number }>();
  for (const { root, nodes } of rounds) {
    const path = nodes.map((node) => label[node]);
    const key = path.join(" ");
    const loop = loops.get(key) ?? { path, visits: 0, lastRoot: -1 };
    if (loop.lastRoot !== root) loop.visits++;
    loop.lastRoot = root;
    loops.set(key, loop);
  }
  return [...loops.values()];
}
