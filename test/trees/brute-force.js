// Naive tree mining over CS-LOG strings, straight from the definitions. It shares no code with the product.
// A `mode` is `{ ordered, embedded }`, both false by default.
import { readShared } from "../support/shared.js";

/** The labels and parents of the nodes, in preorder. */
export function nodesOf(tree) {
  const labels = [];
  const parents = [];
  let current = -1;
  for (const token of tree.trim().split(/\s+/)) {
    if (token === "-1") {
      current = parents[current];
    } else {
      parents.push(current);
      current = labels.push(token) - 1;
    }
  }
  return { labels, parents };
}

/** The CS-LOG string below `node`. Nodes may be numbered in any order. */
function spelled(nodes, node, ordered) {
  const children = nodes.parents.flatMap((parent, child) =>
    parent === node ? [` ${spelled(nodes, child, ordered)} -1`] : [],
  );
  return nodes.labels[node] + (ordered ? children : children.sort()).join("");
}

/** One CS-LOG string for all trees that are the same. It need not be the one that the product writes. */
export function canonical(tree, { ordered = false } = {}) {
  return spelled(nodesOf(tree), 0, ordered);
}

/** A tree of up to `maxNodes` nodes. Each letter of `labels` is a label. */
export function randomTree(random, { maxNodes = 8, minNodes = 1, labels = "abc" } = {}) {
  const nodes = { labels: [], parents: [] };
  const reach = random.pick([1, 2, 4, maxNodes]);
  const bushy = random.chance(0.3);
  for (let node = 0, size = random.between(minNodes, maxNodes); node < size; node++) {
    const step = random.below(Math.min(node, reach));
    nodes.labels.push(random.pick(labels));
    nodes.parents.push(node === 0 ? -1 : bushy ? step : node - 1 - step);
  }
  return spelled(nodes, 0, true);
}

/** A few trees over so few labels that siblings repeat. Some are copies of others, or nearly. */
export function randomForest(random, { maxTrees = 6, maxNodes = 8, labels } = {}) {
  const alphabet = labels ?? random.pick(["a", "ab", "ab", "abc", "abcd"]);
  const trees = [];
  for (let left = random.between(1, maxTrees); left > 0; left--) {
    if (trees.length > 0 && random.chance(0.35)) {
      const nodes = nodesOf(random.pick(trees));
      const node = random.below(nodes.labels.length);
      if (random.chance(0.5)) nodes.labels[node] = random.pick(alphabet);
      else if (node > 0) nodes.parents[node] = random.below(node);
      trees.push(spelled(nodes, 0, true));
    } else {
      trees.push(randomTree(random, { maxNodes, labels: alphabet }));
    }
  }
  return trees;
}

/** Every distinct pattern that a tree holds, as `canonical` strings. It tries each set of nodes. */
export function subtreesOf(tree, { ordered = false, embedded = false } = {}) {
  const { labels, parents } = nodesOf(tree);
  if (labels.length > 20) throw new Error("The tree is too large for brute force.");
  const patterns = new Set();
  for (let set = 1; set < 1 << labels.length; set++) {
    const kept = labels.map((_, node) => node).filter((node) => set & (1 << node));
    const keptParents = kept.map((node) => {
      let above = parents[node];
      while (embedded && above >= 0 && !kept.includes(above)) above = parents[above];
      return kept.indexOf(above);
    });
    if (keptParents.lastIndexOf(-1) > 0) continue;
    patterns.add(spelled({ labels: kept.map((node) => labels[node]), parents: keptParents }, 0, ordered));
  }
  return patterns;
}

/** The frequent patterns, as `{ tree, size, support }`. `keep` is "all", "closed" or "maximal". */
export function bruteForceMine(trees, { minSupport, keep = "all", ...mode }) {
  const supports = new Map();
  for (const tree of trees) {
    for (const pattern of subtreesOf(tree, mode)) supports.set(pattern, (supports.get(pattern) ?? 0) + 1);
  }
  const frequent = [...supports].filter(([, support]) => support >= minSupport);
  const dropped = new Set();
  for (const [larger, support] of keep === "all" ? [] : frequent) {
    for (const smaller of subtreesOf(larger, mode)) {
      if (smaller !== larger && (keep === "maximal" || supports.get(smaller) === support))
        dropped.add(smaller);
    }
  }
  return frequent
    .filter(([tree]) => !dropped.has(tree))
    .map(([tree, support]) => ({ tree, size: nodesOf(tree).labels.length, support }));
}

/** Every map of a pattern into a tree: for each pattern node in preorder, the number of its tree node. */
export function embeddings(pattern, tree, { ordered = false, embedded = false } = {}) {
  const small = nodesOf(pattern);
  const large = nodesOf(tree);
  const isAbove = ({ parents }, upper, lower) => {
    for (let node = parents[lower]; node >= 0; node = parents[node]) if (node === upper) return true;
    return false;
  };
  const related = embedded ? isAbove : ({ parents }, upper, lower) => parents[lower] === upper;
  const agree = (u, image, v, other) =>
    image !== other &&
    related(small, u, v) === related(large, image, other) &&
    related(small, v, u) === related(large, other, image) &&
    (!ordered || u < v === image < other);

  let maps = [[]];
  for (const [u, label] of small.labels.entries()) {
    maps = maps.flatMap((map) =>
      large.labels.flatMap((candidate, image) =>
        candidate === label && map.every((other, v) => agree(u, image, v, other)) ? [[...map, image]] : [],
      ),
    );
  }
  return maps;
}

/** Patterns as sorted lines, for `toEqual`. A pattern that comes twice stays twice. */
export function comparable(patterns, mode) {
  return [...patterns].map(({ tree, support }) => `${canonical(tree, mode)} in ${support}`).sort();
}

/** A published list of CSLOGS patterns, named as in "ordered-induced.closed.150". */
export function expectedPatterns(name) {
  return readShared(`data/trees/expected/cslogs.${name}.tsv.gz`)
    .split("\n")
    .filter(Boolean)
    .map((line) => line.split("\t"))
    .map(([size, support, tree]) => ({ tree, size: Number(size), support: Number(support) }));
}

/** The options of `mine` that keep all, closed or maximal patterns. */
export const only = (keep) => (keep === "all" ? {} : { [keep]: true });
