import type { Forest } from "../trees/forest.js";

/** In a sample of this size, a journey that one visit in a thousand takes is still found. */
const MOST = { visits: 40_000, nodes: 400_000 };

/** The forest itself, or a sample of a large one. A hash picks the visits, since a stride could follow a rhythm. */
export function sampleOf(forest: Forest): Forest {
  const share = Math.min(MOST.visits / forest.size, MOST.nodes / forest.label.length);
  if (share >= 1 || forest.size < 1000) return forest;
  return forest.filter((visit) => Math.imul(visit, 0x9e3779b1) >>> 0 < share * 2 ** 32);
}
