import type { GraphRuleRecord } from "./graph-rule.js";

/** Visits that hold `antecedent` tend to hold `pattern`, which has one more node. */
export interface TreeRuleRecord {
  type: "rule";
  kind: "tree";
  /** `pattern` less one leaf, or less a root that has one child. */
  antecedent: string;
  pattern: string;
  /** The number of trees that hold `pattern`. */
  support: number;
  /** `support` over `antecedentSupport`. */
  confidence: number;
  /** `confidence` over the share of all trees that have the added page anywhere. */
  lift: number;
  /** The label of the node that `pattern` adds. */
  added: string;
  /** The place of that node in `pattern`, in preorder. 0 is a new root: the page that visitors came from. */
  addedNode: number;
  antecedentSupport: number;
  /** The visits that take the added step whatever else they do, and those that see the page it starts from. */
  stepSupport?: number;
  parentSupport?: number;
  /** The number of trees mined. */
  total: number;
  ordered?: true;
  embedded?: true;
}

/** An association rule, of trees or of graphs. */
export type RuleRecord = TreeRuleRecord | GraphRuleRecord;
