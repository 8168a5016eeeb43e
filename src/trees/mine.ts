import { availableParallelism } from "node:os";
import { chooseSearch } from "./algorithms.js";
import { MINE_OPTIONS, type MineOptions } from "./mine-options.js";
import type { Mining } from "./mining.js";
import { type Finder, Plan } from "./plan.js";
import { type Trees, toForest } from "./to-forest.js";
import { topPatterns } from "./top.js";

/** Each thread lays the trees out for itself, so more of them cost more memory. */
const DEFAULT_THREADS = 4;
const MAX_THREADS = 64;

/**
 * Finds the subtrees that many trees share. A pattern's support is the number of trees that hold it.
 * @example
 * const patterns = await mine(ingest("access.log"), { minSupport: "2%", closed: true });
 * for (const { tree, support } of patterns) console.log(support, tree);
 */
export async function mine(trees: Trees, given: MineOptions = {}): Promise<Mining> {
  const options = MINE_OPTIONS.accept(given);
  const search = await chooseSearch(options);
  const whole = await toForest(trees, options);
  const plan = new Plan(options, { trees: whole.size, nodes: whole.label.length, labels: whole.labels });
  const forest = plan.constraints.narrow(whole);
  const threads = Math.min(options.threads ?? Math.min(availableParallelism(), DEFAULT_THREADS), MAX_THREADS);
  const finder: Finder = (query) => search(forest, query.rises ? query : { ...query, threads });
  return plan.result(
    finder,
    plan.choosesThreshold ? topPatterns(forest, plan.topRequest(finder)) : undefined,
  );
}
