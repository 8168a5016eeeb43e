export type { Baseline, EvaluationRecord } from "../records/evaluation.js";
export type {
  LinkSuggestionRecord,
  ShortcutSuggestionRecord,
  SuggestionRecord,
} from "../records/suggestion.js";
export { type EvaluateSuggestionsOptions, evaluateSuggestions } from "./evaluate.js";
export { type Suggestions, type SuggestOptions, type SuggestSummary, suggest } from "./suggest.js";
