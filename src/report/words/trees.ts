import { dayNumber, spellDays } from "../../analysis/calendar.js";
import { counted, formatCount } from "../../io/numbers.js";
import type { DifferenceRecord } from "../../records/difference.js";
import type { TreeRuleRecord } from "../../records/rule.js";
import type { SuggestionRecord } from "../../records/suggestion.js";
import { childLists, parseTree } from "../../records/tree.js";
import { listed, type Phrase, page, phrase, roughShare } from "./phrase.js";

/** A sentence with more pages than this is no longer read. */
const MOST_NAMED = 5;

/** What a visit that holds a tree did, as in "went from /a to both /b and /c, then from /c to /d". */
export function tellTree(text: string): Phrase {
  const { labels, parents } = parseTree(text);
  if (labels.length === 1) return phrase`opened ${page(labels[0])}`;
  if (labels.length > MOST_NAMED)
    return phrase`took the same ${counted(labels.length - 1, "step")} from ${page(labels[0])}`;
  const children = childLists({ parents });
  const words = phrase`went`;
  for (const [node, below] of children.entries()) {
    if (below.length === 0) continue;
    const targets = listed(below.map((child) => page(labels[child])));
    const both = below.length === 2 ? "both " : "";
    if (node > 0 && children[parents[node]].length === 1) words.push(...phrase`, then to ${both}${targets}`);
    else words.push(...phrase`${node > 0 ? ", and" : ""} from ${page(labels[node])} to ${both}${targets}`);
  }
  return words;
}

export function tellRule({ antecedent, pattern, added, addedNode, confidence }: TreeRuleRecord): Phrase {
  const share = roughShare(confidence);
  const { labels, parents } = parseTree(pattern);
  const verb =
    addedNode === 0 ? "came from" : isLastOfPath(parents, addedNode) ? "went on to" : "also opened";
  const before =
    labels.length === 2
      ? phrase`to ${page(labels[addedNode === 0 ? 1 : 0])}`
      : phrase`that ${tellTree(antecedent)}`;
  return phrase`Of the visits ${before}, ${share} ${verb} ${page(added)}.`;
}

function isLastOfPath(parents: number[], node: number): boolean {
  return node === parents.length - 1 && parents.every((parent, at) => parent === at - 1);
}

/** The share of each group that holds the pattern. */
export function sharesOf(difference: DifferenceRecord): [before: number, after: number] {
  return [difference.supportA / difference.totalA, difference.supportB / difference.totalB];
}

export function tellChange(difference: DifferenceRecord): Phrase {
  const { tree, groupA, groupB } = difference;
  const [before, after] = sharesOf(difference);
  const [was, is] = [before, after].map((share) => (share === 0 ? "none" : roughShare(share)));
  return phrase`For ${groupName(groupB)}, ${is} of the visits ${tellTree(tree)}, against ${was} for ${groupName(groupA)}.`;
}

/** A group that is named by a date gets it in words. */
export function groupName(name: string): string {
  const day = dayNumber(name);
  return Number.isNaN(day) ? name : spellDays(day, day);
}

export function tellSuggestion(suggestion: SuggestionRecord): Phrase {
  if (suggestion.kind === "link") {
    const { linkedPairs, pairs, visits } = suggestion;
    const longWay = visits ? `, and ${counted(visits, "visit")} got there the long way` : "";
    return phrase`${formatCount(linkedPairs)} of ${counted(pairs, "pair")} of pages in the same position ${linkedPairs === 1 ? "has" : "have"} this link${longWay}.`;
  }
  const { visits, fromVisits, way, via } = suggestion;
  const route = listed(via.map(page));
  const how = way === "detour" ? phrase`by way of ${route}` : phrase`by going back to ${route}`;
  return phrase`${formatCount(visits)} of ${counted(fromVisits, "visit")} got there the long way, most often ${how}.`;
}
