// The graphs, as `Graph` lays them out, and in a search only their arcs of frequent types.

import { Ints } from "../../search/kernel/ints";

/** The way back of an arc that stands for a root. It is past every real arc. */
export const NO_ARC = i32.MAX_VALUE;

export let arcStart = new Ints();
/** After the real arcs come those that stand for roots: `arcCount + v` leads to vertex `v`. */
export let arcTarget = new Ints();
export let arcType = new Ints();
/** The same edge from its other end. */
export let arcBack = new Ints();
export let arcCount = 0;
export let largestDegree = 0;
export let graphOf = new Ints();
export let reverseType = new Ints();
export let typeKind = new Ints();
/** The label that each type leads to. */
export let typeLabel = new Ints();
export let isFrequentType = new Ints();

/** Frees all memory, and makes the lists that the caller fills before `keepFrequentArcs`. */
export function openGraph(vertices: i32, arcs: i32, types: i32): void {
  heap.reset();
  arcStart = new Ints(vertices + 1);
  arcTarget = new Ints(arcs);
  arcType = new Ints(arcs);
  graphOf = new Ints(vertices);
  reverseType = new Ints(types);
  typeKind = new Ints(types);
  typeLabel = new Ints(types);
  isFrequentType = new Ints(types);
}

export function dataOf(items: Ints): usize {
  return items.data;
}

export function lengthOf(items: Ints): i32 {
  return items.length;
}

export function keepFrequentArcs(): void {
  const vertices = graphOf.length;
  arcCount = largestDegree = 0;
  for (let vertex = 0, arc = 0; vertex < vertices; vertex++) {
    for (; arc < arcStart[vertex + 1]; arc++) {
      const type = arcType[arc];
      arcTarget[arcCount] = arcTarget[arc];
      arcType[arcCount] = type;
      arcCount += isFrequentType[type];
    }
    arcStart[vertex + 1] = arcCount;
  }
  arcTarget.reserve(arcCount + vertices);
  arcBack = new Ints(arcCount + vertices);
  for (let vertex = 0; vertex < vertices; vertex++) {
    largestDegree = max(largestDegree, arcStart[vertex + 1] - arcStart[vertex]);
    for (let arc = arcStart[vertex]; arc < arcStart[vertex + 1]; arc++)
      arcBack[arc] = findArc(arcTarget[arc], reverseType[arcType[arc]], vertex);
    arcTarget[arcCount + vertex] = vertex;
    arcBack[arcCount + vertex] = NO_ARC;
  }
}

function findArc(vertex: i32, type: i32, target: i32): i32 {
  let low = arcStart[vertex];
  for (let high = arcStart[vertex + 1]; low < high; ) {
    const middle = (low + high) >>> 1;
    if (arcType[middle] < type || (arcType[middle] === type && arcTarget[middle] < target)) low = middle + 1;
    else high = middle;
  }
  return low;
}
