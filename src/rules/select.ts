// A rule is kept only if it predicts significantly better than a simpler one, as in Webb, "Discovering Significant
// Patterns", Machine Learning 68, 2007.

import type { TreeRuleRecord } from "../records/rule.js";
import { parseTree } from "../records/tree.js";
import { binomialEvidence, LOG_ALPHA } from "../search/chance.js";
import { compareText } from "../search/sort.js";

const LEAST_VISITS = 5;
/** A large log makes any difference significant, so the context must also multiply the step's share by this. */
const LEAST_RATIO = { takenByMost: 1.5, takenByFew: 5 };

/** A rule whose context matters. */
export interface SelectedRule {
  rule: TreeRuleRecord;
  /** The page from which the added one is opened. */
  from: string;
  /** The share of that page's other visits that take the step. */
  otherwise: number;
}

interface Candidate extends SelectedRule {
  /** The log likelihood ratio over the rule without context, less what it costs to name the context. */
  gain: number;
  step: string;
  steps: string[];
}

/**
 * Picks the rules that a table of clicks cannot show: those where the rest of the visit makes a step likelier.
 * The one that explains the most comes first, and no later one predicts a step that an earlier one holds.
 */
export function selectTreeRules(rules: Iterable<TreeRuleRecord>): SelectedRule[] {
  const contextual: Omit<Candidate, "gain" | "otherwise">[] = [];
  const pages = new Set<string>();
  let tested = 0;
  for (const rule of rules) {
    // A new root says only where visitors came from.
    if (rule.addedNode === 0) continue;
    const { labels, parents } = parseTree(rule.pattern);
    pages.add(rule.added);
    if (labels.length <= 2 || rule.support < LEAST_VISITS) continue;
    tested++;
    if (compared(rule).evidence === 0) continue;
    const steps = labels.slice(1).map((label, at) => `${labels[parents[at + 1]]} ${label}`);
    contextual.push({ rule, from: labels[parents[rule.addedNode]], step: steps[rule.addedNode - 1], steps });
  }

  const needed = Math.log(tested) - LOG_ALPHA;
  const candidates = contextual.flatMap((candidate): Candidate[] => {
    const { evidence, otherwise } = compared(candidate.rule);
    const gain = evidence - (candidate.steps.length - 2) * Math.log(pages.size);
    return gain > needed ? [{ ...candidate, otherwise, gain }] : [];
  });
  const shown = new Set<string>();
  return candidates
    .sort((a, b) => b.gain - a.gain || compareText(a.rule.pattern, b.rule.pattern))
    .filter(({ step, steps }) => {
      if (shown.has(step)) return false;
      for (const each of steps) shown.add(each);
      return true;
    })
    .map(({ rule, from, otherwise }) => ({ rule, from, otherwise }));
}

/** Compares the visits that hold the antecedent with the others that see the page from which the step starts. */
function compared(rule: TreeRuleRecord): { evidence: number; otherwise: number } {
  const { support, antecedentSupport, confidence, stepSupport = 0, parentSupport = 0 } = rule;
  const others = parentSupport - antecedentSupport;
  const taking = Math.min(others, stepSupport - support);
  const ratio = confidence >= 0.5 ? LEAST_RATIO.takenByMost : LEAST_RATIO.takenByFew;
  if (others <= 0 || confidence < (ratio * taking) / others) return { evidence: 0, otherwise: 0 };
  const rate = (support + taking) / parentSupport;
  return {
    evidence: binomialEvidence(support, antecedentSupport, rate) + binomialEvidence(taking, others, rate),
    otherwise: taking / others,
  };
}
