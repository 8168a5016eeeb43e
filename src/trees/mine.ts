import { availableParallelism } from "node:os";
import { counted, formatCount } from "../io/numbers.js";
import { Budget } from "../mining/budget.js";
import { supportCount } from "../mining/support.js";
import type { PatternRecord } from "../records/pattern.js";
import { Constraints } from "./constraints.js";
import { checkMineOptions, DEFAULT_MAX_PATTERNS, DEFAULT_TOP, type MineOptions } from "./mine-options.js";
import { type Trees, toForest } from "./read-forest.js";
import { type Found, keepFound, type Query, spell } from "./search.js";
import { chooseSearch } from "./searches.js";
import { subpatternsAtLeast } from "./subpattern-bound.js";
import { topPatterns } from "./top.js";

/** What every record of one run shares. */
export type RunFields = Omit<PatternRecord, "type" | "tree" | "size" | "support">;

/** The patterns of one run. A large result is found as it is read, and never held in memory. */
export interface Mining extends Iterable<PatternRecord> {
  /** The number of trees. */
  readonly total: number;
  /** The threshold as a count: the one given, or the one that `top` arrived at. */
  readonly minSupport: number;
  /** @internal */
  readonly fields: RunFields;
  /** @internal */
  readonly labels: readonly string[];
  /** @internal The patterns as label numbers, for writers that make no strings. */
  found(): Iterable<Found>;
}

/** With no options, one threshold may cost about this much: some seconds, and more for a large input. */
const DEFAULT_WORK = { base: 150_000_000, perNode: 200 };
/** Each thread lays the trees out for itself, so more of them cost more memory. */
const DEFAULT_THREADS = 4;
const MAX_THREADS = 64;
const MOST_HELD = { patterns: 100_000, tokens: 10_000_000 };

/** Finds the subtrees that many trees share. A pattern's support is the number of trees that hold it. */
export async function mine(trees: Trees, options: MineOptions = {}): Promise<Mining> {
  checkMineOptions(options);
  const search = await chooseSearch(options);
  const whole = await toForest(trees);
  const total = whole.size;
  const constraints = new Constraints(whole, options);
  const forest = constraints.narrow(whole);
  const choosesThreshold = options.top !== undefined || options.minSupport === undefined;
  const keep = options.maximal ? "maximal" : options.closed || choosesThreshold ? "closed" : "all";

  const limits = { ...options, maxPatterns: options.maxPatterns ?? DEFAULT_MAX_PATTERNS };
  const started = performance.now();
  // The time that a caller takes before reading the result does not count against the limit.
  let returned: number | undefined;
  const newBudget = (): Budget =>
    new Budget(limits, wayOut(keep, choosesThreshold), (returned ?? performance.now()) - started);
  function* find(query: Query): Generator<Found> {
    for (const found of search(forest, query)) if (constraints.accepts(found)) yield found;
  }

  let minSupport = supportCount(options.minSupport ?? 2, total);
  let alreadyFound: Found[] | undefined;
  if (choosesThreshold) {
    const asked = options.top !== undefined;
    const top = topPatterns(forest, {
      count: options.top ?? DEFAULT_TOP,
      floor: Math.max(minSupport, 2),
      workPerTry: asked
        ? Number.POSITIVE_INFINITY
        : DEFAULT_WORK.base + DEFAULT_WORK.perNode * forest.label.length,
      query: { ...constraints.query, budget: newBudget() },
      find,
    });
    minSupport = top.minSupport;
    if (keep === "closed") alreadyFound = top.patterns;
    if (top.stoppedShort) {
      options.onWarning?.(
        `Below a support of ${formatCount(minSupport)} the search gets very long, so it stopped there, with ` +
          `${counted(top.patterns.length, "closed pattern")}. --top ${DEFAULT_TOP} goes on regardless.`,
      );
    }
  }

  const threads = Math.min(options.threads ?? Math.min(availableParallelism(), DEFAULT_THREADS), MAX_THREADS);
  function* found(): Generator<Found> {
    const budget = newBudget();
    const query: Query = { ...constraints.query, minSupport, keep, threads, budget };
    // Only when every part of a pattern is in the result does a large one foretell its size.
    let largest = keep === "all" && !constraints.any ? 1 : Number.POSITIVE_INFINITY;
    for (const pattern of alreadyFound ?? search(forest, query)) {
      if (!constraints.accepts(pattern)) continue;
      budget.count();
      if (pattern.size > largest) {
        largest = pattern.size + (pattern.size >> 4);
        if (subpatternsAtLeast(pattern) > budget.maxPatterns) throw budget.tooManyPatterns();
      }
      yield pattern;
    }
  }

  const { labels } = forest;
  const fields: RunFields = { total };
  if (keep !== "all") fields[keep] = true;
  if (options.ordered) fields.ordered = true;
  if (options.embedded) fields.embedded = true;
  if (constraints.any) fields.constrained = true;
  else if (keep === "closed") {
    alreadyFound ??= holdIfSmall(found());
    if (alreadyFound) fields.runSize = alreadyFound.length;
  }
  returned = performance.now();
  return {
    total,
    minSupport,
    fields,
    labels,
    found,
    *[Symbol.iterator](): Generator<PatternRecord> {
      for (const pattern of found()) {
        const { size, support } = pattern;
        yield { type: "pattern", tree: spell(pattern, labels), size, support, ...fields };
      }
    },
  };
}

/** A closed run is counted before it is given out, unless that would take much memory. Then it streams. */
function holdIfSmall(patterns: Iterable<Found>): Found[] | undefined {
  const held: Found[] = [];
  let tokens = 0;
  for (const pattern of patterns) {
    tokens += pattern.length;
    if (held.push(keepFound(pattern)) > MOST_HELD.patterns || tokens > MOST_HELD.tokens) return undefined;
  }
  return held;
}

function wayOut(keep: Query["keep"], choosesThreshold: boolean): string {
  if (choosesThreshold) return "Lower --top, set a floor with --min-support, or set --max-size";
  return keep === "all"
    ? "Use --closed, raise --min-support or set --max-size"
    : "Raise --min-support or set --max-size";
}
