import type { Cause } from "./outcome.js";

/** A pattern whose share differs between two groups of visits by more than chance. */
export interface DifferenceRecord {
  type: "difference";
  /** A CS-LOG string, with children in canonical order. */
  tree: string;
  size: number;
  /** The name of the first group, how many of its visits hold the pattern, and how many it has. */
  groupA: string;
  supportA: number;
  totalA: number;
  groupB: string;
  supportB: number;
  totalB: number;
  /** The share in B less the share in A, from -1 to 1. */
  change: number;
  /** Above 1 where B holds the pattern more. With a goal, it is among visits of equal length. */
  oddsRatio: number;
  /** Two-sided. It is 0 where it is too small for a double. */
  p: number;
  /** `p`, corrected for the number of patterns `tested`. */
  adjustedP: number;
  tested: number;
  /** The page that group B reached. Its visits count only up to there. */
  goal?: string;
  /** The source, referrer or campaign that accounts for it, where there is one. */
  cause?: Cause;
  /** It adds nothing clear to the stronger differences. */
  redundant?: true;
}
