import type { RuleMatcher } from "../rules/graph/rule-matcher.js";
import { IntStack } from "../search/int-stack.js";
import { sortBy } from "../search/sort.js";
import type { LinkRule } from "./link-rule.js";
import type { Links } from "./links.js";

/** A few seconds for all rules, and at most 8 million matches to hold. */
const WORK_FOR_ALL = 400_000_000;
/** One rule may take this many even shares of the work that is left, and never more than half of it. */
const MOST_SHARES = 20;
const MOST_EXAMPLES = 200;

/** A rule, with the pairs at which its antecedent matches and how many of them are linked. */
export interface AppliedRule {
  rule: LinkRule;
  pairs: number;
  linkedPairs: number;
  /** Some of the linked pairs, as examples. */
  linked: [from: number, to: number][];
}

/** Every pair, linked or not, at which some rule's antecedent matches. */
export interface Proposals {
  applied: AppliedRule[];
  from: Int32Array;
  to: Int32Array;
  /** The rules of pair `p` are `rule[firstRule[p]]` up to `rule[firstRule[p + 1]]`, as places in `applied`. */
  firstRule: Int32Array;
  rule: Int32Array;
}

/** Applies the smallest rules first, and leaves out whole those that match too widely. */
export function applyRules(rules: LinkRule[], matcher: RuleMatcher, links: Links): Proposals {
  const { graph, budget } = matcher;
  const applied: AppliedRule[] = [];
  const [from, to, ruleOf] = [new IntStack(), new IntStack(), new IntStack()];
  const ordered = rules.toSorted(
    (a, b) =>
      a.vertices.length - b.vertices.length ||
      a.antecedent.length - b.antecedent.length ||
      b.record.support - a.record.support,
  );
  const lastOfSize = Object.fromEntries(ordered.map(({ vertices }, index) => [vertices.length, index]));
  budget.stage = "applying rules";
  for (const [index, rule] of ordered.entries()) {
    const rivals = lastOfSize[rule.vertices.length] + 1 - index;
    const limit = budget.spent + (WORK_FOR_ALL - budget.spent) * Math.min(MOST_SHARES / rivals, 0.5);
    budget.done = Math.max(index / ordered.length, budget.spent / WORK_FOR_ALL);
    const before = from.length;
    let linkedPairs = 0;
    const linked: AppliedRule["linked"] = [];
    const finished = matcher.forEachPair(rule, limit, (a, b) => {
      from.push(a);
      to.push(b);
      ruleOf.push(applied.length);
      if (links.has(a, b) && linkedPairs++ < MOST_EXAMPLES) linked.push([a, b]);
    });
    if (finished) applied.push({ rule, pairs: from.length - before, linkedPairs, linked });
    else from.length = to.length = ruleOf.length = before;
  }

  const { order } = sortBy(from.view(), graph.vertexCount, sortBy(to.view(), graph.vertexCount).order);
  const firsts = new IntStack();
  for (let at = 0; at < order.length; at++) {
    const match = order[at];
    const previous = at === 0 ? -1 : order[at - 1];
    if (previous < 0 || from.items[match] !== from.items[previous] || to.items[match] !== to.items[previous])
      firsts.push(at);
  }
  const ends = (of: IntStack): Int32Array => firsts.view().map((at) => of.items[order[at]]);
  const pairs = { from: ends(from), to: ends(to) };
  firsts.push(order.length);
  return { applied, ...pairs, firstRule: firsts.view(), rule: order.map((match) => ruleOf.items[match]) };
}
