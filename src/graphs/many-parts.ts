// Every connected part of a frequent pattern is frequent. Around hubs, a low threshold soon gives a pattern with more
// different parts than the result may hold, and listing them until the limit is passed would take hours.
//
// The parts are counted as in the birthday problem. If there are only n shapes, then √(400n) random parts repeat one
// about 200 times or more, however unevenly they are drawn. The chance of fewer than 100 repeats is below 10⁻¹¹.

import { seededIntegers } from "../search/random.js";
import type { Pattern } from "./pattern.js";

const EXPECTED_REPEATS = 200;
const FEW_REPEATS = 100;
/** A lower limit is soon passed anyway, and a higher one would take too many samples. */
const LEAST_LIMIT = 10_000;
const MOST_LIMIT = 1_000_000_000;
/** A pattern needs some edges more than the log₂ of the limit, since few sets of its edges are connected. */
const SPARE_EDGES = 4;
const REFINEMENTS = 3;

/** Whether a pattern has more than `limit` connected parts that are not isomorphic. False where that is in doubt. */
export function hasMorePartsThan(pattern: Pattern, limit: number): boolean {
  if (limit < LEAST_LIMIT || limit > MOST_LIMIT || pattern.edgeCount < Math.log2(limit) + SPARE_EDGES)
    return false;
  const degrees = pattern.degree.subarray(0, pattern.vertexCount);
  const root = degrees.indexOf(Math.max(...degrees));
  const hasCycles = pattern.edgeCount >= pattern.vertexCount;
  return (
    seldomRepeats(pattern, subtreeDrawer(pattern, root), limit) ||
    (hasCycles && seldomRepeats(pattern, componentDrawer(pattern, root), limit))
  );
}

/** Gives a random part, as an arc for each edge. */
type Drawer = () => number[];

function seldomRepeats(pattern: Pattern, drawPart: Drawer, limit: number): boolean {
  const seen = new Set<number>();
  const samples = Math.sqrt(2 * EXPECTED_REPEATS * limit);
  for (let drawn = 1; drawn <= samples; drawn++) {
    seen.add(invariant(pattern, drawPart()));
    if (drawn - seen.size >= FEW_REPEATS) return false;
  }
  return true;
}

/**
 * Every subtree of a spanning tree that keeps its root is equally likely, and each other edge among its vertices comes
 * with it half the time.
 */
function subtreeDrawer({ vertexCount, edgeCount, firstArc, nextArc, target }: Pattern, root: number): Drawer {
  const treeArcs: number[] = [];
  const reached = new Set([root]);
  for (const vertex of reached) {
    for (let arc = firstArc[vertex]; arc >= 0; arc = nextArc[arc]) {
      if (!reached.has(target[arc])) treeArcs.push(arc);
      reached.add(target[arc]);
    }
  }
  const subtrees = new Array<number>(vertexCount).fill(1);
  for (const arc of treeArcs.toReversed()) subtrees[target[arc ^ 1]] *= 1 + subtrees[target[arc]];
  const otherArcs = Array.from({ length: edgeCount }, (_, edge) => 2 * edge).filter(
    (arc) => !treeArcs.includes(arc) && !treeArcs.includes(arc ^ 1),
  );

  const below = seededIntegers(edgeCount);
  const isTaken = new Uint8Array(vertexCount);
  return () => {
    const part: number[] = [];
    isTaken.fill(0)[root] = 1;
    for (const arc of treeArcs) {
      if (!isTaken[target[arc ^ 1]] || below(1 + subtrees[target[arc]]) === 0) continue;
      isTaken[target[arc]] = 1;
      part.push(arc);
    }
    for (const arc of otherArcs)
      if (isTaken[target[arc]] && isTaken[target[arc ^ 1]] && below(2)) part.push(arc);
    return part;
  };
}

/**
 * Drops random edges, and takes what the root still reaches. A spanning tree of a hub is a star, which leaves out all
 * the parts that reach some of the hub's neighbours only through others.
 */
function componentDrawer(
  { vertexCount, edgeCount, firstArc, nextArc, target }: Pattern,
  root: number,
): Drawer {
  const below = seededIntegers(edgeCount);
  const isReached = new Uint8Array(vertexCount);
  const isDecided = new Uint8Array(edgeCount);
  return () => {
    const part: number[] = [];
    const reached = [root];
    isReached.fill(0)[root] = 1;
    isDecided.fill(0);
    for (const vertex of reached) {
      for (let arc = firstArc[vertex]; arc >= 0; arc = nextArc[arc]) {
        if (isDecided[arc >> 1]) continue;
        isDecided[arc >> 1] = 1;
        // Half are dropped at the root and a quarter elsewhere, since short branches would mostly be alike.
        if (below(vertex === root ? 2 : 4) === 0) continue;
        part.push(arc);
        if (!isReached[target[arc]]) reached.push(target[arc]);
        isReached[target[arc]] = 1;
      }
    }
    return part;
  };
}

/** Equal for isomorphic parts, by colour refinement. Unlike parts seldom share it, which only hides some of them. */
function invariant({ vertexCount, labels, target, kind }: Pattern, part: number[]): number {
  let colours = Array.from(labels.subarray(0, vertexCount));
  for (let round = 0; round < REFINEMENTS; round++) {
    const refined = colours.map((colour) => mix(colour, -1));
    for (const arc of part) {
      const [from, to] = [target[arc ^ 1], target[arc]];
      refined[from] = (refined[from] + mix(colours[to], kind[arc])) | 0;
      refined[to] = (refined[to] + mix(colours[from], kind[arc ^ 1])) | 0;
    }
    colours = refined;
  }
  return part.reduce((sum, arc) => (sum + mix(colours[target[arc]] + colours[target[arc ^ 1]], 0)) | 0, 0);
}

function mix(first: number, second: number): number {
  const product = Math.imul(first + Math.imul(second + 2, 0x9e3779b1), 0x85ebca6b);
  return Math.imul(product ^ (product >>> 15), 0xc2b2ae35) ^ (product >>> 13);
}
