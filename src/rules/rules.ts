import { ClicktreesError } from "../io/errors.js";
import { type Feed, feedOf, type Items } from "../records/items.js";
import type { RuleRecord } from "../records/rule.js";
import type { Forest } from "../trees/forest.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";
import { sessionTree } from "../trees/read/tree-file.js";
import { GraphRules } from "./graph/graph-rules.js";
import { JourneyRules } from "./journey-rules.js";
import { RULES_OPTIONS, type RuleMaker, type RulesOptions } from "./rule-maker.js";
import { TreeRules } from "./tree-rules.js";

/** For each type of pattern record, what makes its rules. */
const MAKERS = new Map<string, (options: RulesOptions, visits: () => Forest) => RuleMaker>([
  ["pattern", (options, visits) => new TreeRules(options, visits)],
  ["journey", (options, visits) => new JourneyRules(options, visits)],
  ["subgraph", (options) => new GraphRules(options)],
]);

/**
 * The association rules of the patterns of one run, in the order of the patterns.
 * @example
 * for await (const rule of rules(mine(ingest("access.log")), { minConfidence: "60%" })) console.log(rule);
 */
export async function* rules(records: Items, options: RulesOptions = {}): AsyncGenerator<RuleRecord> {
  for (const maker of await collectPatterns(records, options)) yield* maker.rules();
}

/** Reads all records, and gives a maker for each type of pattern among them. */
export async function collectPatterns(records: Items | Feed, given: RulesOptions): Promise<RuleMaker[]> {
  const options = RULES_OPTIONS.accept(given);
  const makers = new Map<string, RuleMaker>();
  const otherTypes = new Set<string>();
  const sessions = new ForestBuilder();
  let forest: Forest | undefined;
  function visits(): Forest {
    forest ??= sessions.finish();
    return forest;
  }
  await feedOf(
    records,
    "patterns",
  )((record) => {
    const maker = makers.get(record.type) ?? MAKERS.get(record.type)?.(options, visits);
    if (maker) {
      makers.set(record.type, maker);
      maker.add(record);
    } else {
      otherTypes.add(record.type);
      const tree = sessionTree(record);
      if (tree !== undefined) sessions.addText(tree);
    }
  });
  if (makers.size === 0 && otherTypes.has("session")) {
    throw new ClicktreesError("input", "the input holds sessions, and rules are made from patterns", {
      fix: "Mine them first: clicktrees mine FILE | clicktrees rules",
    });
  }
  if (makers.size === 0 && otherTypes.size > 0)
    options.onWarning?.("The input holds records, but no patterns.");
  return [...makers.values()];
}
