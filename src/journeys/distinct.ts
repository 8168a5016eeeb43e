import type { Held } from "./grow.js";
import type { Habits } from "./habits.js";
import type { Locator } from "./locator.js";
import { foldRepeats, stepsOf } from "./shapes.js";
import { logRatio, type SurpriseTest } from "./surprise.js";

export interface Tested extends Held {
  expected: number;
}

/** A pattern that is this many times rarer by chance than one that it overlaps is news of its own. */
const LOG_FAR_RARER = Math.log(10);

/**
 * The surprising patterns, each once. One habit makes all its slices surprising, and all that chance adds to it.
 * So they are taken in the order of their evidence, and each must still pass the test without the visits in which
 * it overlaps an earlier one. That people open many of a page's links, whichever they are, is told once for the page.
 */
export function distinctSurprises<Item extends Tested>(
  candidates: readonly Item[],
  locator: Locator,
  test: SurpriseTest,
  habits: Habits,
  most: number,
): Item[] {
  const sizeOf = ({ tree }: Item): number => foldRepeats(tree).nodes.length;
  const ranked = candidates
    .filter((candidate) => test.passes(candidate.holders.length, candidate.expected, sizeOf(candidate)))
    .map((item) => ({
      item,
      score: test.score(item.holders.length, item.expected, sizeOf(item)),
    }))
    .sort((a, b) => b.score - a.score || b.item.tree.labels.length - a.item.tree.labels.length);

  const kept: { item: Item; steps: Set<string>; ratio: number }[] = [];
  /** By node of a visit: the kept patterns that cover it. */
  const coveredBy = new Map<number, number[]>();
  const forksTold = new Set<string>();
  for (const { item } of ranked) {
    if (kept.length === most) break;
    const { tree, holders, expected } = item;
    const forks = habits.ofForks(tree);
    let allowed = expected * habits.ofNewPages(tree);
    if (!test.passes(holders.length, allowed, sizeOf(item))) continue;
    for (const [page, factor] of forks) if (forksTold.has(page)) allowed *= factor;
    const steps = stepsOf(tree);
    const ratio = logRatio(holders.length, expected);
    const explains = kept.map(
      (earlier) => earlier.ratio + LOG_FAR_RARER >= ratio || steps.some((step) => earlier.steps.has(step)),
    );
    const occurrences = Array.from(holders, locator.finder(tree));
    const own = occurrences.filter(
      (images) => !images.some((image) => coveredBy.get(image)?.some((earlier) => explains[earlier])),
    ).length;
    if (2 * own <= holders.length || !test.passes(own, allowed, sizeOf(item))) continue;
    for (const [page, factor] of forks)
      if (!test.passes(own, allowed * factor, sizeOf(item))) forksTold.add(page);
    for (const images of occurrences) {
      for (const image of images) coveredBy.set(image, [...(coveredBy.get(image) ?? []), kept.length]);
    }
    kept.push({ item, steps: new Set(steps), ratio });
  }
  return kept.map(({ item }) => item);
}
