import { counted, formatCount } from "../../io/numbers.js";
import { listed, type Phrase, page, phrase, roughShare } from "../../io/phrase.js";
import { foldRepeats } from "../../journeys/shapes.js";
import { WILDCARD } from "../../labels/wildcards.js";
import type { TreeRuleRecord } from "../../records/rule.js";
import { childLists, parseTree } from "../../records/tree.js";

/** A sentence with more pages than this is no longer read. */
const MOST_NAMED = 5;

/** What a visit that holds a tree did, as in "went from /a to both /b and /c, then from /c to /d". */
export function tellTree(text: string): Phrase {
  const whole = parseTree(text);
  const { tree, copies } = foldRepeats(whole);
  const { labels, parents } = tree;
  if (labels.length === 1) return phrase`opened ${page(labels[0])}`;
  if (labels.length > MOST_NAMED)
    return phrase`took the same ${counted(whole.labels.length - 1, "step")} from ${page(labels[0])}`;
  const named = (node: number): Phrase =>
    copies[node] > 1
      ? phrase`${formatCount(copies[node])} ${page(labels[node])} pages`
      : nextPage(labels[parents[node]], labels[node]);
  const children = childLists({ parents });
  const words = phrase`went`;
  for (const [node, below] of children.entries()) {
    if (below.length === 0) continue;
    const targets = listed(below.map(named));
    const both = below.length === 2 ? "both " : "";
    if (node > 0 && children[parents[node]].length === 1) words.push(...phrase`, then to ${both}${targets}`);
    else words.push(...phrase`${node > 0 ? ", and" : ""} from ${page(labels[node])} to ${both}${targets}`);
  }
  return words;
}

/** The page that a step leads to. A type that leads to itself does so by two of its pages. */
export function nextPage(from: string, to: string): Phrase {
  return to === from && to.includes(WILDCARD) ? ["another such page"] : page(to);
}

/** The visits that a surprising journey would have if clicks were independent. */
export function tellChance(expected: number): string {
  return `Chance would give ${expected < 1 ? "less than one" : formatCount(Math.round(expected))}.`;
}

export function tellRule({ antecedent, pattern, added, addedNode, confidence }: TreeRuleRecord): Phrase {
  const verb = isLastOfPath(parseTree(pattern).parents, addedNode) ? "went on to" : "also opened";
  return phrase`Of the visits that ${tellTree(antecedent)}, ${roughShare(confidence)} ${verb} ${page(added)}.`;
}

function isLastOfPath(parents: number[], node: number): boolean {
  return node === parents.length - 1 && parents.every((parent, at) => parent === at - 1);
}
