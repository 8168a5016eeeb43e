import { pageTypesOf } from "../labels/page-types.js";
import { pagesFitting } from "../labels/wildcards.js";
import { Forest } from "../trees/forest.js";
import { ClickModel } from "./click-model.js";
import type { LabelSet } from "./locator.js";

/** The visits as one search sees them: labelled with pages, or with page types. */
export class Level {
  /** It has the nodes of the visits, under this level's labels. */
  readonly forest: Forest;
  readonly model: ClickModel;

  constructor(forest: Forest, end: Int32Array) {
    this.forest = forest;
    this.model = new ClickModel(forest, end);
  }

  readonly labelSet = (label: string): LabelSet => {
    const number = this.forest.labelNumber(label);
    return { members: number < 0 ? [] : [number], has: (other) => other === number };
  };

  /** The bits that a node with this label takes when nothing is known of it: two for its place, and its label's code. */
  bits(label: number): number {
    return 2 + Math.log2(this.forest.label.length / Math.max(1, this.model.views[label] ?? 0));
  }
}

/**
 * The type of each of a forest's labels. A type whose pattern mostly fits other pages' views is not used, since
 * `match` would count those too.
 */
export function typesOfLabels({ labels, label }: Forest): string[] {
  const learnt = pageTypesOf(labels);
  const typed = [...learnt.typed];
  const views = new Int32Array(labels.length);
  for (let node = 0; node < label.length; node++) views[label[node]]++;
  for (const { pattern } of learnt.types) {
    const pages = pagesFitting(pattern, labels);
    const balance = pages.reduce(
      (sum, page) => sum + (typed[page] === pattern ? views[page] : -views[page]),
      0,
    );
    if (balance <= 0) for (const page of pages) if (typed[page] === pattern) typed[page] = labels[page];
  }
  return typed;
}

/** The same trees, with `names` in place of the forest's labels. */
export function relabelled(forest: Forest, names: readonly string[]): Forest {
  const labels = [...new Set(names)].sort();
  const numbers = new Map(labels.map((name, number) => [name, number]));
  const renumbered = Int32Array.from(names, (name) => numbers.get(name) as number);
  const label = new Int32Array(forest.label.length);
  for (let node = 0; node < label.length; node++) label[node] = renumbered[forest.label[node]];
  return new Forest(labels, label, forest.parent, forest.treeStart);
}
