import { parseTree, type Tree } from "../records/tree.js";
import { type Found, formatFound, keepFound, UP } from "./search.js";

export interface Telling {
  tree: Tree;
  support: number;
}

/** The choice is made among at least this many of the patterns that account for the most steps. */
const CANDIDATES = 5000;
/** A step that an earlier pattern showed still helps to place the new ones, but tells little. */
const REPEAT_WEIGHT = 0.1;
/** Branches are what a list of paths cannot show. */
const BRANCH_BONUS = 1.5;

/**
 * Picks the patterns to show first: each is the one that accounts for the most steps (support × edges) that the
 * earlier ones have not shown. Sorting by support alone would list single pages, then one journey many times over.
 */
export function mostTelling(
  patterns: Iterable<Found>,
  labels: readonly string[],
  wanted: number,
): { shown: Telling[]; count: number } {
  const { best, count } = bestCandidates(patterns, Math.max(CANDIDATES, wanted));
  const queue = best.map((found) => {
    const tree = parseTree(formatFound(found, labels));
    const steps = tree.labels
      .slice(1)
      .map((label, edge) => `${tree.labels[tree.parents[edge + 1]]} ${label}`);
    return { tree, support: found.support, steps, weight: weightOf(found), score: scoreOf(found) };
  });

  const shown: Telling[] = [];
  const seen = new Set<string>();
  // Scores only fall, so a pattern that still leads after its own is updated leads them all.
  queue.reverse();
  for (let next = queue.pop(); next && shown.length < wanted; next = queue.pop()) {
    const fresh = new Set(next.steps.filter((step) => !seen.has(step))).size;
    next.score = next.weight * (fresh + REPEAT_WEIGHT * Math.sqrt(next.steps.length - fresh));
    let place = queue.length;
    while (place > 0 && queue[place - 1].score > next.score) place--;
    if (place < queue.length) {
      queue.splice(place, 0, next);
    } else {
      shown.push({ tree: next.tree, support: next.support });
      for (const step of next.steps) seen.add(step);
    }
  }
  return { shown, count };
}

function bestCandidates(patterns: Iterable<Found>, room: number): { best: Found[]; count: number } {
  const held: { found: Found; score: number }[] = [];
  let bar = -1;
  let count = 0;
  function trim(): void {
    held.sort((a, b) => b.score - a.score || b.found.support - a.found.support);
    if (held.length <= room) return;
    held.length = room;
    bar = held[room - 1].score;
  }
  for (const found of patterns) {
    count++;
    if (found.support * BRANCH_BONUS * (found.size - 1) < bar) continue;
    if (held.push({ found: keepFound(found), score: scoreOf(found) }) >= 2 * room) trim();
  }
  trim();
  return { best: held.map(({ found }) => found), count };
}

function scoreOf(found: Found): number {
  return weightOf(found) * (found.size - 1);
}

function weightOf({ tokens, length, support }: Found): number {
  for (let at = 1; at < length; at++) {
    if (tokens[at - 1] === UP && tokens[at] !== UP) return support * BRANCH_BONUS;
  }
  return support;
}
