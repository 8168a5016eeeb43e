/** The usual predictors of links. `popularity` multiplies the edges out of one vertex by those into the other. */
export type Baseline = "jaccard" | "simrank" | "adamicAdar" | "popularity";

/** How the first `top` suggested links fare when a part of the edges is hidden. Shares are means over the folds. */
export interface EvaluationRecord {
  type: "evaluation";
  top: number;
  folds: number;
  seed: number;
  directed: boolean;
  /** The linked pairs. Each is hidden in one fold. */
  edges: number;
  /** The share of each method's first `top` pairs that are hidden edges. */
  precision: Record<"rules" | Baseline | "chance", number>;
  /** The measure of RuleGen's paper: the share of the rules' first `top` pairs that are among the baseline's. */
  overlap: Record<"jaccard" | "simrank", number>;
}
