import { Tally } from "../compare/tally.js";
import type { ShapeRecord } from "../records/structure.js";
import { binomialEvidence, LOG_ALPHA, lowerBound } from "../search/chance.js";
import { PairTable } from "../search/pair-table.js";
import { Clicks, type Level } from "./clicks.js";
import { type Candidate, levelOf, rounded, type Site, weakestTest } from "./site.js";

/** Of the visits that open an item, this share must surely come back for another. */
const LEAST_RETURNING = 0.15;
const LEAST_ODDS_RATIO = 3;
const LEAST_ITEMS = 3;
const NAMED_ITEMS = 3;
/** Each costs a pass over the visits, and only a few are shown. */
const MOST_CANDIDATES = 8;

/** Finds the pages, and the types of page, from which visits open several pages of one type or folder. */
export function findLists(site: Site): Candidate[] {
  const items = itemLevel(site);
  const seconds = secondItems(site, items);
  return [
    ...listsOf(site, site.types, items, seconds).filter(({ shape }) => shape.places > 1),
    ...listsOf(site, site.pages, items, seconds),
  ];
}

/** The entries of a menu have roles of their own and so no type, but they often share a folder. */
function itemLevel(site: Site): Level {
  return levelOf(site.forest, (name, page) =>
    site.typeName(page) === name ? name.replace(/^(.*[^/]\/)[^/]+$/, "$1*") : site.typeName(page),
  );
}

/** The nodes that have an earlier sibling of their kind and of another page. */
function secondItems({ forest: { label, parent }, ends }: Site, items: Level): number[] {
  const seconds: number[] = [];
  const firstOfKind = new Int32Array(items.names.length).fill(-1);
  for (let node = 0; node < parent.length; node++) {
    for (let child = node + 1; child < ends[node]; child = ends[child]) {
      const first = firstOfKind[items.label[child]];
      if (first < 0 || parent[first] !== node) firstOfKind[items.label[child]] = child;
      else if (label[first] !== label[child]) seconds.push(child);
    }
  }
  return seconds;
}

function listsOf(site: Site, level: Level, items: Level, seconds: number[]): Candidate[] {
  const { forest, pages, visitOf } = site;
  const clicks = new Clicks(forest, level, items);
  const returns = new PairTable();
  for (const node of seconds) returns.add(level.label[forest.parent[node]], items.label[node], visitOf[node]);
  const busiest = Array.from(returns.support.view(), (visits, pair) => ({
    list: returns.first.items[pair],
    item: returns.second.items[pair],
    visits,
  }))
    .filter(
      ({ list, item, visits }) =>
        visits >= site.minVisits && lowerBound(visits, clicks.links.supportOf(list, item)) >= LEAST_RETURNING,
    )
    .sort((a, b) => b.visits - a.visits)
    .slice(0, MOST_CANDIDATES);

  return busiest.flatMap(({ list, item, visits }): Candidate[] => {
    const entered = clicks.links.supportOf(list, item);
    const test = weakestTest([clicks.test(list, item)]) ?? returnsTest(returns, clicks, list, item);
    if (!test) return [];
    const isItem = (node: number): boolean =>
      items.label[node] === item && forest.parent[node] >= 0 && level.label[forest.parent[node]] === list;
    const places = new Tally<number>();
    for (const node of seconds) if (isItem(node)) places.add(pages.label[forest.parent[node]]);
    const example = places.ranked()[0][0];
    const links = new Set<number>();
    const opened = new Tally<number>();
    const openedInExample = new Tally<number>();
    for (let node = 0; node < forest.parent.length; node++) {
      if (!isItem(node)) continue;
      links.add(site.linkTo(node));
      opened.add(pages.label[node]);
      if (pages.label[forest.parent[node]] === example) openedInExample.add(pages.label[node]);
    }
    if (openedInExample.size < LEAST_ITEMS) return [];
    return [
      {
        links,
        shape: {
          type: "shape",
          kind: "list",
          vertices: [level.names[list], items.names[item]],
          edges: [[0, 1, entered]],
          example: [pages.names[example], pages.names[openedInExample.ranked()[0][0]]],
          places: places.size,
          visits,
          entered,
          items: opened.size,
          topItems: opened
            .ranked()
            .slice(0, NAMED_ITEMS)
            .map(([page]) => pages.names[page]),
          test,
        },
      },
    ];
  });
}

/**
 * Where most clicks of a site go to such items, a shuffle of the clicks gives the list as many. It still stands out
 * if people come back to it more than they would with the returns shuffled among all pages that lead to those items.
 */
function returnsTest(
  returns: PairTable,
  { links }: Clicks,
  list: number,
  item: number,
): ShapeRecord["test"] | undefined {
  const elsewhere = ({ first, second, support }: PairTable): number =>
    support
      .view()
      .reduce(
        (sum, visits, pair) =>
          second.items[pair] === item && first.items[pair] !== list ? sum + visits : sum,
        0,
      );
  const rate = (elsewhere(returns) + 1) / (elsewhere(links) + 2);
  const [observed, entered] = [returns.supportOf(list, item), links.supportOf(list, item)];
  const standsOut =
    observed * (1 - rate) >= LEAST_ODDS_RATIO * rate * (entered - observed) &&
    binomialEvidence(observed, entered, rate) > Math.log(links.size) - LOG_ALPHA;
  return standsOut ? { of: "returns", observed, expected: rounded(entered * rate) } : undefined;
}
