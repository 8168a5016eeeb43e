import { pageTypesOf } from "../labels/page-types.js";
import { parseTree, type Tree } from "../records/tree.js";
import type { Forest } from "../trees/forest.js";
import type { MatchMode } from "../trees/match/tree-index.js";
import { type Found, formatFound, keepFound } from "../trees/search.js";
import { Cover, greedily } from "./cover.js";
import { Level } from "./levels.js";
import { Locator } from "./locator.js";
import { sampleOf } from "./sample.js";
import { foldRepeats, stepsKey, stepsOf } from "./shapes.js";

export interface Supported {
  tree: Tree;
  support: number;
}

/** The choice is made among at least this many of the patterns that account for the most steps. */
const CANDIDATES = 500;
const LEAST_LIST = 4;

/** The `room` patterns with the most steps (support × edges), and the number of all. It reads the patterns once. */
export function largestPatterns(
  patterns: Iterable<Found>,
  labels: readonly string[],
  wanted: number,
): { largest: Supported[]; count: number } {
  const room = Math.max(CANDIDATES, wanted);
  const steps = ({ support, size }: Found): number => support * (size - 1);
  const held: Found[] = [];
  let bar = -1;
  let count = 0;
  function trim(): void {
    held.sort((a, b) => steps(b) - steps(a) || b.support - a.support);
    if (held.length <= room) return;
    held.length = room;
    bar = steps(held[room - 1]);
  }
  for (const found of patterns) {
    count++;
    if (steps(found) >= bar && held.push(keepFound(found)) >= 2 * room) trim();
  }
  trim();
  const largest = held.map((found) => ({
    tree: parseTree(formatFound(found, labels)),
    support: found.support,
  }));
  return { largest, count };
}

/**
 * Picks the mined patterns to show first, by the choice that `journeys` makes: those of three or more nodes that
 * save the most bits, then single clicks that still save some. The rest follow by their new steps, which is also
 * all that can be done without the visits.
 */
export function choosePatterns<Pattern extends Supported>(
  all: readonly Pattern[],
  wanted: number,
  visits?: Forest,
  mode: MatchMode = {},
): Pattern[] {
  const patterns = visits ? withoutSelections(all, visits) : all;
  const chosen = visits?.size ? bySaving(patterns, wanted, new Locator(sampleOf(visits), mode)) : [];
  const shown = new Set(chosen.flatMap(({ tree }) => stepsOf(tree)));
  const newSteps = ({ tree, support }: Pattern): number =>
    support * new Set(stepsOf(tree).filter((step) => !shown.has(step))).size;
  const rest = patterns.filter((pattern) => !chosen.includes(pattern));
  for (const [pattern] of greedily(rest, newSteps, newSteps)) {
    if (chosen.length >= wanted) break;
    chosen.push(pattern);
    for (const step of stepsOf(pattern.tree)) shown.add(step);
  }
  return chosen;
}

/** Visits that go through a list hold every selection of its pages, and the first that comes stands for all. */
function withoutSelections<Pattern extends Supported>(
  patterns: readonly Pattern[],
  { labels }: Forest,
): Pattern[] {
  const { typeOf } = pageTypesOf(labels);
  const typed = patterns.map(({ tree }) => foldRepeats({ ...tree, labels: tree.labels.map(typeOf) }));
  const lists = new Map<string, Pattern>();
  for (const [at, { tree, copies }] of typed.entries()) {
    if (Math.max(...copies) >= LEAST_LIST && !lists.has(stepsKey(tree)))
      lists.set(stepsKey(tree), patterns[at]);
  }
  return patterns.filter((pattern, at) => {
    const list = lists.get(stepsKey(typed[at].tree));
    return !list || list === pattern || Math.abs(list.support - pattern.support) > 0.1 * list.support;
  });
}

function bySaving<Pattern extends Supported>(
  patterns: readonly Pattern[],
  wanted: number,
  locator: Locator,
): Pattern[] {
  const { forest } = locator;
  const level = new Level(forest, locator.end);
  const cover = new Cover(locator);
  const candidates = patterns
    .filter(({ tree }) => tree.labels.length > 1)
    .map((pattern) => ({
      pattern,
      tree: pattern.tree,
      holders: locator.holders(pattern.tree),
      bits: pattern.tree.labels.map((label) => level.bits(forest.labelNumber(label))),
    }));
  const chosen: Pattern[] = [];
  for (const clicks of [false, true]) {
    const ofSize = candidates.filter(({ tree }) => (tree.labels.length === 2) === clicks);
    for (const [{ pattern }] of cover.choose(ofSize)) if (chosen.push(pattern) >= wanted) return chosen;
  }
  return chosen;
}
