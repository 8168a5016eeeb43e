import type { Found, Query } from "../search.js";
import { Finder, type Steps } from "./steps.js";
import type { WeightedForest } from "./weighted-forest.js";

/**
 * The closed patterns that occur in copies of one tree alone. Each is a whole piece of that tree, and is also
 * maximal, so two identical visits cost one look-up however many subtrees they have.
 */
export function wholePieces(steps: Steps, { minSupport, budget }: Query): Found[] {
  const { forest } = steps;
  const { label, end, treeOf, treeStart, weight } = forest;
  const finder = new Finder(steps);
  const pieces: Found[] = [];
  let holders: number[][] | undefined;
  for (let tree = 0; tree < weight.length; tree++) {
    if (weight[tree] < minSupport) continue;
    holders ??= treesByLabel(forest);
    for (let top = treeStart[tree]; top < treeStart[tree + 1]; top = end[top]) {
      let suspects = holders[label[top]];
      for (let node = top + 1; node < end[top]; node++) {
        if (holders[label[node]].length < suspects.length) suspects = holders[label[node]];
      }
      const tokens = forest.tokensAt(top);
      const piece = { tokens, length: tokens.length, size: end[top] - top, support: weight[tree] };
      budget.spend(piece.size * suspects.length);
      const nodes = finder.find(piece, suspects);
      const isAlone = nodes.every((node) => treeOf[node] === tree && forest.pieceSize(node) === piece.size);
      if (isAlone && forest.top[nodes[0]] === top) pieces.push(piece);
    }
  }
  return pieces.sort(byTokens);
}

function treesByLabel({ label, treeOf, labelCount }: WeightedForest): number[][] {
  const trees = Array.from({ length: labelCount }, (): number[] => []);
  for (let node = 0; node < label.length; node++) {
    if (trees[label[node]].at(-1) !== treeOf[node]) trees[label[node]].push(treeOf[node]);
  }
  return trees;
}

function byTokens(a: Found, b: Found): number {
  for (let at = 0; at < a.length && at < b.length; at++) {
    if (a.tokens[at] !== b.tokens[at]) return a.tokens[at] - b.tokens[at];
  }
  return a.length - b.length;
}
