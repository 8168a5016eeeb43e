import type { LabelledGraph } from "./graph.js";
import type { InexactOccurrence } from "./inexact.js";

/**
 * What a support counts.
 * - `graphs`: the graphs that hold the pattern.
 * - `images`: the fewest distinct vertices that any one vertex of the pattern maps to.
 * - `instances`: occurrences that share no vertex.
 */
export type SupportMeasure = "graphs" | "images" | "instances";

/** A connected pattern with at least one edge. Each flag is present only when it is true. */
export interface SubgraphRecord extends LabelledGraph {
  type: "subgraph";
  support: number;
  measure: SupportMeasure;
  /** The number of graphs mined if `measure` is `graphs`, and otherwise of vertices. */
  total: number;
  /** The run kept only closed patterns. */
  closed?: true;
  /** With `closed`: the number of patterns in the run, by which a reader can tell that it has them all. */
  runSize?: number;
  /** The run kept only maximal patterns. */
  maximal?: true;
  /** An occurrence may have no edge among its vertices but those of the pattern. */
  induced?: true;
  /** A bound on size, or a search that is not exhaustive, left some frequent patterns out of the run. */
  constrained?: true;
  /** One occurrence: the name of a vertex for each vertex of the pattern. */
  example?: string[];
  /** For each vertex of the pattern, the names of all the vertices that it maps to. */
  images?: string[][];
  /** Subdue: how many times smaller the pattern makes the graph. */
  value?: number;
  /** Subdue: its instances among the counter-examples, where there are any. */
  negatives?: number;
  /** Subdue: the round of compression, from 1. */
  iteration?: number;
  /** Subdue: the label that stands for this pattern in later rounds. */
  name?: string;
  /** ImaxAFG: Δ, and how images were counted. */
  maxDistance?: number;
  counting?: "paper" | "strict";
  /** ImaxAFG: the nearest occurrence for each image of each vertex, the nearest first. */
  occurrences?: InexactOccurrence[];
}
