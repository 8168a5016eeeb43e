import { canonicalGraph } from "../../graphs/labelled.js";
import { mineSubgraphs } from "../../graphs/mine.js";
import { ClicktreesError, located } from "../../io/errors.js";
import type { Limits } from "../../mining/budget.js";
import type { Support } from "../../mining/support.js";
import { checkGraph, type GraphRecord } from "../../records/graph.js";
import type { GraphRuleRecord } from "../../records/graph-rule.js";
import type { AnyRecord, Stream } from "../../records/read.js";
import { GraphRules } from "../graph/graph-rules.js";
import { confidenceThreshold, type RulesOptions } from "../rule-maker.js";

export interface LinkRuleOptions extends Limits {
  /** A count, or a share of the vertices. By default the lowest, from 2, that ends promptly. */
  minSupport?: Support;
  /** As in `0.6` or `"60%"`. By default every rule counts, for as much as it has earned. */
  minConfidence?: number | string;
  /** The most vertices in a rule. By default 4. */
  maxSize?: number;
}

const DEFAULT_MAX_SIZE = 4;
/** Triangles tell the most, and are so few that they afford a lower threshold than larger patterns. */
const SMALL_SIZE = 3;

/** Whether a rule's consequent is one edge, between two vertices that its antecedent holds and does not join so. */
export function proposesLink({ antecedent, consequent, directed }: GraphRuleRecord): boolean {
  const [from, to] = consequent[0];
  const holds = (vertex: number): boolean => antecedent.some(([a, b]) => a === vertex || b === vertex);
  const joined = antecedent.some(
    ([a, b]) => (a === from && b === to) || (!directed && a === to && b === from),
  );
  return consequent.length === 1 && from !== to && holds(from) && holds(to) && !joined;
}

/** Runs FPMiner and RuleGen, and keeps the rules that name a pair. */
export async function mineLinkRules(
  graphs: readonly GraphRecord[],
  directed: boolean,
  options: LinkRuleOptions,
): Promise<GraphRuleRecord[]> {
  const {
    minSupport,
    minConfidence,
    maxSize = DEFAULT_MAX_SIZE,
    maxPatterns,
    timeLimit,
    onProgress,
  } = options;
  const sizes = minSupport === undefined && maxSize > SMALL_SIZE ? [SMALL_SIZE, maxSize] : [maxSize];
  const maker = new GraphRules({ minConfidence, maxConsequent: 1 });
  for (const size of sizes) {
    const mining = { directed, minSupport, maxSize: size, maxPatterns, timeLimit, onProgress };
    for (const pattern of await mineSubgraphs(graphs, "fpminer", mining)) maker.add(pattern);
  }
  return [...maker.rules()].filter((rule) => proposesLink(rule) && !hasLooseEnd(rule));
}

/** A vertex that hangs off the cycle tells nothing about the pair, and such rules are so many that some fit by chance. */
function hasLooseEnd({ vertices, antecedent, consequent }: GraphRuleRecord): boolean {
  const around = vertices.map((_, vertex) => new Set([vertex]));
  for (const [from, to] of [...antecedent, ...consequent]) {
    around[from].add(to);
    around[to].add(from);
  }
  return vertices.length > 2 && around.some(({ size }) => size <= 2);
}

/** Keeps those of a user's rules that name a pair, and refuses any that cannot be applied. */
export async function readLinkRules(
  records: Stream<AnyRecord>,
  directed: boolean,
  options: RulesOptions,
): Promise<GraphRuleRecord[]> {
  const confident = confidenceThreshold(options);
  const rules: GraphRuleRecord[] = [];
  let position = 0;
  for await (const record of records) {
    position++;
    const rule = record as GraphRuleRecord;
    if (rule.type !== "rule" || rule.kind !== "graph") continue;
    try {
      checkRule(rule, directed);
    } catch (error) {
      // A reader of files, told of the error, throws it again with the file and the line.
      if (Symbol.asyncIterator in records) await (records as Partial<AsyncGenerator>).throw?.(error);
      throw located(error, "rules", position);
    }
    if (proposesLink(rule) && confident(rule.support, rule.antecedentSupport)) rules.push(rule);
  }
  if (rules.length === 0)
    options.onWarning?.("None of the rules given predicts one edge between two vertices of its antecedent.");
  return rules;
}

function checkRule(rule: GraphRuleRecord, directed: boolean): void {
  const { vertices, antecedent, consequent, support, antecedentSupport } = rule;
  for (const edges of [antecedent, consequent]) checkGraph({ vertices, edges, directed });
  const counts = [antecedent.length, consequent.length, support, antecedentSupport];
  if (!counts.every((count) => Number.isSafeInteger(count) && count > 0))
    throw new ClicktreesError("input", "the rule lacks one of its two parts, or one of their supports", {
      fix: "Keep its fields as rules wrote them.",
    });
  if (Boolean(rule.directed) !== directed)
    throw new ClicktreesError("input", `the rule is ${directed ? "un" : ""}directed, and the graph is not`, {
      fix: `Add --${directed ? "un" : ""}directed.`,
    });
  // Refuses an antecedent that is in pieces.
  if (proposesLink(rule)) canonicalGraph({ vertices, edges: antecedent, directed });
}
