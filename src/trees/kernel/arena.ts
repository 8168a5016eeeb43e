// The memory of the search for all patterns: a stack above the heap. It grows in place, so its records can point at
// one another. Nothing may come from the heap while it is in use.

import { Items, Records } from "../../search/kernel/ints";

const PAGE_BITS = 16;

/** The first free byte. Setting it back frees what lies above. */
export let top: usize = 0;

export function openArena(): void {
  top = heap.alloc(0);
}

export function freeFrom(address: usize): void {
  top = address;
}

/** Makes room above `top` without taking it. */
export function reserve(count: i32, bytesEach: usize): void {
  const lacking = <i32>((<u64>top + <u64>count * bytesEach) >> PAGE_BITS) + 1 - memory.size();
  if (lacking <= 0) return;
  if (memory.grow(max(lacking, memory.size() >> 1)) < 0 && memory.grow(lacking) < 0) unreachable();
}

/** Their fields hold whatever was there before. */
export function takeRecords<Record>(count: i32): Records<Record> {
  return changetype<Records<Record>>(take(count, offsetof<Record>()));
}

export function takeItems(count: i32): Items {
  return changetype<Items>(take(count, 4));
}

/** `value` is 0 or -1. */
export function takeFilled(count: i32, value: i32): Items {
  const start = take(count, 4);
  memory.fill(start, <u8>value, top - start);
  return changetype<Items>(start);
}

function take(count: i32, bytesEach: usize): usize {
  reserve(count, bytesEach);
  const start = top;
  top += <usize>count * bytesEach;
  return start;
}
