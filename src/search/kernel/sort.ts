import { Items } from "./ints";

/** In place, and quick on the few items that it mostly gets. AssemblyScript's own sort takes memory from the heap. */
export function shellSort(items: Items, length: i32, compare: (a: i32, b: i32) => i32): void {
  let gap = 1;
  while (9 * gap < length) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let next = gap; next < length; next++) {
      const item = items[next];
      let at = next;
      for (; at >= gap && compare(items[at - gap], item) > 0; at -= gap) items[at] = items[at - gap];
      items[at] = item;
    }
  }
}
