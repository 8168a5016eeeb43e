/** At most `size` of some items, evenly spread. */
export function evenSample<Item>(items: Item[], size: number): Item[] {
  if (items.length <= size) return items;
  return Array.from({ length: size }, (_, at) => items[Math.ceil((at * items.length) / size)]);
}
