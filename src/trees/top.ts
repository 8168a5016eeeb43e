import { descendThresholds, runTries } from "../search/thresholds.js";
import { labelSupports } from "./edge-supports.js";
import type { Forest } from "./forest.js";
import { type Found, keepFound, type Query } from "./search.js";

/** The closed patterns at a threshold, most frequent first. */
export interface TopPatterns {
  minSupport: number;
  patterns: Found[];
  /** The work ran out at a lower threshold, so there are fewer patterns than were asked for. */
  stoppedShort: boolean;
  /** That lower threshold. */
  tooCostly?: number;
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

/** A try that went too low should cost little, so tries get little work at first, and more by this factor. */
const FIRST_WORK = { base: 10_000_000, perNode: 200 };
const WORK_GROWTH = 15;
/** Near-identical visits put all their patterns within a few counts, which a coarse search would pass over. */
const LEAST_BISECTIONS = 4;

/** Finds the highest threshold that gives `count` closed patterns of two or more nodes. */
export function topPatterns(forest: Forest, request: TopRequest): TopPatterns {
  const supports = labelSupports(forest);
  let top: TopPatterns | undefined;
  for (let work = FIRST_WORK.base + FIRST_WORK.perNode * forest.label.length; ; work *= WORK_GROWTH) {
    const isLast = 2 * work > request.workPerTry;
    const round = isLast ? request : { ...request, workPerTry: work };
    top = runTries(descend(supports, forest.size, request, top), (threshold) =>
      tryThreshold(threshold, round),
    );
    if (isLast || !top.stoppedShort) return top;
  }
}

/** Yields the thresholds to try, and is told what each gave. It can go on from a result that stopped short. */
export function* descend(
  labelSupport: Int32Array,
  trees: number,
  { count, floor }: TopRequest,
  earlier?: TopPatterns,
): Generator<number, TopPatterns, TopPatterns | undefined> {
  const supports = labelSupport.slice().sort().reverse();
  const highest = Math.min(supports[0] ?? 0, trees);
  let best = earlier ?? { minSupport: Math.max(highest + 1, floor), patterns: [], stoppedShort: false };
  const firstStep = earlier?.tooCostly && earlier.minSupport - earlier.tooCostly;
  const thresholds = descendThresholds({
    first: Math.max(
      firstStep ? best.minSupport - firstStep : Math.max(supports[count] ?? 0, highest >> 4),
      floor,
    ),
    floor,
    above: best.minSupport,
    ratio: 0.5,
    firstStep,
    // A sixteenth is close enough when each failed try costs seconds, but not before there is something to show.
    isCloseEnough: ({ tooFew, tooCostly, tries }) =>
      tooFew - tooCostly <= tooCostly >> 4 && tries >= LEAST_BISECTIONS && largerPatterns(best) > 0,
  });
  let next = thresholds.next();
  while (!next.done) {
    const result = yield next.value;
    best = result ?? best;
    next = thresholds.next(!result ? "too costly" : largerPatterns(result) >= count ? "enough" : "too few");
  }
  return { ...best, stoppedShort: next.value !== undefined, tooCostly: next.value };
}

function largerPatterns({ patterns }: TopPatterns): number {
  return patterns.filter(({ size }) => size > 1).length;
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
    // So that a bound on work is also one on memory.
    budget.spend(100 + 4 * found.length);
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
