// What makes a common tree not worth a place among the journeys.

import { wildcardTest } from "../labels/wildcards.js";
import type { Tree } from "../records/tree.js";
import type { Candidate } from "./cover.js";
import type { Locator } from "./locator.js";
import { foldRepeats } from "./shapes.js";

export type Chosen = [Candidate, saving: number];

/** A journey that saves less than this share of what the best one does must bring a new page. */
const MINOR = 0.1;
/** One with less than this share of the visits of a listed journey that has some of its pages is a variant of that. */
const FAR_FEWER = 0.25;
/** A variant must bring a new page, and hold this share of the page's visits, or it does not show how that is reached. */
const OF_NEW_PAGE = 0.1;
/** Nodes past this many do not move a journey up the list, or a few crawls would come before what people do. */
const MOST_WEIGHED = 10;

export function weight([{ tree }, saving]: Chosen): number {
  return saving * Math.min(1, MOST_WEIGHED / foldRepeats(tree).nodes.length);
}

/** It only puts the pages of the list in another order. On a site with a menu, some visits take every order. */
export function isFiller(next: Chosen, list: Chosen[], locator: Locator): boolean {
  const [{ tree, holders }] = next;
  const shows = ([listed]: Chosen, label: string): boolean =>
    listed.tree.labels.some((shown) => wildcardTest(shown)(label));
  const pages = [...new Set(tree.labels)];
  const fresh = pages.filter((label) => !list.some((listed) => shows(listed, label)));
  if (fresh.length === 0 && weight(next) < MINOR * Math.max(...list.map(weight))) return true;
  const isVariant = list.some(
    (listed) =>
      holders.length < FAR_FEWER * listed[0].holders.length &&
      // A vague journey leaves open which pages are meant, so one that names them adds to it.
      !isVague(listed[0].tree) &&
      pages.some((label) => shows(listed, label)),
  );
  return isVariant && fresh.every((label) => holders.length < OF_NEW_PAGE * locator.visitsWith(label).length);
}

/** Half its steps lead from a type to the same type, which says little more than that visits go on. */
export function isVague({ labels, parents }: Tree): boolean {
  return 2 * labels.filter((label, node) => label === labels[parents[node]]).length >= labels.length - 1;
}

/** That people go to the home page is no news. */
export function stepsWorthTelling({ labels }: Tree): number {
  return labels.slice(1).filter((label) => label !== "/").length;
}
