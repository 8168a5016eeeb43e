import type { Budget } from "../search/budget.js";
import { descendThresholds, runTries, type Verdict } from "../search/thresholds.js";
import { PatternTooLarge } from "./pattern.js";
import { type Found, type Task, typeSupports } from "./task.js";

/** A chosen threshold gives at most this many patterns. */
const MOST_PATTERNS = 2000;
/** With fewer than this, small patterns at a lower threshold tell more. */
const FEW_PATTERNS = 30;
/** The work allowed to one try: about half a second, and more on large graphs. */
const BASE_WORK = 60_000_000;
const WORK_PER_ARC = 200;
const SIZE_BOUNDS = [6, 4, 3, 2];

const INEXACT = {
  /** By the paper's counting, a vertex and its absence already make 2. */
  leastSupport: 3,
  /** For one try: a few seconds. */
  work: 300_000_000,
  /** Smaller patterns than this say little about how a section is built. */
  usefulSize: 4,
};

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

/** The tries of one choice, and the last that stayed within its bounds. */
class Tries {
  best: Outcome | undefined;
  private readonly base: Task;
  private readonly search: (task: Task) => Found[];
  private readonly mostPatterns: number;

  constructor(base: Task, search: (task: Task) => Found[], maxPatterns: number) {
    this.base = base;
    this.search = search;
    this.mostPatterns = Math.min(maxPatterns, MOST_PATTERNS);
  }

  run(minSupport: number, maxSize: number, work: number): Found[] | undefined {
    const task = { ...this.base, minSupport, maxSize };
    task.budget.stage = `trying support ${minSupport}`;
    const found = tryMining(task.budget, () => this.search(task), work, this.mostPatterns);
    if (found) this.best = { task, found };
    return found;
  }

  /** When every try failed: single edges may be too many for one, but are no more than the input holds. */
  singleEdges(minSupport: number): Outcome {
    const task = { ...this.base, minSupport, maxSize: 2 };
    task.budget.found = 0;
    return { task, found: this.search(task) };
  }
}

/**
 * Lowers the threshold step by step for as long as the search is small, and gives the last that was.
 * If that leaves next to nothing, it goes on with a bound on size.
 */
export function mineAtChosenThreshold(
  base: Task,
  measure: "graphs" | "images",
  search: (task: Task) => Found[],
  maxPatterns = MOST_PATTERNS,
): Outcome {
  const { graph } = base;
  const work = BASE_WORK + WORK_PER_ARC * graph.arcTarget.length;
  const highest = typeSupports(graph, measure).reduce((most, count) => Math.max(most, count), 0);
  const floor = measure === "graphs" && graph.records.length === 1 ? 1 : 2;
  if (highest < floor) return { task: { ...base, minSupport: floor }, found: [] };

  const tries = new Tries(base, search, maxPatterns);
  for (const maxSize of [base.maxSize, ...SIZE_BOUNDS.filter((size) => size < base.maxSize)]) {
    const above = tries.best?.task.minSupport ?? highest + 1;
    let hasTriedFloor = false;
    function verdictAt(minSupport: number): Verdict {
      const before = tries.best?.found.length;
      const found = tries.run(minSupport, maxSize, work);
      if (!found) return "too costly";
      if (found.length !== before || minSupport === floor || hasTriedFloor) return "too few";
      // A step that adds nothing suggests that there is nothing more, which one try can show.
      hasTriedFloor = true;
      return tries.run(floor, maxSize, work) ? "enough" : "too few";
    }
    const tooCostly = runTries(
      descendThresholds({
        first: above - 1,
        floor,
        above,
        ratio: 0.75,
        isCloseEnough: (gap) => gap.tries > 0,
      }),
      verdictAt,
    );
    const found = tries.best?.found.length ?? 0;
    if (tooCostly === undefined || found >= Math.min(FEW_PATTERNS, maxPatterns / 2)) break;
  }
  return tries.best ?? tries.singleEdges(highest);
}

/**
 * For inexact patterns: the largest that can be had promptly at a low threshold. Sections that are built alike are
 * few, so a high threshold would hide them. It is raised only where single edges are all that it gives.
 */
export function mineAtChosenSize(
  base: Task,
  search: (task: Task) => Found[],
  maxPatterns = MOST_PATTERNS,
): Outcome {
  const { graph } = base;
  const { leastSupport, usefulSize } = INEXACT;
  const counts = graph.vertexLabels.names.map((_, label) => graph.verticesLabelled(label).length);
  const high = Math.max(counts.reduce((most, count) => Math.max(most, count), 0) >> 2, leastSupport);
  const tries = new Tries(base, search, maxPatterns);
  for (const minSupport of new Set([leastSupport, high])) {
    let { work } = INEXACT;
    for (let maxSize = (tries.best?.task.maxSize ?? 1) + 1; maxSize <= base.maxSize; maxSize++) {
      const found = tries.run(minSupport, maxSize, work);
      if (!found) break;
      if (found.every(({ code }) => code[0] < maxSize)) return { task: { ...base, minSupport }, found };
      // Each size takes several times the work of the last, so past the useful size each gets less.
      if (maxSize >= usefulSize) work = Math.max(INEXACT.work / 8, work / 2);
    }
    if (tries.best && tries.best.task.maxSize >= Math.min(3, base.maxSize)) break;
  }
  return tries.best ?? tries.singleEdges(high);
}
