import { ClicktreesError, quote } from "../../io/errors.js";
import { parseTree, type Tree, UP } from "../../records/tree.js";

/** A tree in preorder whose labels are numbers. */
export interface NumberedTree {
  labels: number[];
  parents: number[];
}

/** Checks trees, and numbers their labels in sorted order, as a `Forest` does. */
export function numbered(...inputs: (string | Tree)[]): { names: string[]; trees: NumberedTree[] } {
  const trees = inputs.map((input) => (typeof input === "string" ? parseTree(input) : checked(input)));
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

function checked(tree: Tree): Tree {
  const labels = tree?.labels;
  const parents = tree?.parents;
  if (!Array.isArray(labels) || !Array.isArray(parents) || labels.length !== parents.length) {
    throw malformed("a tree needs labels and parents, as two arrays of one length");
  }
  if (parents[0] !== -1) throw malformed("the tree does not start with its root");
  for (let node = 1; node < parents.length; node++) {
    let open = node - 1;
    while (open >= 0 && open !== parents[node]) open = parents[open];
    if (open < 0) throw malformed(`node ${node} cannot have the parent ${parents[node]} in preorder`);
  }
  for (const label of labels) {
    if (typeof label !== "string" || label === UP || !/^[^ \t\r\n]+$/.test(label)) {
      throw new ClicktreesError("input", `${quote(String(label))} cannot be a label`, {
        fix: 'Give strings without white space, other than "-1".',
      });
    }
  }
  return tree;
}

function malformed(problem: string): ClicktreesError {
  return new ClicktreesError("input", problem, {
    fix: 'Give a CS-LOG string, or the nodes in preorder, as in { labels: ["/", "/a"], parents: [-1, 0] }.',
  });
}
