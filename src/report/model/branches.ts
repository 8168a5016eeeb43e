import type { Segment } from "./segment.js";

/** The visits that took one way from a page, or to it. */
export interface Branch {
  page: string;
  visits: number;
  /** The nodes at the far end of the way, in rising order of their trees. */
  nodes: number[];
}

export type Direction = "before" | "after";

/** The visits that hold any of the nodes, which must be in rising order of their trees. */
export function visitsAt({ visits: { treeOfNode }, copies }: Segment, nodes: number[]): number {
  let count = 0;
  for (let at = 0, last = -1; at < nodes.length; at++) {
    const tree = treeOfNode[nodes[at]];
    if (tree !== last) count += copies[tree];
    last = tree;
  }
  return count;
}

/** The nodes of a page, or of a pattern of pages, in the trees of a segment. */
export function nodesOf(segment: Segment, page: string): number[] {
  return segment.remember(`nodes ${page}`, () => {
    const { copies, visits } = segment;
    const { label, treeStart } = visits.forest;
    const [fits, trees] = [visits.labelsFitting(page), visits.holders(page)];
    const nodes: number[] = [];
    for (let at = 0; at < trees.length; at++) {
      if (copies[trees[at]] === 0) continue;
      for (let node = treeStart[trees[at]]; node < treeStart[trees[at] + 1]; node++)
        if (fits[label[node]]) nodes.push(node);
    }
    return nodes;
  });
}

/** One more step from `nodes`, by page and with the busiest first. */
export function branches(segment: Segment, nodes: number[], direction: Direction): Branch[] {
  const { forest, ends } = segment.visits;
  const byLabel = new Map<number, number[]>();
  const add = (node: number): void => {
    const known = byLabel.get(forest.label[node]);
    if (known) known.push(node);
    else byLabel.set(forest.label[node], [node]);
  };
  for (const node of nodes) {
    if (direction === "after") for (let child = node + 1; child < ends[node]; child = ends[child]) add(child);
    else if (forest.parent[node] >= 0) add(forest.parent[node]);
  }
  return [...byLabel]
    .map(([label, nodes]) => ({ page: forest.labels[label], visits: visitsAt(segment, nodes), nodes, label }))
    .sort((a, b) => b.visits - a.visits || a.label - b.label);
}

/** The visits that began at one of the nodes, or ended there. */
export function outermost(segment: Segment, nodes: number[], direction: Direction): number {
  const { forest, treeOfNode } = segment.visits;
  const isOutermost =
    direction === "before"
      ? (node: number): boolean => forest.parent[node] < 0
      : (node: number): boolean => node === forest.treeStart[treeOfNode[node] + 1] - 1;
  return visitsAt(segment, nodes.filter(isOutermost));
}

/** The nodes that come after the first of `nodes` in their visit, on any branch. */
export function laterNodes({ visits: { forest, treeOfNode } }: Segment, nodes: number[]): number[] {
  const later: number[] = [];
  for (let at = 0; at < nodes.length; ) {
    const end = forest.treeStart[treeOfNode[nodes[at]] + 1];
    for (let node = nodes[at]; node < end; node++) {
      if (node === nodes[at]) at++;
      else later.push(node);
    }
  }
  return later;
}
