import { Graph } from "../graphs/graph.js";
import type { GraphRecord } from "../records/graph.js";
import { RuleMatcher } from "../rules/graph/rule-matcher.js";
import { Budget } from "../search/budget.js";
import { Features, PRIOR, reliability } from "./features.js";
import type { LinkRule } from "./link-rule.js";
import { Links, withoutPairs } from "./links.js";
import { type Example, fitLogistic, probability } from "./logistic.js";
import { type LinkRuleOptions, mineLinkRules, type Threshold, WAY_OUT } from "./mined-rules.js";
import { type AppliedRule, applyRules, type Proposals } from "./proposals.js";

/** A page with more neighbours is a hub, and takes no part in rules: that two pages touch it says nothing about them. */
export const HUB_NEIGHBOURS = 250;

/** The examples taken of each kind: linked pairs, unlinked ones with a reliable rule, and the rest. */
const MOST_EXAMPLES = 15_000;
const RELIABLE = 0.05;
const PULL = 3;

/** The score of a pair that is linked already, below every other. */
export const LINKED = -1;

/**
 * Scores the pairs that rules propose. How much each sign counts is learnt from the graph itself,
 * by separating its linked pairs, each with its link taken away, from the unlinked ones.
 */
export class Ranking {
  readonly graph: Graph;
  readonly links: Links;
  readonly proposals: Proposals;
  readonly scores: Float64Array;
  /** The rules that matched too widely to be applied. */
  readonly rulesLeftOut: number;
  readonly hubs: number;
  readonly thresholds: Threshold[];
  private readonly features: Features;
  private readonly matcher: RuleMatcher;

  /** With no `given` rules, it mines them from the graphs. */
  constructor(
    graphs: readonly GraphRecord[],
    directed: boolean,
    options: LinkRuleOptions,
    given?: LinkRule[],
  ) {
    const budget = new Budget(options, WAY_OUT);
    const graph = new Graph(graphs, directed);
    const links = new Links(graph);
    const isHub = (vertex: number): boolean => links.neighbours[vertex].length > HUB_NEIGHBOURS;
    this.graph = graph;
    this.links = links;
    this.hubs = [...links.neighbours.keys()].filter(isHub).length;
    const touchesHub = (pair: number): boolean => isHub(links.from[pair]) || isHub(links.to[pair]);
    const searched = this.hubs === 0 ? graph : new Graph(withoutPairs(graph, links, touchesHub), directed);
    const { rules, thresholds } = given ? { rules: given, thresholds: [] } : mineLinkRules(searched, options);
    this.thresholds = thresholds;
    this.matcher = new RuleMatcher(searched, budget);
    this.proposals = applyRules(rules, this.matcher, links);
    this.rulesLeftOut = rules.length - this.proposals.applied.length;
    this.features = new Features(graph, links, this.proposals);
    this.scores = this.score(budget);
  }

  private score(budget: Budget): Float64Array {
    const { links } = this;
    budget.stage = "ranking pairs";
    const { from, to } = this.proposals;
    const linked = Uint8Array.from(from, (source, pair) => Number(links.has(source, to[pair])));
    const coefficients = fitLogistic(this.examples(linked), PRIOR, PULL);
    const described = new Float64Array(PRIOR.length);
    return new Float64Array(from.length).map((_, pair) => {
      budget.done = pair / from.length;
      budget.spend(50);
      return linked[pair]
        ? LINKED
        : probability(coefficients, this.features.describe(pair, false, described));
    });
  }

  /** By their scores, or by other values: the `top` best unlinked pairs with any that tie, and the count of all. */
  best(top: number, open = this.scores): { pairs: number[]; count: number } {
    const least = Math.max(0, open.toSorted()[Math.max(0, open.length - top)] ?? 0);
    const pairs: number[] = [];
    open.forEach((score, pair) => {
      if (score >= least) pairs.push(pair);
    });
    return { pairs, count: open.reduce((sum, score) => sum + Number(score !== LINKED), 0) };
  }

  surestRule(pair: number): AppliedRule {
    return this.features.surestRule(pair);
  }

  /** A pair's surest rule, and the graph's vertex for each of that rule's. */
  evidence(pair: number): AppliedRule & { match: number[]; rules: number } {
    const { from, to, firstRule, rule, applied } = this.proposals;
    const surest = this.features.surestRule(pair);
    const match = this.matcher.matchAt(surest.rule, from[pair], to[pair]);
    const records = Array.from(
      rule.subarray(firstRule[pair], firstRule[pair + 1]),
      (at) => applied[at].rule.record,
    );
    return { ...surest, match, rules: new Set(records).size };
  }

  /** All pairs, or of a large kind an even sample, weighed to stand for the rest. */
  private examples(linked: Uint8Array): Example[] {
    const { features } = this;
    const kinds = linked.map((isLinked, pair) =>
      isLinked ? 0 : reliability(features.surestRule(pair)) >= RELIABLE ? 1 : 2,
    );
    const counts = [0, 0, 0];
    for (const kind of kinds) counts[kind]++;
    const strides = counts.map((count) => Math.ceil(count / MOST_EXAMPLES));
    const examples: Example[] = [];
    kinds.forEach((kind, pair) => {
      if (--counts[kind] % strides[kind] !== 0) return;
      const outcome = kind === 0;
      examples.push({ features: features.describe(pair, outcome), outcome, weight: strides[kind] });
    });
    return examples;
  }
}
