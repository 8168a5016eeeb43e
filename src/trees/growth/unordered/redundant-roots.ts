// A crawler that pages through a list and opens the items of each page leaves a long path of one label that branches
// all the way. A pattern then fits at nearly every place on it, and no extension is allowed by all of those.

import type { Budget } from "../../../search/budget.js";
import { Matcher } from "../../matcher.js";
import type { Layout } from "./layout.js";

/**
 * Marks the nodes of these labels that the search need not set out from. If a node's subtree fits that of its parent,
 * and the parent too has a parent of that label, then whatever occurs at the node occurs a step higher, and so does
 * each of its extensions.
 */
export function redundantRoots(layout: Layout, labels: ReadonlySet<number>, budget: Budget): Uint8Array {
  const { label, parent, shape, trees } = layout;
  const isRedundant = new Uint8Array(label.length);
  if (labels.size === 0) return isRedundant;
  const matcher = new Matcher(trees.shapes, budget);
  // From the bottom up, so that each question rests on the last answer.
  for (let node = label.length - 1; node >= 0; node--) {
    const above = parent[node];
    if (above < 0 || label[above] !== label[node] || !labels.has(label[node])) continue;
    if (parent[above] < 0 || label[parent[above]] !== label[node]) continue;
    isRedundant[node] = Number(matcher.fits(shape[node], shape[above]));
  }
  return isRedundant;
}
