import type { Budget } from "../search/budget.js";
import type { Forest } from "./forest.js";

/** The token for a step back up. It sorts after every label, so of two like siblings the fuller comes first. */
export const UP = 0x3fffffff;

/** What a miner is asked for. It may give more than the constraints allow: `mine` filters them again. */
export interface Query {
  /** The caller may raise this while the search runs. */
  minSupport: number;
  /** The caller means to raise it, so the most frequent patterns should come early. */
  rises?: boolean;
  keep: "all" | "closed" | "maximal";
  minSize?: number;
  maxSize: number;
  /** The label numbers that a pattern's root may have. Any, if absent. */
  roots?: ReadonlySet<number>;
  /** Label numbers that a pattern must all have. */
  contains?: readonly number[];
  /** The most threads to use. Above 1, `minSupport` must stay as it is. */
  threads?: number;
  budget: Budget;
}

/** A pattern as a miner gives it out. The miner may reuse the object and its array for the next one. */
export interface Found {
  /** Label numbers and `UP` in preorder, in the first `length` places. The closing `UP`s may be left off. */
  tokens: ArrayLike<number>;
  length: number;
  size: number;
  support: number;
}

/** A miner. The order of its patterns depends on the set of trees alone, not on their order. */
export type Search = (forest: Forest, query: Query) => Iterable<Found>;

/** A copy that outlives the next step of the search. */
export function keepFound({ tokens, length, size, support }: Found): Found {
  const copy = new Int32Array(length);
  for (let at = 0; at < length; at++) copy[at] = tokens[at];
  return { tokens: copy, length, size, support };
}

/** The CS-LOG string of a pattern. */
export function formatFound({ tokens, length, size }: Found, labels: readonly string[]): string {
  let text = labels[tokens[0]];
  for (let at = 1; at < 2 * size - 1; at++)
    text += at >= length || tokens[at] === UP ? " -1" : ` ${labels[tokens[at]]}`;
  return text;
}
