import type { DifferenceRecord } from "../../records/difference.js";
import { need } from "../../records/fields.js";
import type { PatternRecord } from "../../records/pattern.js";
import type { Tree } from "../../records/tree.js";
import { identifyTree } from "../ids.js";
import type { Row } from "../tables.js";

function depths(parents: number[]): number[] {
  const depth = [0];
  for (let node = 1; node < parents.length; node++) depth.push(depth[parents[node]] + 1);
  return depth;
}

export function height({ parents }: Tree): number {
  return depths(parents).reduce((most, depth) => Math.max(most, depth));
}

export function nodeRows(id: string, { labels, parents }: Tree): Row<"pattern_nodes">[] {
  return depths(parents).map((depth, node) => ({
    pattern_id: id,
    node,
    parent_node: node === 0 ? null : parents[node],
    depth,
    page: labels[node],
    parent_page: node === 0 ? null : labels[parents[node]],
    leaf: parents[node + 1] !== node,
  }));
}

export function patternRow(pattern: PatternRecord, id: string, form: string, tree: Tree): Row<"patterns"> {
  return {
    pattern_id: id,
    tree: form,
    size: tree.labels.length,
    depth: height(tree),
    root_page: tree.labels[0],
    support: pattern.support,
    total: pattern.total,
    share: pattern.support / pattern.total,
    ordered: pattern.ordered ?? false,
    embedded: pattern.embedded ?? false,
    closed: pattern.closed ?? false,
    maximal: pattern.maximal ?? false,
    constrained: pattern.constrained ?? false,
    run_size: pattern.runSize,
  };
}

export function differenceRow(difference: DifferenceRecord): Row<"differences"> {
  need(difference, "string", "tree");
  const { id, tree } = identifyTree(difference);
  return {
    pattern_id: id,
    tree,
    size: difference.size,
    group_a: difference.groupA,
    support_a: difference.supportA,
    total_a: difference.totalA,
    group_b: difference.groupB,
    support_b: difference.supportB,
    total_b: difference.totalB,
    change: difference.change,
    odds_ratio: difference.oddsRatio,
    p: difference.p,
    adjusted_p: difference.adjustedP,
    tested: difference.tested,
    goal: difference.goal,
    redundant: difference.redundant ?? false,
  };
}
