import type { MineOptions } from "../mine-options.js";
import type { Extent } from "../plan.js";

/** One threshold, mined in two waves of tasks: `projectPart` for each part, then `mineGroup` for each group. Plain JSON. */
export interface Round {
  options: MineOptions;
  /** Its labels are those of the frequent edges, and the rest of the round numbers them by place. */
  extent: Extent;
  minSupport: number;
  /** Whether this is a try of `--top`, in which each group gives only its own most frequent closed patterns. */
  trial: boolean;
  edges: [from: number, to: number][];
  /** For each group, the labels at which its patterns are rooted. */
  groups: number[][];
}

/** What one part has for one group: each distinct tree as its number of copies, then the tokens of its pieces. */
export type Projection = number[][];

/** Each pattern as its support, its size and its tokens. Null if a trial ran out of work. */
export type GroupPatterns = number[][] | null;
