import { ClicktreesError } from "../io/errors.js";
import { formatCount } from "../io/numbers.js";
import { limitOptions, OCCURRENCE_OPTIONS } from "../options/common.js";
import { OptionTable } from "../options/table.js";
import { choice, count, flag, listOf, support, text, whole } from "../options/values.js";
import type { Limits } from "../search/budget.js";
import type { Support } from "../search/support.js";

export const DEFAULT_TOP = 100;
export const DEFAULT_MAX_PATTERNS = 20_000_000;
export const TREE_ALGORITHMS = ["growth", "apriori"] as const;

/** For `mine`. */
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

export const MINE_OPTIONS = new OptionTable<MineOptions>({
  "Which patterns:": {
    minSupport: { value: support, help: "all that are in this many trees (120) or this share (0.2%)" },
    top: { value: whole("k"), help: "the closed ones at the highest threshold that gives k with an edge" },
    closed: { value: flag, help: "only those with no larger pattern of equal support" },
    maximal: { value: flag, help: "only those with no larger frequent pattern" },
    minSize: { value: whole("nodes"), help: "only those with at least this many nodes", check: checkSizes },
    maxSize: { value: whole("nodes"), help: "only those with at most this many nodes" },
    root: { value: listOf(text("label")), help: "only those that start at one of these labels" },
    contains: { value: listOf(text("label")), help: "only those that have all of these labels" },
  },
  "What counts as an occurrence, and how it is found:": {
    ...OCCURRENCE_OPTIONS,
    algorithm: {
      value: choice("name", TREE_ALGORITHMS),
      help: "apriori finds the same patterns level by level, more slowly; default: growth",
      check: checkAlgorithm,
    },
  },
  "Limits:": {
    ...limitOptions(formatCount(DEFAULT_MAX_PATTERNS)),
    threads: { value: count, help: "use at most this many threads", notInPipeline: true },
  },
});

function checkSizes({ minSize = 1, maxSize = Number.POSITIVE_INFINITY }: MineOptions): void {
  if (minSize <= maxSize) return;
  throw new ClicktreesError("usage", `--min-size ${minSize} is above --max-size ${maxSize}`, {
    fix: "Lower the one or raise the other.",
  });
}

function checkAlgorithm({ algorithm, ordered, embedded }: MineOptions): void {
  if (algorithm !== "apriori" || !(ordered || embedded)) return;
  const mode = ordered ? "--ordered" : "--embedded";
  throw new ClicktreesError("usage", `--algorithm apriori does not find ${mode} patterns`, {
    fix: "Leave out --algorithm: the default one does.",
  });
}
