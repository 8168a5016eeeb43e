import { counted, formatCount } from "../io/numbers.js";
import { type Description, listed, page, phrase } from "../io/phrase.js";
import type { SuggestionRecord } from "../records/suggestion.js";

/** A link that would help fewer visits, or a shortcut for a smaller share of its page's, is not worth making. */
const LEAST = { visits: 3, share: 0.05 };

/** Whether to show a suggestion to a person. Records also hold weak rules' links, and what chance explains. */
export function isWorthShowing(suggestion: SuggestionRecord): boolean {
  if (suggestion.kind === "link")
    return suggestion.strong === true && (suggestion.helps ?? LEAST.visits) >= LEAST.visits;
  const { helps = suggestion.score, fromVisits } = suggestion;
  return helps >= Math.max(LEAST.visits, LEAST.share * fromVisits);
}

/** Both kinds in one list, by the visits that they would help. A pair of both kinds comes once, as a link. */
export function ranked(suggestions: SuggestionRecord[]): SuggestionRecord[] {
  const keyOf = ({ from, to }: SuggestionRecord): string => `${from} ${to}`;
  const links = new Set(suggestions.filter(({ kind }) => kind === "link").map(keyOf));
  return suggestions
    .filter((suggestion) => suggestion.kind === "link" || !links.has(keyOf(suggestion)))
    .sort((a, b) => (b.helps ?? 0) - (a.helps ?? 0));
}

/** What to show a person, the most helpful first. */
export function worthShowing(suggestions: SuggestionRecord[]): SuggestionRecord[] {
  return ranked(suggestions.filter(isWorthShowing));
}

/** A suggestion in plain words, as the terminal and the report give it. */
export function describeSuggestion(suggestion: SuggestionRecord): Description {
  const { from, to, helps = 0 } = suggestion;
  const claim = phrase`Link ${page(from)} to ${page(to)}.`;
  const helped = helps >= 1 ? ` A link would help about ${counted(Math.round(helps), "visit")}.` : "";
  if (suggestion.kind === "link") {
    const { linkedPairs, pairs, visits } = suggestion;
    const longWay = visits ? `, and ${counted(visits, "visit")} got there the long way` : "";
    const linked = `${formatCount(linkedPairs)} of ${counted(pairs, "such pair")} ${linkedPairs === 1 ? "is" : "are"} linked`;
    return { title: "A missing link", claim, evidence: [`${linked}${longWay}.${helped}`] };
  }
  const { visits, fromVisits, way, via, hurried = visits } = suggestion;
  const unread = hurried < visits ? `, and ${formatCount(hurried)} read nothing on the way` : "";
  const route = listed(via.map(page));
  const how = way === "detour" ? phrase`by way of ${route}` : phrase`by going back to ${route}`;
  return {
    title: "A shortcut",
    claim,
    evidence: phrase`${formatCount(visits)} of its ${counted(fromVisits, "visit")} got there the long way, most often ${how}${unread}.${helped}`,
  };
}
