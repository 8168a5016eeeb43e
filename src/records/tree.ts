import { ClicktreesError, quote } from "../io/errors.js";

/** A rooted tree in preorder. Node 0 is the root, and its parent is -1. */
export interface Tree {
  labels: string[];
  parents: number[];
}

/** The CS-LOG token for a step back up. No label can be spelled this way. */
export const UP = "-1";

export function malformedTree(problem: string): ClicktreesError {
  return new ClicktreesError("input", problem, {
    fix: 'Write a tree as its labels in preorder with -1 for each step back up, as in "/ /a -1 /b -1".',
  });
}

/**
 * Reads a CS-LOG string, with its root closed or not.
 * @example
 * parseTree("a b -1 c -1"); // { labels: ["a", "b", "c"], parents: [-1, 0, 0] }
 */
export function parseTree(text: string): Tree {
  const labels: string[] = [];
  const parents: number[] = [];
  let current = -1;
  for (const token of text.split(/[ \t\r\n]+/)) {
    if (token === "") continue;
    if (token === UP) {
      if (current < 0) throw malformedTree("a -1 steps above the root of the tree");
      current = parents[current];
    } else {
      if (current < 0 && labels.length > 0)
        throw malformedTree(`${quote(token)} comes after the root was closed`);
      parents.push(current);
      current = labels.push(token) - 1;
    }
  }
  if (labels.length === 0) throw malformedTree("the tree is empty");
  if (current > 0) throw malformedTree(`the tree ends before ${quote(labels[current])} is closed with -1`);
  return { labels, parents };
}

/**
 * Writes a tree as a CS-LOG string, with its root not closed.
 * @example
 * formatTree({ labels: ["a", "b", "c"], parents: [-1, 0, 0] }); // "a b -1 c -1"
 */
export function formatTree({ labels, parents }: Tree): string {
  let text = labels[0];
  let current = 0;
  for (let node = 1; node < labels.length; node++) {
    for (; current !== parents[node]; current = parents[current]) text += " -1";
    text += ` ${labels[node]}`;
    current = node;
  }
  for (; current !== 0; current = parents[current]) text += " -1";
  return text;
}

/** The children of each node, in order. */
export function childLists({ parents }: Pick<Tree, "parents">): number[][] {
  const children: number[][] = parents.map(() => []);
  for (let node = 1; node < parents.length; node++) children[parents[node]].push(node);
  return children;
}

/** Refuses a `Tree` that a program has built wrongly. */
export function checkTree(tree: Tree): Tree {
  const labels = tree?.labels;
  const parents = tree?.parents;
  if (!Array.isArray(labels) || !Array.isArray(parents) || labels.length !== parents.length) {
    throw malformedArrays("a tree needs labels and parents, as two arrays of one length");
  }
  if (parents[0] !== -1) throw malformedArrays("the tree does not start with its root");
  for (let node = 1; node < parents.length; node++) {
    let open = node - 1;
    while (open >= 0 && open !== parents[node]) open = parents[open];
    if (open < 0) throw malformedArrays(`node ${node} cannot have the parent ${parents[node]} in preorder`);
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

function malformedArrays(problem: string): ClicktreesError {
  return new ClicktreesError("input", problem, {
    fix: 'Give a CS-LOG string, or the nodes in preorder, as in { labels: ["/", "/a"], parents: [-1, 0] }.',
  });
}
