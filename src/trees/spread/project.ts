import { EdgeSupports } from "../edge-supports.js";
import type { Forest } from "../forest.js";
import { distinctTrees } from "../reduced/distinct-trees.js";
import { UP } from "../search.js";
import { BUNDLE, type Shapes } from "../shapes.js";
import type { Projection, Round } from "./round.js";

/**
 * The task that cuts one part for each group. A group gets, of each tree, the frequent edges below its own labels, and
 * the one edge above them that tells whether a pattern is closed. Trees that have become equal are sent once.
 */
export function projectPart(forest: Forest, round: Round): Projection[] {
  const place = new Map(round.extent.labels.map((label, at) => [label, at]));
  const numberOf = forest.labels.map((label) => place.get(label) ?? -1);
  const groupOfNumber = new Map(
    round.groups.flatMap((labels, group) => labels.map((label) => [label, group])),
  );
  const groupOf = numberOf.map((number) => groupOfNumber.get(number) ?? -1);

  const edges = new EdgeSupports(forest, 1);
  const frequent = new Set(round.edges.map(([from, to]) => from * place.size + to));
  for (let edge = 0; edge < edges.support.length; edge++) {
    const [from, to] = [numberOf[edges.from[edge]], numberOf[edges.to[edge]]];
    edges.support[edge] = from >= 0 && to >= 0 && frequent.has(from * place.size + to) ? 1 : 0;
  }
  const { shapes, bundles, weight } = distinctTrees(forest, edges, { minSupport: 1 });

  const copies = round.groups.map(() => new Map<number, number>());
  for (const [tree, bundle] of bundles.entries()) {
    for (const [group, pieces] of piecesByGroup(shapes, bundle, groupOf)) {
      const projected = shapes.shapeOf(BUNDLE, Int32Array.from(pieces), 0, pieces.size);
      copies[group].set(projected, (copies[group].get(projected) ?? 0) + weight[tree]);
    }
  }
  return copies.map((trees) =>
    Array.from(trees, ([bundle, count]) => [
      count,
      ...shapes.tokens(bundle).map((token) => (token === UP ? UP : numberOf[token])),
    ]),
  );
}

/** For each group, the highest subtrees that start with one of its labels, each under its parent alone. */
function piecesByGroup(shapes: Shapes, bundle: number, groupOf: number[]): Map<number, Set<number>> {
  const pieces = new Map<number, Set<number>>();
  const entered = new Set<number>();
  const pending: ({ shape: number; above: number } | { leaves: number })[] = [
    { shape: bundle, above: BUNDLE },
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if ("leaves" in next) {
      entered.delete(next.leaves);
      continue;
    }
    const { shape, above } = next;
    const label = shapes.label.items[shape];
    const group = label === BUNDLE ? -1 : groupOf[label];
    if (group >= 0 && !entered.has(group) && shapes.size.items[shape] > 1) {
      const piece = above === BUNDLE ? shape : shapes.shapeOf(above, Int32Array.of(shape), 0, 1);
      pieces.set(group, (pieces.get(group) ?? new Set<number>()).add(piece));
      entered.add(group);
      pending.push({ leaves: group });
    }
    for (const child of shapes.childrenOf(shape)) pending.push({ shape: child, above: label });
  }
  return pieces;
}
