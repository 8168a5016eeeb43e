import type { TreeRuleRecord } from "../records/rule.js";
import { parseTree } from "../records/tree.js";

/** A longer antecedent must raise a step's odds by this factor, and its confidence by three standard errors. */
const LEAST_ODDS_RATIO = 1.5;
const LEAST_ERRORS = 3;
/** A step that everyone takes, whatever they did before, is how the site works and no news about its visitors. */
const FORCED = { confidence: 0.98, weight: 0.1 };
/** A step that depends on the rest of the visit is what a table of clicks cannot show. */
const CONTEXT_WEIGHT = 2;
/** "Two of two visitors" tells nothing, whatever its lift: every rule about a rare page has a huge one. */
const FEW_VISITS = 10;
const AMPLE_LIFT = 10;

/** The rules that add the same page at the same place. */
interface Step {
  /** The one with the fewest nodes, and of those the most support. */
  plain: TreeRuleRecord;
  all: TreeRuleRecord[];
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
  return Array.from(steps.values(), bestOf)
    .sort((a, b) => b.weight - a.weight || (a.rule.pattern < b.rule.pattern ? -1 : 1))
    .map(({ rule }) => rule);
}

function bestOf({ plain, all }: Step): { rule: TreeRuleRecord; weight: number } {
  const odds = ({ confidence }: TreeRuleRecord): number => confidence / (1 - confidence);
  let rule = plain;
  let mostErrors = LEAST_ERRORS;
  for (const rival of all) {
    if (rival.support < FEW_VISITS) continue;
    const error = Math.sqrt((plain.confidence * (1 - plain.confidence)) / rival.antecedentSupport);
    const errors = (rival.confidence - plain.confidence) / error;
    if (errors > mostErrors) [rule, mostErrors] = [rival, errors];
  }
  if (odds(rule) < odds(plain) * LEAST_ODDS_RATIO) rule = plain;
  const kind = rule !== plain ? CONTEXT_WEIGHT : rule.confidence >= FORCED.confidence ? FORCED.weight : 1;
  const cautiousConfidence = rule.support / (rule.antecedentSupport + FEW_VISITS);
  return {
    rule,
    weight: kind * rule.support * cautiousConfidence * Math.log(Math.min(rule.lift, AMPLE_LIFT)),
  };
}
