import { Tally } from "../compare/tally.js";
import { LOG_ALPHA } from "../search/chance.js";
import { type Link, trafficThrough } from "./core.js";
import { type Candidate, rounded, type Site } from "./site.js";

const LEAST_PAGES = 3;
/** Their links must have this many times the clicks that a shuffle of all clicks gives them. */
const LEAST_LIFT = 2;
const MOST_CANDIDATES = 8;

/**
 * Finds cliques of pages with links both ways. In a shuffled graph that keeps each page's number of links in and
 * out, two pages are linked with a chance in proportion to those numbers (Chung and Lu), so a menu that every
 * page links to is no surprise. Nor are the most popular pages, between which clicks fall by chance.
 */
export function findClusters(site: Site, core: Link[]): Candidate[] {
  const [outDegree, inDegree] = [new Tally<number>(), new Tally<number>()];
  for (const [from, to] of core) {
    outDegree.add(from);
    inDegree.add(to);
  }
  const chanceOf = (from: number, to: number): number =>
    Math.min(1, (outDegree.of(from) * inDegree.of(to)) / core.length);
  const pageCount = new Set(core.flat()).size;

  const candidates: Candidate[] = [];
  for (const pages of cliques(core)) {
    const edges = pages.flatMap((_, from) =>
      pages.flatMap((_, to): Link[] => (from === to ? [] : [[from, to]])),
    );
    const chances = edges.map(([from, to]) => chanceOf(pages[from], pages[to]));
    const logSets = pages.reduce((sum, _, at) => sum + Math.log((pageCount - at) / (at + 1)), 0);
    if (chances.reduce((sum, chance) => sum + Math.log(chance), logSets) >= LOG_ALPHA) continue;
    const sum = (of: (from: number, to: number) => number): number =>
      edges.reduce((total, [from, to]) => total + of(pages[from], pages[to]), 0);
    const shuffledClicks = sum((from, to) => site.pageToPage.expected(from, to));
    if (sum((from, to) => site.pageToPage.links.supportOf(from, to)) < LEAST_LIFT * shuffledClicks) continue;
    const { links, visits, entered, edges: taken } = trafficThrough(site, edges, [pages]);
    const names = pages.map((page) => site.pages.names[page]);
    const expected = rounded(chances.reduce((sum, chance) => sum + chance));
    candidates.push({
      links,
      shape: {
        type: "shape",
        kind: "cluster",
        vertices: names,
        edges: taken,
        example: names,
        places: 1,
        visits,
        entered,
        test: { of: "links", observed: edges.length, expected },
      },
    });
    if (candidates.length === MOST_CANDIDATES) break;
  }
  return candidates;
}

/** Grows a maximal clique from each busy pair that no earlier one holds, by its busiest neighbours first. */
function* cliques(core: Link[]): Generator<number[]> {
  const keys = new Set(core.map(String));
  const pairs = core.filter(([from, to]) => keys.has(String([to, from])));
  const neighbours = new Map(pairs.map(([from]) => [from, new Set<number>()]));
  for (const [from, to] of pairs) neighbours.get(from)?.add(to);
  const held = new Set<string>();
  for (const pair of pairs) {
    if (held.has(String(pair))) continue;
    const pages: number[] = [...pair];
    for (const other of neighbours.get(pair[0]) ?? [])
      if (pages.every((page) => neighbours.get(page)?.has(other))) pages.push(other);
    for (const from of pages) for (const to of pages) held.add(String([from, to]));
    if (pages.length >= LEAST_PAGES) yield pages;
  }
}
