import type { GraphRuleRecord } from "./graph-rule.js";

/** Two pages with no step from the first to the second. In a graph file, they are the ids of two vertices. */
interface Suggestion {
  type: "suggestion";
  /** Its place among the suggestions of its kind, from 1. */
  rank: number;
  from: string;
  to: string;
}

/** A step that pages in the same position have, by the rules of the site graph. */
export interface LinkSuggestionRecord extends Suggestion {
  kind: "link";
  /** From 0 to 1: how like the linked pairs this pair is, by all its rules and the pages around it. */
  score: number;
  /** The surest rule that proposes it. The missing edge is in its consequent. */
  rule: GraphRuleRecord;
  /** The page at each vertex of the rule, where its antecedent matches. Empty at a vertex that only the consequent has. */
  match: string[];
  /** The pairs of pages at which that antecedent matches, and how many of them have the step. */
  pairs: number;
  linkedPairs: number;
  /** The number of rules that propose it. */
  rules: number;
  /** Its rule holds for three quarters of its pairs, five or more, and for more than in a shuffled graph. */
  strong?: true;
  /** The visits that got from `from` to `to` by a detour or a back-out, where any did. */
  visits?: number;
  /** How many visits it can be expected to help. A graph file has no visits. */
  helps?: number;
  /** The other missing edges that a rule with several predicts at this match. */
  together?: [from: string, to: string][];
}

/** A step that would have spared visitors a detour or a way back. */
export interface ShortcutSuggestionRecord extends Suggestion {
  kind: "shortcut";
  /** `visits`, each weighed by how surely it was heading for `to`. */
  score: number;
  /** The visits that got from `from` to `to` in either way, and all that saw `from`. */
  visits: number;
  fromVisits: number;
  /** The visits that went on through one or two other pages. */
  detours: number;
  /** The visits that backed out of `from`, and opened `to` next. */
  backOuts: number;
  /** Those of `visits` that read nothing on the way, and stopped at `to`. Without times, all of them. */
  hurried?: number;
  /** How many visits it can be expected to help: the hurried ones, less those that chance explains. */
  helps?: number;
  /** The commoner of the two ways. */
  way: "detour" | "backOut";
  /** Its commonest route: the pages passed through, or the one gone back to. */
  via: string[];
}

/** A missing link or a shortcut. */
export type SuggestionRecord = LinkSuggestionRecord | ShortcutSuggestionRecord;
