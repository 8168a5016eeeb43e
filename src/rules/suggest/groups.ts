import { sortBy } from "../../graphs/sort.js";

/** Items put in groups by two keys. */
export interface Groups {
  /** The group of each item, or -1 for an item with a negative key. */
  of: Int32Array;
  /** For each group: one of its items, and the visits that have any. */
  item: Int32Array;
  visits: Int32Array;
}

/** Groups by sorting, since a large log has more routes than a `Map` can hold. `visitOf` must never fall. */
export function groupBy(first: Int32Array, second: Int32Array, visitOf: Int32Array): Groups {
  const sorted = (keys: Int32Array, earlier?: Int32Array): Int32Array =>
    sortBy(
      keys.map((key) => key + 1),
      keys.reduce((most, key) => Math.max(most, key), 0) + 2,
      earlier,
    ).order;
  const of = new Int32Array(first.length).fill(-1);
  const item = new Int32Array(first.length);
  const visits = new Int32Array(first.length);
  let group = -1;
  let previous = -1;
  for (const next of sorted(first, sorted(second))) {
    if (first[next] < 0 || second[next] < 0) continue;
    const same = previous >= 0 && first[next] === first[previous] && second[next] === second[previous];
    if (!same) item[++group] = next;
    if (!same || visitOf[next] !== visitOf[previous]) visits[group]++;
    of[next] = group;
    previous = next;
  }
  return { of, item: item.slice(0, group + 1), visits: visits.slice(0, group + 1) };
}
