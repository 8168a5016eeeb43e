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

/** A few pages that visitors take one after another are a menu: each has its own role, however alike they are spelt. */
const MENU = { mostPages: 12, ofViews: 0.95, fromEachOther: 0.25, leastViews: 100 };

/**
 * The type of each of a forest's labels. A menu is not used as a type. Nor is one whose pattern mostly fits other
 * pages' views, since `match` would count those too.
 */
export function typesOfLabels({ labels, label, parent }: Forest): string[] {
  const learnt = pageTypesOf(labels);
  const typed = [...learnt.typed];
  const [views, fromOwnType] = [new Int32Array(labels.length), new Int32Array(labels.length)];
  for (let node = 0; node < label.length; node++) {
    views[label[node]]++;
    if (parent[node] >= 0 && typed[label[parent[node]]] === typed[label[node]]) fromOwnType[label[node]]++;
  }
  const sum = (pages: readonly number[], counts: Int32Array): number =>
    pages.reduce((all, page) => all + counts[page], 0);
  for (const { pattern } of learnt.types) {
    const fitting = pagesFitting(pattern, labels);
    const members = fitting.filter((page) => typed[page] === pattern);
    const own = sum(members, views);
    const isMenu =
      own >= MENU.leastViews &&
      sum(members, fromOwnType) >= MENU.fromEachOther * own &&
      sum(members.sort((a, b) => views[b] - views[a]).slice(0, MENU.mostPages), views) >= MENU.ofViews * own;
    if (isMenu || 2 * own <= sum(fitting, views)) for (const page of members) typed[page] = labels[page];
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
