import type { Forest } from "../../forest.js";
import type { Found, Query } from "../../search.js";
import { allPatterns } from "./all.js";
import { ClosedPatterns } from "./closed.js";
import { SearchStart } from "./start.js";
import { WorkerPool } from "./worker-pool.js";

/** The default miner: induced unordered subtrees, depth first over canonical token strings. */
export function searchUnordered(forest: Forest, query: Query): Iterable<Found> {
  // Listing all patterns costs no more than handing them to another thread would.
  if (query.keep === "all") return allPatterns(forest, query);
  const start = new SearchStart(forest, query);
  if ((query.threads ?? 1) === 1) return walk(start, new ClosedPatterns(start.occurrences, query));
  const pool = new WorkerPool(forest, query);
  return pool.merge(walk(start, new ClosedPatterns(start.occurrences, query, pool.claim)));
}

function* walk(start: SearchStart, patterns: ClosedPatterns): Generator<Found> {
  for (const label of start.labels) {
    const single = start.oneNodePattern(label);
    if (single) yield single;
    const root = start.root(label);
    if (!root) continue;
    patterns.begin(root);
    for (let found = patterns.next(); found; found = patterns.next()) yield start.longRuns.restore(found);
  }
}
