import { labelSupports } from "./edge-supports.js";
import type { Forest } from "./forest.js";
import { type Found, keepFound, type Query } from "./search.js";

/** The closed patterns at a threshold, most frequent first. */
export interface TopPatterns {
  minSupport: number;
  patterns: Found[];
  /** The work ran out at a lower threshold, so there are fewer patterns than were asked for. */
  stoppedShort: boolean;
}

export interface TopRequest {
  count: number;
  /** The lowest threshold to try. */
  floor: number;
  /** Each try may do this much work, in the units of `Budget.spend`. */
  workPerTry: number;
  query: Omit<Query, "minSupport" | "keep">;
  /** The accepted patterns of a query. */
  find: (query: Query) => Iterable<Found>;
}

/** Ties can make a result far larger than `count`. This many are held whatever the limit, as they may yet drop out. */
const ALWAYS_HELD = 100_000;

/** Finds the highest threshold that gives `count` closed patterns of two or more nodes. */
export function topPatterns(forest: Forest, request: TopRequest): TopPatterns {
  const thresholds = descend(labelSupports(forest), forest.size, request);
  let next = thresholds.next();
  while (!next.done) next = thresholds.next(tryThreshold(next.value, request));
  return next.value;
}

/**
 * Yields the thresholds to try, and is told what each gave. It comes down from above by halves, since a low
 * threshold can cost vastly more.
 */
export function* descend(
  labelSupport: Int32Array,
  trees: number,
  { count, floor }: TopRequest,
): Generator<number, TopPatterns, TopPatterns | undefined> {
  // With no label in this many trees, the answer is known to be empty.
  let best: TopPatterns = { minSupport: Math.max(trees + 1, floor), patterns: [], stoppedShort: false };
  let tooCostly = floor - 1;
  const supports = labelSupport.slice().sort().reverse();
  for (let threshold = Math.max(supports[count] ?? 0, (supports[0] ?? 0) >> 4, floor); ; ) {
    const result = yield threshold;
    if (result && (threshold === floor || result.patterns.filter(({ size }) => size > 1).length >= count)) {
      return result;
    }
    if (result) best = result;
    else tooCostly = threshold;
    // Narrowing the gap to a sixteenth is close enough, when each failed try costs seconds.
    if (tooCostly >= floor && best.minSupport - tooCostly <= Math.max(1, tooCostly >> 4)) {
      return { ...best, stoppedShort: true };
    }
    threshold = tooCostly < floor ? Math.max(threshold >> 1, floor) : (tooCostly + best.minSupport) >> 1;
  }
}

/** The top patterns from `threshold` up, or undefined if the work runs out. The threshold rises as they are found. */
export function tryThreshold(threshold: number, request: TopRequest): TopPatterns | undefined {
  return request.query.budget.attempt(() => collect(threshold, request), request.workPerTry);
}

function collect(threshold: number, { count, query: base, find }: TopRequest): TopPatterns {
  const query: Query = { ...base, minSupport: threshold, rises: true, keep: "closed" };
  const { budget } = query;
  budget.stage = `trying a support of ${threshold}`;
  const bySupport = new Map<number, { patterns: Found[]; counted: number }>();
  let held = 0;
  let counted = 0;
  for (const found of find(query)) {
    if (found.support < query.minSupport) continue;
    const tie = bySupport.get(found.support) ?? { patterns: [], counted: 0 };
    bySupport.set(found.support, tie);
    tie.patterns.push(keepFound(found));
    if (++held > Math.max(budget.maxPatterns, ALWAYS_HELD)) throw budget.tooManyPatterns();
    if (found.size === 1) continue;
    tie.counted++;
    counted++;
    while (counted - (bySupport.get(query.minSupport)?.counted ?? 0) >= count) {
      counted -= bySupport.get(query.minSupport)?.counted ?? 0;
      held -= bySupport.get(query.minSupport)?.patterns.length ?? 0;
      bySupport.delete(query.minSupport++);
    }
  }
  const patterns = [...bySupport].sort(([a], [b]) => b - a).flatMap(([, tie]) => tie.patterns);
  return { minSupport: query.minSupport, patterns, stoppedShort: false };
}
