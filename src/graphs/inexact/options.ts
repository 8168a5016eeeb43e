import { OptionTable, type Rows } from "../../options/table.js";
import { choice, decimal, file } from "../../options/values.js";
import { isSimilarLabels, readSimilarLabels, type SimilarLabels } from "./similar.js";

export const DEFAULT_MAX_DISTANCE = 1;
export const DEFAULT_VERTEX_WEIGHT = 0.5;
export const EDGE_LABEL_MODES = ["exact", "numeric", "ignore"] as const;
export const COUNTINGS = ["paper", "strict"] as const;

/** What differences between graphs cost: distance = k · vertex cost + (1 − k) · edge cost. */
export interface EditCosts {
  /** k, from 0 to 1. By default 0.5. */
  vertexWeight?: number;
  similar?: SimilarLabels;
  /** Edge labels match when equal (the default), match at the cost of their difference, or play no part. */
  edgeLabels?: (typeof EDGE_LABEL_MODES)[number];
  /** The difference between numeric labels that costs one edge. No difference costs more. By default their range. */
  edgeScale?: number;
}

/** For `mineGraphs` with ImaxAFG. */
export interface InexactOptions extends EditCosts {
  /** ImaxAFG: Δ, the most by which an occurrence may differ from its pattern. By default 1. */
  maxDistance?: number;
  /** ImaxAFG: by default as in the paper, where "missing" is one image of a vertex. */
  counting?: (typeof COUNTINGS)[number];
  /** ImaxAFG: list every occurrence, and not only the nearest for each image. */
  allOccurrences?: boolean;
}

/** The options of inexact matching, which `graph` and `classify` share but for their defaults. */
export function distanceOptions(defaults: {
  maxDistance: string | number;
  edgeLabels: string;
}): Rows<object> {
  return {
    maxDistance: {
      value: decimal("cost", "of at least 0", (cost) => cost >= 0),
      help: `Δ: how far a match may be from its pattern; default: ${defaults.maxDistance}`,
    },
    vertexWeight: {
      value: decimal("k", "from 0 to 1", (k) => k >= 0 && k <= 1),
      help: `what a vertex costs; an edge costs 1 − k; default: ${DEFAULT_VERTEX_WEIGHT}`,
    },
    similar: {
      value: file(
        readSimilarLabels,
        isSimilarLabels,
        'Give { vertices: [["a", "b", 0.5]], edges: [] }, with costs from 0 to 2.',
      ),
      help: "labels that may stand for each other, in lines of LABEL LABEL COST",
    },
    edgeLabels: {
      value: choice("as", EDGE_LABEL_MODES),
      help: `how they compare; default: ${defaults.edgeLabels}`,
    },
    edgeScale: {
      value: decimal("difference", "above 0", (difference) => difference > 0),
      help: "the difference between numeric labels that costs one edge; default: their range",
    },
    counting: {
      value: choice("how", COUNTINGS),
      help: "paper (default): a missing vertex counts as one image",
    },
  };
}

export const DISTANCE_OPTIONS = new OptionTable<InexactOptions>({
  "Distance:": distanceOptions({ maxDistance: DEFAULT_MAX_DISTANCE, edgeLabels: "exact" }),
});
