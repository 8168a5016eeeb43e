import { Budget } from "../mining/budget.js";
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

class TooMuch extends Error {}

/** A budget that can also end a trial. It counts work, not time, so that every machine chooses alike. */
export class TrialBudget extends Budget {
  private workLeft = Number.POSITIVE_INFINITY;
  private mostPatterns = Number.POSITIVE_INFINITY;

  override spend(work: number): void {
    this.workLeft -= work;
    if (this.workLeft < 0) throw new TooMuch();
    super.spend(work);
  }

  override count(patterns = 1): void {
    if (this.found + patterns > this.mostPatterns) throw new TooMuch();
    super.count(patterns);
  }

  /** What `search` finds, or undefined if that takes more than is allowed. */
  attempt(search: () => Found[], work: number, mostPatterns: number): Found[] | undefined {
    this.found = 0;
    this.workLeft = work;
    this.mostPatterns = mostPatterns;
    try {
      return search();
    } catch (error) {
      if (error instanceof TooMuch || error instanceof PatternTooLarge) return undefined;
      throw error;
    } finally {
      this.workLeft = this.mostPatterns = Number.POSITIVE_INFINITY;
    }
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
  base: Task & { budget: TrialBudget },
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
    const found = budget.attempt(() => search(task), work, Math.min(maxPatterns, MOST_PATTERNS));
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
