import { EdgeSupports } from "../../edge-supports.js";
import type { Forest } from "../../forest.js";
import { distinctTrees } from "../../reduced/distinct-trees.js";
import type { Found, Query } from "../../search.js";
import { Layout } from "./layout.js";
import { LongRuns } from "./long-runs.js";
import type { OccurrenceList } from "./occurrence-list.js";
import { Occurrences } from "./occurrences.js";
import { Prefix } from "./prefix.js";
import { redundantRoots } from "./redundant-roots.js";

/** A forest cut down to its frequent edges, and the roots from which the closed search sets out. */
export class SearchStart {
  readonly labels: number[];
  readonly occurrences: Occurrences;
  /** Patterns are found in shortened trees, and must be restored. */
  readonly longRuns: LongRuns;
  private readonly query: Query;
  private readonly labelSupport: Int32Array;
  private readonly strongestEdge: Int32Array;
  private readonly lists: Map<number, OccurrenceList>;
  private readonly stackTop: number;

  constructor(forest: Forest, query: Query) {
    const edges = new EdgeSupports(forest, query.minSupport);
    const trees = distinctTrees(forest, edges, query);
    this.longRuns = new LongRuns(trees);
    const layout = new Layout(this.longRuns.trees);
    this.query = query;
    this.labelSupport = edges.labelSupport;
    this.strongestEdge = edges.strongestByLabel();
    this.occurrences = new Occurrences(layout, forest.labels.length, query);
    const redundant = redundantRoots(layout, this.longRuns.branching, query.budget);
    this.lists = new Map(this.occurrences.roots(redundant).map((list) => [list.label, list]));
    this.stackTop = this.occurrences.nodes.length;
    this.labels = rootLabels(this.labelSupport, query);
  }

  /** The label alone, if it is wanted. It is judged here because the layout lacks the trees with no frequent edge. */
  oneNodePattern(label: number): Found | undefined {
    const support = this.labelSupport[label];
    if (!keepsAlone(this.query, support, this.strongestEdge[label])) return undefined;
    return { tokens: [label], length: 1, size: 1, support };
  }

  /** Where the search for larger patterns under this label begins, if there can be any. */
  root(label: number): Prefix | undefined {
    const list = this.lists.get(label);
    if (!list) return undefined;
    this.query.budget.done = list.start / this.stackTop;
    const root = Prefix.root(list);
    root.stackTop = this.stackTop;
    return root;
  }
}

/** The frequent labels that a pattern may start with, in order. */
export function rootLabels(labelSupport: Int32Array, { minSupport, roots }: Query): number[] {
  const labels: number[] = [];
  for (let label = 0; label < labelSupport.length; label++)
    if (labelSupport[label] >= minSupport && roots?.has(label) !== false) labels.push(label);
  return labels;
}

/** Whether a one-node pattern is wanted, given the highest support of an edge that it is part of. */
export function keepsAlone(
  { keep, minSupport }: Pick<Query, "keep" | "minSupport">,
  support: number,
  strongestEdge: number,
): boolean {
  return (
    support >= minSupport && (keep === "all" || strongestEdge < (keep === "closed" ? support : minSupport))
  );
}
