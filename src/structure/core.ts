import type { Site } from "./site.js";

/** Enough for the pages that most visits see, and few enough to mine and shuffle in a moment. */
const MOST_LINKS = 3000;

/** A link between two pages, by their numbers. */
export type Link = [from: number, to: number];

/** The well-trodden part of the site graph, the busiest link first. A link that one visit took may be an accident. */
export function coreLinks({ pageToPage: { links } }: Site, isWanted?: (link: Link) => boolean): Link[] {
  const { first, second, support } = links;
  const taken: number[] = [];
  for (let link = 0; link < links.size; link++) {
    const [from, to] = [first.items[link], second.items[link]];
    if (support.items[link] > 1 && from !== to && (!isWanted || isWanted([from, to]))) taken.push(link);
  }
  return taken
    .sort(
      (a, b) =>
        support.items[b] - support.items[a] ||
        first.items[a] - first.items[b] ||
        second.items[a] - second.items[b],
    )
    .slice(0, MOST_LINKS)
    .map((link) => [first.items[link], second.items[link]]);
}

/** What visits did with a shape that has the same links in each of its places. */
export interface Traffic {
  links: Set<number>;
  /** The visits that took two or more links of one place, and those that took any. */
  visits: number;
  entered: number;
  edges: [from: number, to: number, visits: number][];
  /** The place whose links have the most visits. */
  busiest: number[];
}

/** Each place has a page for each vertex, and `edges` join vertices. */
export function trafficThrough(site: Site, edges: Link[], places: number[][]): Traffic {
  const table = site.pageToPage.links;
  const { label, parent } = site.forest;
  const uses = new Map<number, { place: number; edge: number }[]>();
  const isSource = new Uint8Array(site.pages.names.length);
  const weights = places.map((pages, place) => {
    let weight = 0;
    edges.forEach(([from, to], edge) => {
      const link = table.find(pages[from], pages[to]);
      uses.set(link, [...(uses.get(link) ?? []), { place, edge }]);
      isSource[pages[from]] = 1;
      weight += table.support.items[link];
    });
    return weight;
  });

  const traffic: Traffic = {
    links: new Set(uses.keys()),
    visits: 0,
    entered: 0,
    edges: edges.map(([from, to]) => [from, to, 0]),
    busiest: places[weights.indexOf(Math.max(...weights))],
  };
  const edgeTakenBy = edges.map(() => -1);
  const firstUse = places.map(() => ({ root: -1, link: -1 }));
  let [enteredBy, passedBy] = [-1, -1];
  for (let node = 0, root = 0; node < parent.length; node++) {
    if (parent[node] < 0) root = node;
    if (node === root || !isSource[label[parent[node]]]) continue;
    const link = site.linkTo(node);
    for (const { place, edge } of uses.get(link) ?? []) {
      if (enteredBy !== root) traffic.entered++;
      if (edgeTakenBy[edge] !== root) traffic.edges[edge][2]++;
      enteredBy = edgeTakenBy[edge] = root;
      if (firstUse[place].root !== root) {
        firstUse[place] = { root, link };
      } else if (firstUse[place].link !== link && passedBy !== root) {
        traffic.visits++;
        passedBy = root;
      }
    }
  }
  return traffic;
}
