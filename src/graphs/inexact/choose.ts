import type { Found, Task } from "../task.js";
import { type Outcome, tryMining } from "../threshold.js";

/** The least that tells anything: by the paper's counting, a vertex and its absence already make 2. */
const LEAST_SUPPORT = 3;
const MOST_PATTERNS = 2000;
/** The work allowed to one trial: a few seconds. */
const WORK = 300_000_000;
/** Smaller patterns than this say little about how a section is built. */
const TELLING_SIZE = 4;

/**
 * With no threshold given: the largest patterns that can be had promptly at a low one. Sections that are built
 * alike are few, so a high threshold would hide them. It is raised only where single edges are all that it gives.
 */
export function mineAtChosenSize(
  base: Task,
  search: (task: Task) => Found[],
  maxPatterns = MOST_PATTERNS,
): Outcome {
  const { graph, budget } = base;
  const counts = graph.vertexLabels.names.map((_, label) => graph.verticesLabelled(label).length);
  const high = counts.reduce((most, count) => Math.max(most, count), 0) >> 2;
  let best: Outcome | undefined;
  for (const minSupport of high > LEAST_SUPPORT ? [LEAST_SUPPORT, high] : [LEAST_SUPPORT]) {
    let work = WORK;
    for (let maxSize = (best?.task.maxSize ?? 1) + 1; maxSize <= base.maxSize; maxSize++) {
      const task = { ...base, minSupport, maxSize };
      const found = tryMining(budget, () => search(task), work, Math.min(maxPatterns, MOST_PATTERNS));
      if (!found) break;
      if (found.every(({ code }) => code[0] < maxSize)) return { task: { ...base, minSupport }, found };
      best = { task, found };
      // Each size takes several times the work of the last, so past the telling size less is staked on it.
      if (maxSize >= TELLING_SIZE) work = Math.max(WORK / 8, work / 2);
    }
    if (best && best.task.maxSize >= Math.min(3, base.maxSize)) break;
  }
  if (best) return best;
  const task = { ...base, minSupport: Math.max(high, LEAST_SUPPORT), maxSize: 2 };
  budget.found = 0;
  return { task, found: search(task) };
}
