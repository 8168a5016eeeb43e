import type { LabelledGraph } from "./graph.js";

/** A subtree that a visit holds. */
export interface SubtreeEvidence {
  tree: string;
  /** What it adds to the log-odds of the predicted class over the runner-up. Below 0, it speaks against. */
  weight: number;
}

/** A pattern that is as near to a graph as any. */
export interface GraphEvidence extends LabelledGraph {
  /** The id of the training graph that it came from. */
  source: string;
}

/** The class that a model gives to one visit or graph, and why. */
export interface PredictionRecord {
  type: "prediction";
  /** The id of the session or the graph, or else its position in the input, from 1. */
  id: string;
  /** Null for a graph with no pattern within Δ. */
  predicted: string | null;
  /** Where the input tells. */
  actual?: string;
  /** Visits: the model's probability for the predicted class. */
  probability?: number;
  /** Graphs: the edit distance to the patterns. */
  distance?: number;
  /** Graphs: a comparison was cut short, so a nearer pattern may exist, and `distance` may be too high. */
  approximate?: true;
  /** In a cross-validation: the fold that held this one out, from 1. */
  fold?: number;
  /** The weightiest subtrees, or the nearest graphs. With no subtree, the classes' base rates decided. */
  patterns: SubtreeEvidence[] | GraphEvidence[];
}

/** How well one class was predicted. */
export interface ClassScore {
  class: string;
  /** How many have this class, how many of those were given it, and how many were given it in all. */
  total: number;
  correct: number;
  predicted: number;
  /** Null where there is nothing to divide by. */
  recall: number | null;
  precision: number | null;
  /** What the others were taken for, the commonest first. */
  mistakes: { predicted: string | null; count: number }[];
}

/** How well predictions agree with known classes. Where there are none, the shares are null. */
export interface ScoreRecord {
  type: "score";
  /** In a cross-validation. */
  folds?: number;
  total: number;
  correct: number;
  /** Those given no class. They count as wrong. */
  unclassified: number;
  accuracy: number | null;
  /** The accuracy of always guessing the largest class. */
  baseline: number | null;
  classes: ClassScore[];
}
