import { type Found, UP } from "./search.js";

/**
 * A lower bound on the different patterns within this one that keep its root. All of them are frequent, so one
 * large pattern can show at once that a run would pass its limit.
 */
export function subpatternsAtLeast({ tokens, length, size }: Found): number {
  // For each open node, by label of its children: how many different choices those children offer.
  const open: { label: number; choices: Map<number, number> }[] = [];
  for (let at = 0; at < 2 * size; at++) {
    if (at < length && tokens[at] !== UP) {
      open.push({ label: tokens[at], choices: new Map() });
      continue;
    }
    const { label, choices } = open.pop() as (typeof open)[number];
    let ways = 1;
    for (const count of choices.values()) ways *= count + 1;
    const siblings = open.at(-1)?.choices;
    if (!siblings) return ways;
    // Choices within like siblings may coincide, but each further sibling adds at least one.
    siblings.set(label, siblings.has(label) ? Math.max(siblings.get(label) as number, ways) + 1 : ways);
  }
  return 1;
}
