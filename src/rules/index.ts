export type { Baseline, EvaluationRecord } from "../records/evaluation.js";
export type { GraphRuleRecord } from "../records/graph-rule.js";
export type { RuleRecord, TreeRuleRecord } from "../records/rule.js";
export type {
  LinkSuggestionRecord,
  ShortcutSuggestionRecord,
  SuggestionRecord,
} from "../records/suggestion.js";
export type { RulesOptions } from "./rule-maker.js";
export { rules } from "./rules.js";
export { type EvaluateSuggestionsOptions, evaluateSuggestions } from "./suggest/evaluate.js";
export { type Suggestions, type SuggestOptions, type SuggestSummary, suggest } from "./suggest/suggest.js";
