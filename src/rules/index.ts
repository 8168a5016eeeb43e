export type { GraphRuleRecord } from "../records/graph-rule.js";
export type { RuleRecord, TreeRuleRecord } from "../records/rule.js";
export type { RulesOptions } from "./rule-maker.js";
export { rules } from "./rules.js";
