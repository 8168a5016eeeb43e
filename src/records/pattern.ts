/** A subtree that many trees share. Each flag is present only when it is true. */
export interface PatternRecord {
  type: "pattern";
  /** A CS-LOG string, with children in canonical order unless `ordered`. */
  tree: string;
  /** The number of nodes. */
  size: number;
  /** The number of trees that hold the pattern. */
  support: number;
  /** The number of trees mined. */
  total: number;
  /** The run kept only closed patterns. */
  closed?: true;
  /** How many patterns the run gave, if they are closed, unconstrained and few enough to be counted first. */
  runSize?: number;
  /** The run kept only maximal patterns. */
  maximal?: true;
  /** Sibling order is part of the pattern. */
  ordered?: true;
  /** An edge of the pattern may skip ancestors. */
  embedded?: true;
  /** A constraint left some frequent patterns out of the run. */
  constrained?: true;
}
