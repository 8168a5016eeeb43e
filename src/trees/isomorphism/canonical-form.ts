import { childLists, type Tree } from "../../records/tree.js";
import { compareBreadthFirst } from "../breadth-first.js";
import { formatFound } from "../search.js";
import { Shapes } from "../shapes.js";
import { numbered } from "./numbered.js";

/**
 * The CS-LOG string of a tree with its siblings in canonical order, which is how `mine` writes unordered patterns.
 * Two trees have the same form exactly when they differ in the order of siblings alone.
 * @example
 * depthFirstForm("a c -1 b -1"); // "a b -1 c -1"
 */
export function depthFirstForm(tree: string | Tree): string {
  const { names, trees } = numbered(tree);
  const [{ labels, parents }] = trees;
  const shapes = new Shapes();
  const tokens = shapes.tokens(shapes.shapeOfTree(labels, parents, 0, labels.length));
  return formatFound({ tokens, length: tokens.length, size: labels.length, support: 0 }, names);
}

/**
 * The breadth-first canonical string of a tree, as in `a $ b c $ $ d #`. It has the root, then the children of each node
 * in turn after a `$`, and `#` after the last label. A label that is `$` or `#`, or starts with `\`, follows a `\`.
 * Two trees have the same form exactly when they differ in the order of siblings alone.
 * @example
 * breadthFirstForm("a c d -1 -1 b -1"); // "a $ b c $ $ d #"
 */
export function breadthFirstForm(tree: string | Tree): string {
  const { names, trees } = numbered(tree);
  const [{ labels, parents }] = trees;
  const children = childLists({ parents });
  for (let node = labels.length - 1; node >= 0; node--) {
    children[node].sort((a, b) => compareBreadthFirst(labels, children, a, b));
  }
  const escaped = names.map((name) => (/^([$#]$|\\)/.test(name) ? `\\${name}` : name));
  const queue = [0];
  const tokens = [escaped[labels[0]]];
  for (let at = 0; queue.length < labels.length; at++) {
    tokens.push("$");
    for (const child of children[queue[at]]) {
      queue.push(child);
      tokens.push(escaped[labels[child]]);
    }
  }
  return `${tokens.join(" ")} #`;
}
