import { ClicktreesError, quote } from "../../io/errors.js";

export const DEFAULT_MAX_DISTANCE = 1;
export const DEFAULT_VERTEX_WEIGHT = 0.5;
/** Removing one thing and adding another costs this much, so no replacement costs more. */
export const UNLIKE = 2;
export const EDGE_LABEL_MODES = ["exact", "numeric", "ignore"] as const;
export const COUNTINGS = ["paper", "strict"] as const;

/** Two labels, and what it costs to put either for the other, from 0 to 2. Adding or removing costs 1. */
export type SimilarPair = [a: string, b: string, cost: number];

/** A dictionary of the labels that may stand for each other. */
export interface SimilarLabels {
  vertices?: SimilarPair[];
  edges?: SimilarPair[];
}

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

export interface InexactOptions extends EditCosts {
  /** ImaxAFG: Δ, the most by which an occurrence may differ from its pattern. By default 1. */
  maxDistance?: number;
  /** ImaxAFG: by default as in the paper, where "missing" is one image of a vertex. */
  counting?: (typeof COUNTINGS)[number];
  /** ImaxAFG: list every occurrence, and not only the nearest for each image. */
  allOccurrences?: boolean;
}

export function isNumeric(label: string): boolean {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(label) && Number.isFinite(Number(label));
}

export function isSimilarPair(pair: unknown): pair is SimilarPair {
  if (!Array.isArray(pair) || typeof pair[0] !== "string" || typeof pair[1] !== "string") return false;
  return isBetween(pair[2], 0, UNLIKE);
}

/** Refuses options that no input could make right. */
export function checkInexactOptions(options: InexactOptions): void {
  const { maxDistance, vertexWeight, edgeScale, edgeLabels, counting, similar } = options;
  function check(flag: string, value: unknown, isRight: boolean, fix: string): void {
    if (value === undefined || isRight) return;
    const text = typeof value === "object" ? JSON.stringify(value) : String(value);
    throw new ClicktreesError("usage", `${flag} cannot be ${quote(text)}`, { fix });
  }
  const most = Number.MAX_VALUE;
  check("--max-distance", maxDistance, isBetween(maxDistance, 0, most), "Give a number of at least 0.");
  check("--vertex-weight", vertexWeight, isBetween(vertexWeight, 0, 1), "Give a number from 0 to 1.");
  check("--edge-scale", edgeScale, isBetween(edgeScale, Number.MIN_VALUE, most), "Give a number above 0.");
  const isMode = EDGE_LABEL_MODES.some((mode) => mode === edgeLabels);
  check("--edge-labels", edgeLabels, isMode, "Give exact, numeric or ignore.");
  const isCounting = COUNTINGS.some((name) => name === counting);
  check("--counting", counting, isCounting, "Give paper or strict.");
  const isDictionary =
    typeof similar === "object" &&
    similar !== null &&
    !Array.isArray(similar) &&
    [similar.vertices ?? [], similar.edges ?? []].every(
      (pairs) => Array.isArray(pairs) && pairs.every(isSimilarPair),
    );
  const shape = 'Give { vertices: [["a", "b", 0.5]], edges: [] }, with costs from 0 to 2.';
  check("--similar", similar, isDictionary, shape);
}

function isBetween(value: unknown, least: number, most: number): boolean {
  return typeof value === "number" && value >= least && value <= most;
}
