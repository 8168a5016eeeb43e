// The loops that touch every node of a forest, and the search for all its patterns, in AssemblyScript.
// `../kernel.ts` has their types for the callers.

import { Ints } from "../../search/kernel/ints";

export * from "./all-patterns";
export * from "./labels";
export { placesHeld, takeWork } from "./lists";
export { largestTree, layOutMore, nodeCount, openLayout } from "./nodes";
export * from "./read";
export * from "./reduce";
export * from "./supports";

/** Bytes that may be read past the end of any buffer, by loads of a word or a vector. */
const SLACK = 16;

export function allocate(bytes: usize): usize {
  return heap.alloc(bytes + SLACK);
}

export function dataOf(items: Ints): usize {
  return items.data;
}

export function lengthOf(items: Ints): i32 {
  return items.length;
}

/** Frees all that was allocated. Only for an instance that counts and reduces, and starts each job anew. */
export function freeAll(): void {
  heap.reset();
}
