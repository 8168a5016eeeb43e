import type { Segment } from "./segment.js";

/** For each label, counts of visits as in a `PageRecord`. `bounces` began at the page and saw no other. */
export type PageCounts = Record<"visits" | "entries" | "bounces" | "exits" | "backOuts", Int32Array>;

export function pageCounts(segment: Segment): PageCounts {
  return segment.remember("pages", () => {
    const { labels, label, parent, treeStart, size } = segment.visits.forest;
    const [visits, entries, bounces, exits, backOuts, seenIn, backedOutIn] = Array.from(
      { length: 7 },
      () => new Int32Array(labels.length),
    );
    const copiesOf = segment.copies;
    for (let tree = 0; tree < size; tree++) {
      const copies = copiesOf[tree];
      if (copies === 0) continue;
      const root = treeStart[tree];
      const last = treeStart[tree + 1] - 1;
      entries[label[root]] += copies;
      exits[label[last]] += copies;
      if (root === last) bounces[label[root]] += copies;
      for (let node = root; node <= last; node++) {
        const page = label[node];
        if (seenIn[page] !== tree + 1) visits[page] += copies;
        seenIn[page] = tree + 1;
        if (node === last || parent[node + 1] !== parent[node] || backedOutIn[page] === tree + 1) continue;
        backOuts[page] += copies;
        backedOutIn[page] = tree + 1;
      }
    }
    return { visits, entries, bounces, exits, backOuts };
  });
}

/** The labels that have a count above zero. */
export function labelsWith(counts: Int32Array): number[] {
  const labels: number[] = [];
  for (let label = 0; label < counts.length; label++) if (counts[label] > 0) labels.push(label);
  return labels;
}

/** For each of up to 31 patterns of pages, the visits with a node that fits it. `nodes` are in rising order. */
export function groupVisits(segment: Segment, groups: string[], nodes?: number[]): number[] {
  const { forest, treeOfNode } = segment.visits;
  const bits = new Int32Array(forest.labels.length);
  for (const [at, group] of groups.entries()) {
    const fits = segment.visits.labelsFitting(group);
    for (let label = 0; label < fits.length; label++) bits[label] |= fits[label] << at;
  }
  const { copies } = segment;
  const visits = groups.map(() => 0);
  for (let at = 0, tree = -1, seen = 0; at < (nodes ?? forest.label).length; at++) {
    const node = nodes ? nodes[at] : at;
    if (treeOfNode[node] !== tree) seen = 0;
    tree = treeOfNode[node];
    for (let fresh = bits[forest.label[node]] & ~seen; fresh !== 0; fresh &= fresh - 1)
      visits[31 - Math.clz32(fresh & -fresh)] += copies[tree];
    seen |= bits[forest.label[node]];
  }
  return visits;
}
