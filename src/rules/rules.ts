import { ClicktreesError, located } from "../io/errors.js";
import type { AnyRecord, Stream } from "../records/read.js";
import type { RuleRecord } from "../records/rule.js";
import { GraphRules } from "./graph/graph-rules.js";
import { RULES_OPTIONS, type RuleMaker, type RulesOptions } from "./rule-maker.js";
import { TreeRules } from "./tree-rules.js";

/** For each type of pattern record, what makes its rules. */
const MAKERS = new Map<string, (options: RulesOptions) => RuleMaker>([
  ["pattern", (options) => new TreeRules(options)],
  ["subgraph", (options) => new GraphRules(options)],
]);

/** The association rules of the patterns of one run, in the order of the patterns. */
export async function* rules(
  records: Stream<AnyRecord>,
  options: RulesOptions = {},
): AsyncGenerator<RuleRecord> {
  for (const maker of await collectPatterns(records, options)) yield* maker.rules();
}

/** Reads all records, and gives a maker for each type of pattern among them. */
export async function collectPatterns(records: Stream<AnyRecord>, given: RulesOptions): Promise<RuleMaker[]> {
  const options = RULES_OPTIONS.accept(given);
  const makers = new Map<string, RuleMaker>();
  const otherTypes = new Set<string>();
  let position = 0;
  for await (const record of records) {
    position++;
    const maker = makers.get(record.type) ?? MAKERS.get(record.type)?.(options);
    if (!maker) {
      otherTypes.add(record.type);
      continue;
    }
    makers.set(record.type, maker);
    try {
      maker.add(record);
    } catch (error) {
      // A reader of files, told of the error, throws it again with the file and the line.
      if (Symbol.asyncIterator in records) await (records as Partial<AsyncGenerator>).throw?.(error);
      throw located(error, "patterns", position);
    }
  }
  if (makers.size === 0 && otherTypes.has("session")) {
    throw new ClicktreesError("input", "the input holds sessions, and rules are made from patterns", {
      fix: "Mine them first: clicktrees mine FILE | clicktrees rules",
    });
  }
  if (makers.size === 0 && otherTypes.size > 0)
    options.onWarning?.("The input holds records, but no patterns.");
  return [...makers.values()];
}
