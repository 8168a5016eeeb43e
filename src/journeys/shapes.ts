// Small edits of a pattern. Each gives a new tree in preorder.

import { childLists, type Tree } from "../records/tree.js";

/** A node to add: a leaf below `parent`, or with -1 a new root. */
export interface Extension {
  parent: number;
  label: string;
}

/** At most one of `extensions` may be a new root. */
export function extended(tree: Tree, extensions: readonly Extension[]): Tree {
  const labels = [...tree.labels];
  const children = childLists(tree);
  let root = 0;
  for (const { parent, label } of extensions) {
    const node = labels.push(label) - 1;
    children.push(parent < 0 ? [0] : []);
    if (parent < 0) root = node;
    else children[parent].push(node);
  }
  return inPreorder(labels, children, root);
}

/** The trees with one leaf less, or without a root that has one child. */
export function shrunk(tree: Tree): Tree[] {
  const children = childLists(tree);
  const smaller = children[0].length === 1 ? [inPreorder(tree.labels, children, 1)] : [];
  for (let leaf = 1; leaf < children.length; leaf++) {
    if (children[leaf].length > 0) continue;
    const rest = children.map((list) => list.filter((child) => child !== leaf));
    smaller.push(inPreorder(tree.labels, rest, 0));
  }
  return smaller;
}

function inPreorder(labels: string[], children: number[][], root: number): Tree {
  const tree: Tree = { labels: [], parents: [] };
  const stack = [[root, -1]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [node, parent] = next;
    const place = tree.labels.push(labels[node]) - 1;
    tree.parents.push(parent);
    for (let at = children[node].length - 1; at >= 0; at--) stack.push([children[node][at], place]);
  }
  return tree;
}

/** Each edge as its two labels, in the order of the nodes that they lead to. */
export function stepsOf({ labels, parents }: Tree): string[] {
  return labels.slice(1).map((label, edge) => `${labels[parents[edge + 1]]} ${label}`);
}

/** The same for trees that differ only in the order of siblings. */
export function stepsKey(tree: Tree): string {
  return stepsOf(tree).sort().join("\n");
}

export function chain(labels: string[]): Tree {
  return { labels, parents: labels.map((_, node) => node - 1) };
}

/** The path from the root to a node. */
export function pathTo(end: number, { labels, parents }: Tree): Tree {
  const path: string[] = [];
  for (let node = end; node >= 0; node = parents[node]) path.push(labels[node]);
  return chain(path.reverse());
}

/** For drawing: sibling leaves of one label become one. `nodes` are the places in `tree` of those that are left. */
export function foldRepeats(tree: Tree): { tree: Tree; nodes: number[]; copies: number[] } {
  const folded = { tree: { labels: [], parents: [] } as Tree, nodes: [] as number[], copies: [] as number[] };
  const places: number[] = [];
  const leaves = new Map<string, number>();
  for (const [node, label] of tree.labels.entries()) {
    const parent = tree.parents[node];
    const key = tree.parents[node + 1] === node ? undefined : `${parent} ${label}`;
    const twin = key === undefined ? undefined : leaves.get(key);
    if (twin !== undefined) {
      folded.copies[twin]++;
      continue;
    }
    places[node] = folded.nodes.push(node) - 1;
    folded.copies.push(1);
    folded.tree.labels.push(label);
    folded.tree.parents.push(parent < 0 ? -1 : places[parent]);
    if (key !== undefined) leaves.set(key, places[node]);
  }
  return folded;
}
