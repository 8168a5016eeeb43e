import { checkTree, parseTree, type Tree } from "../../records/tree.js";

/** A tree in preorder whose labels are numbers. */
export interface NumberedTree {
  labels: number[];
  parents: number[];
}

/** Checks trees, and numbers their labels in sorted order, as a `Forest` does. */
export function numbered(...inputs: (string | Tree)[]): { names: string[]; trees: NumberedTree[] } {
  const trees = inputs.map((input) => (typeof input === "string" ? parseTree(input) : checkTree(input)));
  const names = [...new Set(trees.flatMap((tree) => tree.labels))].sort();
  const numbers = new Map(names.map((name, number) => [name, number]));
  return {
    names,
    trees: trees.map(({ labels, parents }) => ({
      labels: labels.map((name) => numbers.get(name) ?? -1),
      parents,
    })),
  };
}
