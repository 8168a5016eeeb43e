import { EdgeSupports } from "../edge-supports.js";
import type { Forest } from "../forest.js";

/** How many trees hold each label and each edge. Its size follows the site, not the visits. It is plain JSON. */
export interface Counts {
  trees: number;
  nodes: number;
  /** Sorted. */
  labels: string[];
  labelSupports: number[];
  /** By places in `labels`. */
  edges: [from: number, to: number, support: number][];
}

/** The task that counts one part. */
export function countPart(forest: Forest): Counts {
  const { labelSupport, from, to, support } = new EdgeSupports(forest, 1);
  const edges: Counts["edges"] = [];
  for (let edge = 0; edge < support.length; edge++) edges.push([from[edge], to[edge], support[edge]]);
  const { size: trees, labels } = forest;
  return { trees, nodes: forest.label.length, labels, labelSupports: Array.from(labelSupport), edges };
}

/** Adds up the parts, one at a time. */
export function addCounts(parts: Iterable<Counts>): Counts {
  const pages = new Map<string, { support: number; steps: Map<string, number> }>();
  let trees = 0;
  let nodes = 0;
  for (const part of parts) {
    trees += part.trees;
    nodes += part.nodes;
    const own = part.labels.map((label, at) => {
      const page = pages.get(label) ?? { support: 0, steps: new Map<string, number>() };
      pages.set(label, page);
      page.support += part.labelSupports[at];
      return page;
    });
    for (const [from, to, support] of part.edges) {
      own[from].steps.set(part.labels[to], (own[from].steps.get(part.labels[to]) ?? 0) + support);
    }
  }
  const sorted = [...pages].sort(([a], [b]) => (a < b ? -1 : 1));
  const place = new Map(sorted.map(([label], at) => [label, at]));
  return {
    trees,
    nodes,
    labels: sorted.map(([label]) => label),
    labelSupports: sorted.map(([, { support }]) => support),
    edges: sorted.flatMap(([, { steps }], from) =>
      Array.from(steps, ([to, support]): Counts["edges"][number] => [from, place.get(to) as number, support]),
    ),
  };
}
