// RuleGen: Nguyễn Thị Tình and Nguyễn Thanh Tuấn, "Khai thác luật kết hợp dựa trên mẫu đồ thị con phổ biến",
// thesis, University of Science, Ho Chi Minh City, 2020.

import { ClicktreesError } from "../../io/errors.js";
import { counted } from "../../io/numbers.js";
import type { GraphRuleRecord } from "../../records/graph-rule.js";
import type { AnyRecord } from "../../records/read.js";
import type { SubgraphRecord } from "../../records/subgraph.js";
import { confidenceThreshold, type RuleMaker, type RulesOptions } from "../rule-maker.js";
import { MinedSubgraphs, quoteGraph } from "./mined-subgraphs.js";
import { ANTECEDENT, closingEdgeCount, type Split, Splitter } from "./splits.js";

/** About 1 GB. */
const MAX_RULES = 10_000_000;
/** A page with n different pages below it has 2ⁿ splits, and one closed pattern may be just that. */
const MAX_SPLITS_OF_PATTERN = 100_000;

interface Rule {
  pattern: SubgraphRecord;
  split: Split;
  antecedentSupport: number;
}

/** Rules that split the edges of a frequent subgraph into two connected parts, antecedent ⇒ consequent. */
export class GraphRules implements RuleMaker {
  private mined?: MinedSubgraphs;
  private readonly options: RulesOptions;

  constructor(options: RulesOptions) {
    this.options = options;
  }

  add(record: AnyRecord): void {
    this.mined ??= new MinedSubgraphs(record as SubgraphRecord);
    this.mined.add(record as SubgraphRecord);
  }

  *rules(): Generator<GraphRuleRecord> {
    if (!this.mined) return;
    // Every support is found before the first rule goes out, so that a gap in the input leaves no partial result.
    for (const rule of findRules(this.mined, this.options)) yield toRecord(rule);
  }
}

function findRules(mined: MinedSubgraphs, options: RulesOptions): Rule[] {
  const { maxConsequent = Number.POSITIVE_INFINITY, minLift, onWarning } = options;
  const { directed, induced } = mined.run;
  mined.checkComplete();
  if (minLift !== undefined) onWarning?.("Graph rules have no lift, so --min-lift does not filter them.");
  if (mined.patterns.every(({ record }) => record.edges.length === 1))
    onWarning?.(
      "Each subgraph has one edge, and a rule needs two. Sessions hold more steps than tree patterns: try `clicktrees graph SESSIONS --algorithm fpminer`, or a lower --min-support.",
    );
  const confident = confidenceThreshold(options);
  const splitter = new Splitter(Boolean(directed));
  const rules: Rule[] = [];
  mined.patterns.forEach(({ record: pattern, code }, index) => {
    options.onProgress?.({ stage: "making rules", done: index / mined.patterns.length, found: rules.length });
    let splits = 0;
    splitter.forEach(code, maxConsequent, (split) => {
      if (++splits > MAX_SPLITS_OF_PATTERN)
        throw tooMany(`${quoteGraph(pattern)} has more than ${counted(MAX_SPLITS_OF_PATTERN, "split")}`);
      // An induced occurrence of this antecedent would rule its consequent out.
      if (induced && closingEdgeCount(code, split) > 0) return true;
      const antecedentSupport = mined.supportOf(splitter.antecedentOf(code, split), pattern);
      // A larger consequent leaves a smaller antecedent, whose support can only be higher.
      if (!confident(pattern.support, antecedentSupport)) return false;
      if (rules.push({ pattern, split, antecedentSupport }) > MAX_RULES)
        throw tooMany(`there are more than ${counted(MAX_RULES, "rule")}`);
      return true;
    });
  });
  return rules;
}

function tooMany(problem: string): ClicktreesError {
  return new ClicktreesError("limit", problem, {
    fix: "Add --max-consequent 1, raise --min-confidence, or mine with a higher --min-support.",
  });
}

function toRecord({ pattern, split, antecedentSupport }: Rule): GraphRuleRecord {
  const { vertices, edges, directed, support, measure, total, induced, example } = pattern;
  return {
    type: "rule",
    kind: "graph",
    vertices,
    antecedent: edges.filter((_, edge) => split[edge] === ANTECEDENT),
    consequent: edges.filter((_, edge) => split[edge] !== ANTECEDENT),
    directed: Boolean(directed),
    support,
    confidence: support / antecedentSupport,
    antecedentSupport,
    measure: measure as GraphRuleRecord["measure"],
    total,
    ...(induced && { induced }),
    ...(example && { example }),
  };
}
