import type { TreeRuleRecord } from "../records/rule.js";
import { parseTree } from "../records/tree.js";

/** A longer antecedent must raise the confidence of a step by this factor, and by three standard errors. */
const LEAST_GAIN = 1.2;
const LEAST_ERRORS = 3;

/** The rules that add the same page at the same place. */
interface Step {
  /** The one with the fewest nodes, and of those the most support. */
  plain: TreeRuleRecord;
  all: TreeRuleRecord[];
}

/** The share of visits that a rule accounts for beyond chance, weighted by how far it can be trusted. */
function weight({ support, confidence, lift }: TreeRuleRecord): number {
  return support * confidence * Math.log(lift);
}

/**
 * Picks the rules worth a person's time, the most telling first. Most rules repeat one step with pages around it
 * that change nothing, so each step is told once: with the context that best predicts it, or else plainly.
 */
export function tellingRules(rules: Iterable<TreeRuleRecord>): TreeRuleRecord[] {
  const steps = new Map<string, Step>();
  for (const rule of rules) {
    if (rule.lift <= 1) continue;
    const { labels, parents } = parseTree(rule.pattern);
    const key =
      rule.addedNode === 0
        ? `${rule.added} ${labels[1]} before`
        : `${labels[parents[rule.addedNode]]} ${rule.added}`;
    const step = steps.get(key) ?? { plain: rule, all: [] };
    steps.set(key, step);
    step.all.push(rule);
    const fewerNodes = step.plain.pattern.split(" ").length - (2 * labels.length - 1);
    if ((fewerNodes || rule.support - step.plain.support) > 0) step.plain = rule;
  }
  return [...steps.values()]
    .map(bestOf)
    .sort((a, b) => weight(b) - weight(a) || (a.pattern < b.pattern ? -1 : 1));
}

function bestOf({ plain, all }: Step): TreeRuleRecord {
  let best = plain;
  let bestErrors = LEAST_ERRORS;
  for (const rule of all) {
    if (rule.confidence < plain.confidence * LEAST_GAIN) continue;
    const error = Math.sqrt((plain.confidence * (1 - plain.confidence)) / rule.antecedentSupport);
    const errors = (rule.confidence - plain.confidence) / error;
    if (errors > bestErrors) [best, bestErrors] = [rule, errors];
  }
  return best;
}
