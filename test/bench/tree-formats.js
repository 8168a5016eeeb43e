// Trees with numeric labels, as `parseTree` gives them, in the input formats of other miners.
import { formatTree } from "../../dist/records/tree.js";

const joined = (trees, linesOf) => trees.map((tree, id) => `${linesOf(tree, id).join("\n")}\n`).join("");
const edgesOf = ({ parents }) => parents.slice(1).map((parent, i) => [parent, i + 1]);

/** `id id length` and the tree. SLEUTH hangs on CRLF or a trailing space. */
export function forSleuth(trees) {
  return joined(trees, (tree, id) => [`${id} ${id} ${2 * tree.labels.length - 1} ${formatTree(tree)}`]);
}

/** One S-expression a line. */
export function forFreqt(trees) {
  const bracketed = (token) => (token === "-1" ? ")" : `(${token}`);
  return joined(trees, (tree) => [`${formatTree(tree).split(" ").map(bracketed).join("")})`]);
}

/**
 * For HybridTreeMiner and CMTreeMiner: the id, the size, the labels, then `label child parent` for each
 * edge. Nodes count from 1. So do labels, because CMTreeMiner loses patterns with label 0.
 */
export function forChiMiners(trees) {
  return joined(trees, (tree, id) => [
    id + 1,
    tree.labels.length,
    ...tree.labels.map((label) => Number(label) + 1),
    ...edgesOf(tree).map(([parent, child]) => `1 ${child + 1} ${parent + 1}`),
  ]);
}

/**
 * Gaston mines undirected graphs, so an edge's label says whether the parent has the smaller label.
 * That loses the direction between equal labels, which is one reason to check its answer.
 */
export function forGaston(trees) {
  return joined(trees, (tree, id) => [
    `t # ${id}`,
    ...tree.labels.map((label, node) => `v ${node} ${label}`),
    ...edgesOf(tree).map(([parent, child]) => {
      const ascending = Number(tree.labels[parent]) < Number(tree.labels[child]);
      return `e ${parent} ${child} ${ascending ? 1 : 0}`;
    }),
  ]);
}
