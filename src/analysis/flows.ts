import type { Forest } from "../trees/forest.js";
import type { Flows } from "./analysis.js";

const COLUMNS = 4;
const PAGES_IN_COLUMN = 7;

/**
 * Follows each visit from its root down its last branch, which is the one that the visitor did not return from.
 * `copies` says how many visits each tree stands for.
 */
export function findFlows(
  { labels, label, parent, treeStart, size }: Forest,
  copies: Int32Array = new Int32Array(size).fill(1),
): Flows {
  const ways = Array.from({ length: COLUMNS }, () => new Int32Array(size).fill(-1));
  const clicks = new Int32Array(size);
  for (let tree = 0; tree < size; tree++) {
    const last = treeStart[tree + 1] - 1;
    for (let node = last; parent[node] >= 0; node = parent[node]) clicks[tree]++;
    for (let node = last, depth = clicks[tree]; node >= 0; node = parent[node], depth--)
      if (depth < COLUMNS) ways[depth][tree] = label[node];
  }

  const columns = ways.map((way) => commonest(way, labels, copies)).filter(({ pages }) => pages.length > 0);
  return columns.map(({ pages, placeOf }, depth) => {
    const next = columns[depth + 1];
    const stops = pages.map((page) => ({
      ...(page !== undefined && { page }),
      visits: 0,
      ended: 0,
      onward: next?.pages.map(() => 0) ?? [],
    }));
    for (let tree = 0; tree < size; tree++) {
      if (clicks[tree] < depth || copies[tree] === 0) continue;
      const stop = stops[placeOf[ways[depth][tree]]];
      stop.visits += copies[tree];
      if (clicks[tree] === depth) stop.ended += copies[tree];
      else if (next) stop.onward[next.placeOf[ways[depth + 1][tree]]] += copies[tree];
    }
    return stops;
  });
}

/** The pages of a column, then `undefined` for the rest if there are any, and the place of each label among them. */
function commonest(
  way: Int32Array,
  labels: string[],
  copies: Int32Array,
): { pages: (string | undefined)[]; placeOf: Uint8Array } {
  const visits = new Int32Array(labels.length);
  for (let tree = 0; tree < way.length; tree++) if (way[tree] >= 0) visits[way[tree]] += copies[tree];
  const seen = [...labels.keys()].filter((label) => visits[label] > 0).sort((a, b) => visits[b] - visits[a]);
  const named = seen.length > PAGES_IN_COLUMN + 1 ? seen.slice(0, PAGES_IN_COLUMN) : seen;
  const placeOf = new Uint8Array(labels.length).fill(named.length);
  for (const [place, label] of named.entries()) placeOf[label] = place;
  const pages = named.map((label) => labels[label]);
  return { pages: named === seen ? pages : [...pages, undefined], placeOf };
}
