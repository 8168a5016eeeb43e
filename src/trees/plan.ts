import { counted, formatCount } from "../io/numbers.js";
import { Budget } from "../search/budget.js";
import { supportCount } from "../search/support.js";
import { Constraints } from "./constraints.js";
import { DEFAULT_MAX_PATTERNS, DEFAULT_TOP, type MineOptions } from "./mine-options.js";
import { type Mining, miningOf, type RunFields } from "./mining.js";
import { type Found, keepFound, type Query } from "./search.js";
import { subpatternsAtLeast } from "./subpattern-bound.js";
import type { TopPatterns, TopRequest } from "./top.js";

/** What a plan needs to know of the trees. */
export interface Extent {
  trees: number;
  nodes: number;
  /** Sorted. */
  labels: string[];
}

/** A miner that has its trees. */
export type Finder = (query: Query) => Iterable<Found>;

/** With no options, one threshold may cost about this much: some seconds, and more for a large input. */
const DEFAULT_WORK = { base: 150_000_000, perNode: 200 };
const MOST_HELD = { patterns: 100_000, tokens: 10_000_000 };

/** What the options of `mine` come to, wherever the trees are. */
export class Plan {
  readonly constraints: Constraints;
  readonly choosesThreshold: boolean;
  readonly keep: Query["keep"];
  /** The threshold, or with `choosesThreshold` the lowest to try. */
  readonly minSupport: number;
  private readonly options: MineOptions;
  private readonly extent: Extent;
  private readonly started = performance.now();
  /** The time that a caller takes before reading the result does not count against the limit. */
  private handedOver: number | undefined;

  constructor(options: MineOptions, extent: Extent) {
    this.options = options;
    this.extent = extent;
    this.constraints = new Constraints(extent.labels, options);
    this.choosesThreshold = options.top !== undefined || options.minSupport === undefined;
    this.keep = options.maximal ? "maximal" : options.closed || this.choosesThreshold ? "closed" : "all";
    this.minSupport = Math.max(
      supportCount(options.minSupport ?? 2, extent.trees),
      this.choosesThreshold ? 2 : 1,
    );
  }

  /** `defaultTop` is the number of patterns to try for, within a bound on work, when the options name none. */
  topRequest(finder: Finder, defaultTop = DEFAULT_TOP): TopRequest {
    const { top } = this.options;
    const { constraints } = this;
    const defaultWork = DEFAULT_WORK.base + DEFAULT_WORK.perNode * this.extent.nodes;
    return {
      count: top ?? defaultTop,
      floor: this.minSupport,
      workPerTry: top === undefined ? defaultWork : Number.POSITIVE_INFINITY,
      query: { ...constraints.query, budget: this.newBudget() },
      *find(query): Generator<Found> {
        for (const found of finder(query)) if (constraints.accepts(found)) yield found;
      },
    };
  }

  /** The wanted patterns at a threshold, held to the limits. */
  *patterns(finder: Finder, minSupport: number): Generator<Found> {
    const { constraints, keep } = this;
    const budget = this.newBudget();
    // Only when every part of a pattern is in the result does a large one foretell its size.
    let largest = keep === "all" && !constraints.any ? 1 : Number.POSITIVE_INFINITY;
    for (const pattern of finder({ ...constraints.query, minSupport, keep, budget })) {
      if (!constraints.accepts(pattern)) continue;
      budget.count();
      if (pattern.size > largest) {
        largest = pattern.size + (pattern.size >> 4);
        if (subpatternsAtLeast(pattern) > budget.maxPatterns) throw budget.tooManyPatterns();
      }
      yield pattern;
    }
  }

  /** `top` is the outcome of choosing the threshold. If its closed patterns are the result, `finder` is not used. */
  result(finder: Finder, top?: TopPatterns): Mining {
    const { keep, options } = this;
    const minSupport = top?.minSupport ?? this.minSupport;
    if (top?.stoppedShort) {
      const outcome =
        top.patterns.length === 0
          ? "Even at the highest support the search gets very long, so it found nothing."
          : `Below a support of ${formatCount(minSupport)} the search gets very long, so it stopped there, with ` +
            `${counted(top.patterns.length, "closed pattern")}.`;
      options.onWarning?.(
        `${outcome} clicktrees journeys sums such visits up, --min-support ${Math.max(minSupport >> 1, 2)} ` +
          `--max-size 3 finds their small patterns, and --top ${DEFAULT_TOP} goes on however long it takes.`,
      );
    }
    let held = keep === "closed" ? top?.patterns : undefined;
    const fields: RunFields = { total: this.extent.trees };
    if (keep !== "all") fields[keep] = true;
    if (options.ordered) fields.ordered = true;
    if (options.embedded) fields.embedded = true;
    if (this.constraints.any) {
      fields.constrained = true;
    } else if (keep === "closed") {
      held ??= holdIfSmall(this.patterns(finder, minSupport));
      if (held) fields.runSize = held.length;
    }
    this.handedOver = performance.now();
    const source: Finder = (query) => held ?? finder(query);
    const found = (): Iterable<Found> => this.patterns(source, minSupport);
    return miningOf({
      fields,
      minSupport,
      labels: this.extent.labels,
      stoppedShort: top?.stoppedShort ?? false,
      found,
    });
  }

  private newBudget(): Budget {
    const limits = { ...this.options, maxPatterns: this.options.maxPatterns ?? DEFAULT_MAX_PATTERNS };
    return new Budget(limits, this.wayOut(), (this.handedOver ?? performance.now()) - this.started);
  }

  private wayOut(): string {
    if (this.choosesThreshold) return "Lower --top, set a floor with --min-support, or set --max-size";
    return `${this.keep === "all" ? "Use --closed, raise" : "Raise"} --min-support or set --max-size`;
  }
}

/** A closed run is counted before it is given out, unless that would take much memory. Then it streams. */
function holdIfSmall(patterns: Iterable<Found>): Found[] | undefined {
  const held: Found[] = [];
  let tokens = 0;
  for (const pattern of patterns) {
    tokens += 2 * pattern.size;
    if (held.push(keepFound(pattern)) > MOST_HELD.patterns || tokens > MOST_HELD.tokens) return undefined;
  }
  return held;
}
