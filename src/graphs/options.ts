import type { Limits } from "../search/budget.js";
import type { Support } from "../search/support.js";
import type { InexactOptions } from "./inexact/options.js";

/** What every graph miner is told, and what single miners take besides. */
export interface MinerOptions extends Limits, InexactOptions {
  /** By default, as the graphs say. Trees give directed graphs. */
  directed?: boolean;
  /** The same as `directed: false`. */
  undirected?: boolean;
  /** A count, or a share of the graphs or of one graph's vertices. By default, one that ends promptly. */
  minSupport?: Support;
  /** Keep only patterns with no larger one of equal support. */
  closed?: boolean;
  /** Keep only patterns with no larger frequent one. */
  maximal?: boolean;
  /** The most vertices that a pattern may have. */
  maxSize?: number;
  /** Give each pattern one occurrence. The default on a site graph. */
  examples?: boolean;
  /** Give each vertex of a pattern all the vertices that it maps to. */
  images?: boolean;
  onWarning?: (message: string) => void;
  /** Subdue: measure compression by description length (the default), or by vertices and edges. */
  eval?: "mdl" | "size";
  /** Subdue: the substructures kept at each size. By default 4. */
  beam?: number;
  /** Subdue: the substructures reported in each round. By default 3. */
  best?: number;
  /** Subdue: the substructures extended in each round. By default half the edges, or enough for 40 sizes. */
  expansions?: number;
  /** Subdue: the most rounds of compression. By default 1. */
  iterations?: number;
}
