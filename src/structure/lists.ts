import { PairTable } from "../search/pair-table.js";
import type { Clicks, Level } from "./clicks.js";
import { type Candidate, commonest, increment, type Site, weakestTest } from "./site.js";

/** Of the visits that open an item, this share must come back for another. */
const LEAST_RETURNING = 0.2;
const LEAST_ITEMS = 3;
/** Each costs a pass over the visits, and only a few are shown. */
const MOST_CANDIDATES = 8;

/** Finds the pages, and the types of page, from which visits open several pages of one type. */
export function findLists(site: Site): Candidate[] {
  const seconds = secondItems(site);
  return [
    ...listsOf(site, site.types, site.typeToType, seconds).filter(({ shape }) => shape.places > 1),
    ...listsOf(site, site.pages, site.pageToType, seconds),
  ];
}

/** The nodes that have an earlier sibling of their type and of another page, each followed by its root. */
function secondItems({ forest: { label, parent }, types }: Site): number[] {
  const seconds: number[] = [];
  // Read backwards, a node's children are all met before the node itself.
  const firstChild = new Int32Array(parent.length).fill(-1);
  const nextSibling = new Int32Array(parent.length);
  for (let node = parent.length - 1; node >= 0; node--) {
    if (parent[node] < 0) continue;
    nextSibling[node] = firstChild[parent[node]];
    firstChild[parent[node]] = node;
  }
  const firstOfType = new Int32Array(types.names.length).fill(-1);
  for (let node = 0, root = 0; node < parent.length; node++) {
    if (parent[node] < 0) root = node;
    for (let child = firstChild[node]; child >= 0; child = nextSibling[child]) {
      const first = firstOfType[types.label[child]];
      if (first < 0 || parent[first] !== node) firstOfType[types.label[child]] = child;
      else if (label[first] !== label[child]) seconds.push(child, root);
    }
  }
  return seconds;
}

function listsOf(site: Site, level: Level, clicks: Clicks, seconds: number[]): Candidate[] {
  const { forest, types, pages } = site;
  const returns = new PairTable();
  for (let at = 0; at < seconds.length; at += 2)
    returns.add(level.label[forest.parent[seconds[at]]], types.label[seconds[at]], seconds[at + 1]);
  const busiest = Array.from(returns.support.view(), (visits, pair) => ({
    list: returns.first.items[pair],
    item: returns.second.items[pair],
    visits,
  }))
    .filter(
      ({ list, item, visits }) =>
        visits >= Math.max(site.minVisits, LEAST_RETURNING * clicks.links.supportOf(list, item)),
    )
    .sort((a, b) => b.visits - a.visits)
    .slice(0, MOST_CANDIDATES);

  return busiest.flatMap(({ list, item, visits }): Candidate[] => {
    const test = weakestTest([clicks.test(list, item)]);
    if (!test) return [];
    const isItem = (node: number): boolean =>
      types.label[node] === item && forest.parent[node] >= 0 && level.label[forest.parent[node]] === list;
    const places = new Map<number, number>();
    for (let at = 0; at < seconds.length; at += 2)
      if (isItem(seconds[at])) increment(places, pages.label[forest.parent[seconds[at]]]);
    const example = commonest(places);
    const links = new Set<number>();
    const items = new Set<number>();
    const itemsOfExample = new Map<number, number>();
    for (let node = 0; node < forest.parent.length; node++) {
      if (!isItem(node)) continue;
      links.add(site.linkTo(node));
      items.add(pages.label[node]);
      if (pages.label[forest.parent[node]] === example) increment(itemsOfExample, pages.label[node]);
    }
    if (itemsOfExample.size < LEAST_ITEMS) return [];
    const entered = test.observed;
    return [
      {
        links,
        shape: {
          type: "shape",
          kind: "list",
          vertices: [level.names[list], types.names[item]],
          edges: [[0, 1, entered]],
          example: [pages.names[example], pages.names[commonest(itemsOfExample)]],
          places: places.size,
          visits,
          entered,
          items: items.size,
          test,
        },
      },
    ];
  });
}
