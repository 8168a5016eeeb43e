import type { Budget } from "../search/budget.js";
import { PatternTooLarge } from "./pattern.js";
import { type Found, type Task, typeSupports } from "./task.js";

/** A chosen threshold gives at most this many patterns. */
const MOST_PATTERNS = 2000;
/** With fewer than this, small patterns at a lower threshold tell more. */
const FEW_PATTERNS = 30;
/** The work allowed to one trial: about half a second, and more on large graphs. */
const BASE_WORK = 60_000_000;
const WORK_PER_ARC = 200;
const SIZE_BOUNDS = [6, 4, 3, 2];

/** What `search` finds, or undefined if it takes too much work, or finds too many or too large patterns. */
export function tryMining(
  budget: Budget,
  search: () => Found[],
  work: number,
  mostPatterns: number,
): Found[] | undefined {
  budget.found = 0;
  try {
    return budget.attempt(search, work, mostPatterns);
  } catch (error) {
    if (error instanceof PatternTooLarge) return undefined;
    throw error;
  }
}

export interface Outcome {
  task: Task;
  found: Found[];
}

/**
 * Lowers the threshold step by step for as long as the search stays small, and gives the last that did.
 * If that leaves next to nothing, it goes on with a bound on size.
 */
export function mineAtChosenThreshold(
  base: Task,
  measure: "graphs" | "images",
  search: (task: Task) => Found[],
  maxPatterns = MOST_PATTERNS,
): Outcome {
  const { graph, budget } = base;
  const work = BASE_WORK + WORK_PER_ARC * graph.arcTarget.length;
  const highest = typeSupports(graph, measure).reduce((most, count) => Math.max(most, count), 0);
  const lowest = measure === "graphs" && graph.records.length === 1 ? 1 : 2;
  let best: Outcome = { task: { ...base, minSupport: Math.max(highest + 1, lowest) }, found: [] };

  function improves(minSupport: number, maxSize: number): boolean {
    const task = { ...base, minSupport, maxSize };
    budget.stage = `trying support ${minSupport}`;
    const found = tryMining(budget, () => search(task), work, Math.min(maxPatterns, MOST_PATTERNS));
    if (found) best = { task, found };
    return found !== undefined;
  }

  for (const maxSize of [base.maxSize, ...SIZE_BOUNDS.filter((size) => size < base.maxSize)]) {
    let next = Math.min(highest, best.task.minSupport - 1);
    while (next >= lowest && improves(next, maxSize))
      next = next === lowest ? 0 : Math.max(lowest, Math.floor(next * 0.75));
    if (next < lowest) break;
    const between = Math.floor((next + best.task.minSupport) / 2);
    if (between > next) improves(between, maxSize);
    if (best.found.length >= Math.min(FEW_PATTERNS, maxPatterns / 2)) break;
  }
  if (best.task.minSupport <= highest || highest < lowest) return best;
  // Even the commonest edges alone are too many for a trial, but there are no more of them than the input holds.
  const task = { ...base, minSupport: highest, maxSize: 2 };
  budget.found = 0;
  return { task, found: search(task) };
}
