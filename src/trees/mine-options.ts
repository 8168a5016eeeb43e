import { ClicktreesError, quote } from "../io/errors.js";
import { checkInteger } from "../io/options.js";
import type { Limits } from "../search/budget.js";
import { type Support, supportCount } from "../search/support.js";

export const DEFAULT_TOP = 100;
export const DEFAULT_MAX_PATTERNS = 20_000_000;
export const TREE_ALGORITHMS = ["growth", "apriori"] as const;

export interface MineOptions extends Limits {
  /** Find every pattern in at least this many trees. With `top`, it is the lowest threshold to try. */
  minSupport?: Support;
  /**
   * Find the closed patterns at the highest threshold that gives this many of two or more nodes.
   * With no `minSupport` either, it is 100.
   */
  top?: number;
  /** Keep only patterns with no larger pattern of equal support. */
  closed?: boolean;
  /** Keep only patterns with no larger frequent pattern. */
  maximal?: boolean;
  /** Siblings must come in the pattern's order. */
  ordered?: boolean;
  /** An edge of a pattern may skip nodes. */
  embedded?: boolean;
  /** Both find the same patterns. `apriori` goes level by level, is slower, and is neither ordered nor embedded. */
  algorithm?: (typeof TREE_ALGORITHMS)[number];
  /** Keep only patterns of at least this many nodes. */
  minSize?: number;
  /** Keep only patterns of at most this many nodes. */
  maxSize?: number;
  /** Keep only patterns whose root has one of these labels. */
  root?: string | readonly string[];
  /** Keep only patterns that have all of these labels. */
  contains?: string | readonly string[];
  /** The most threads to use. The result is the same for any number. */
  threads?: number;
  onWarning?: (message: string) => void;
}

/** Refuses options that no input could make right. */
export function checkMineOptions(options: MineOptions): void {
  const { minSupport, minSize = 1, maxSize = Number.POSITIVE_INFINITY, timeLimit } = options;
  if (minSupport !== undefined) supportCount(minSupport, 1);
  checkInteger("--top", options.top);
  checkInteger("--min-size", options.minSize);
  checkInteger("--max-size", options.maxSize);
  checkInteger("--max-patterns", options.maxPatterns);
  checkInteger("--threads", options.threads);
  checkAlgorithm(options);
  if (timeLimit !== undefined && !(timeLimit > 0)) {
    throw new ClicktreesError("usage", `--time-limit cannot be ${timeLimit}`, {
      fix: "Give a number of seconds.",
    });
  }
  if (minSize > maxSize) {
    throw new ClicktreesError("usage", `--min-size ${minSize} is above --max-size ${maxSize}`, {
      fix: "Lower the one or raise the other.",
    });
  }
}

function checkAlgorithm({ algorithm = "growth", ordered, embedded }: MineOptions): void {
  if (!TREE_ALGORITHMS.includes(algorithm)) {
    throw new ClicktreesError("usage", `${quote(String(algorithm))} is not an algorithm for trees`, {
      fix: `Choose ${TREE_ALGORITHMS.join(" or ")}.`,
    });
  }
  if (algorithm === "apriori" && (ordered || embedded)) {
    const flag = ordered ? "--ordered" : "--embedded";
    throw new ClicktreesError("usage", `--algorithm apriori does not find ${flag} patterns`, {
      fix: "Leave out --algorithm: the default one does.",
    });
  }
}
