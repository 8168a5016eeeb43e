/** The `count` items with the highest scores, the highest first. Among equals the earlier item wins. */
export function top<Item>(items: Iterable<Item>, count: number, score: (item: Item) => number): Item[] {
  const best: { item: Item; value: number }[] = [];
  for (const item of items) {
    const value = score(item);
    if (best.length === count && !(value > best[count - 1].value)) continue;
    let at = best.length;
    while (at > 0 && value > best[at - 1].value) at--;
    best.splice(at, 0, { item, value });
    if (best.length > count) best.pop();
  }
  return best.map(({ item }) => item);
}

/** The value of a key, made on first use. */
export function cached<Key, Value>(cache: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!cache.has(key)) cache.set(key, make());
  return cache.get(key) as Value;
}
