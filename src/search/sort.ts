export interface Sorted {
  order: Int32Array;
  /** The items with key `k` run from `start[k]` up to `start[k + 1]` in `order`. */
  start: Int32Array;
}

/** A counting sort of the positions of `keys`. Ties stay as they are in `earlier`, or else in rising order. */
export function sortBy(keys: Int32Array, keyCount: number, earlier?: Int32Array): Sorted {
  const start = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) start[keys[i] + 1]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  const next = start.slice();
  const order = new Int32Array(keys.length);
  for (let i = 0; i < keys.length; i++) {
    const item = earlier === undefined ? i : earlier[i];
    order[next[keys[item]]++] = item;
  }
  return { order, start };
}

/** Orders strings by code unit, which no locale changes. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The first place from `start` on where a sorted list is at least `value`. Near places are found soonest. */
export function seek(sorted: Int32Array, value: number, start = 0): number {
  let low = start;
  let high = start;
  for (let step = 1; high < sorted.length && sorted[high] < value; step *= 2) {
    low = high + 1;
    high += step;
  }
  if (high > sorted.length) high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first place in a sorted list whose label is not before `text`. */
export function firstFrom(text: string, sortedLabels: readonly string[]): number {
  let low = 0;
  for (let high = sortedLabels.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sortedLabels[middle] < text) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Makes `sortedLabels.indexOf`. It remembers what it has found, since a map of all labels is costly for a large site. */
export function labelFinder(sortedLabels: readonly string[]): (label: string) => number {
  const places = new Map<string, number>();
  return (label) => {
    const known = places.get(label);
    if (known !== undefined) return known;
    const at = firstFrom(label, sortedLabels);
    if (sortedLabels[at] !== label) return -1;
    places.set(sortedLabels[at], at);
    return at;
  };
}
