// Copies trees without what no frequent pattern can use, and merges those that come out the same.

import { Ints } from "../../search/kernel/ints";
import { mix, Slots } from "./slots";
import { chunk, findEdge, labelSupport } from "./supports";

const NONE = -1;

/** Which nodes of frequent labels hang from their nearest kept ancestor. The others start a piece of their own. */
enum Links {
  ToAnyAncestor,
  ToParent,
  /** To the parent, if `addEdge` was told of the edge. */
  ByKnownEdge,
}

/** The distinct trees so far, each as its pieces in preorder. */
export let reducedLabels = new Ints();
export let reducedParents = new Ints();
export let reducedStarts = new Ints();
export let reducedWeights = new Ints();
let treeSlots = new Slots();
export let minSupport = 0;
let links = Links.ToAnyAncestor;
/** A piece is kept if it has this many nodes, and all these labels. */
let leastPieceSize = 1;
let requiredLabels = new Ints();

/** For each node of the tree at hand, counted from its first: itself or its nearest ancestor that is kept. */
let nearestKept = new Ints(0);
// For each of those that is kept.
let above = new Ints(0);
let pieceRoot = new Ints(0);
let nextInPiece = new Ints(0);
let lastInPiece = new Ints(0);
let copyOf = new Ints(0);
/** The roots of its pieces. */
let roots = new Ints(0);

export function startReducing(threshold: i32, linkRule: Links, leastSize: i32): void {
  minSupport = threshold;
  links = linkRule;
  leastPieceSize = leastSize;
  requiredLabels = new Ints();
  reducedLabels = new Ints();
  reducedParents = new Ints();
  reducedStarts = new Ints(1);
  reducedWeights = new Ints();
  treeSlots = new Slots();
  makeRoom(64);
}

export function requireLabel(label: i32): void {
  requiredLabels.push(label);
}

export function reduceTrees(): void {
  for (let tree = 0; tree < chunk.trees; tree++) {
    const first = chunk.start(tree);
    const size = chunk.start(tree + 1) - first;
    if (size > above.length) makeRoom(2 * size);
    sortIntoPieces(first, size);
    endTree(copyPieces(first), chunk.weight(tree));
  }
}

function makeRoom(size: i32): void {
  nearestKept = new Ints(size);
  above = new Ints(size);
  pieceRoot = new Ints(size);
  nextInPiece = new Ints(size);
  lastInPiece = new Ints(size);
  copyOf = new Ints(size);
  roots = new Ints(size);
}

function sortIntoPieces(first: i32, size: i32): void {
  roots.length = 0;
  for (let node = 0; node < size; node++) {
    const label = chunk.label(first + node);
    const parent = chunk.parent(first + node) - first;
    const ancestor = parent < 0 ? NONE : nearestKept[parent];
    nearestKept[node] = labelSupport[label] < minSupport ? ancestor : node;
    if (nearestKept[node] !== node) continue;
    const isLinked =
      ancestor !== NONE &&
      (links === Links.ToAnyAncestor ||
        (ancestor === parent &&
          (links === Links.ToParent || findEdge(chunk.label(first + parent), label) >= 0)));
    const root = isLinked ? pieceRoot[ancestor] : node;
    above[node] = isLinked ? ancestor : NONE;
    pieceRoot[node] = root;
    nextInPiece[node] = NONE;
    if (isLinked) nextInPiece[lastInPiece[root]] = node;
    else roots.push(node);
    lastInPiece[root] = node;
  }
}

function isWanted(first: i32, root: i32): bool {
  let size = 0;
  for (let node = root; node !== NONE && size < leastPieceSize; node = nextInPiece[node]) size++;
  if (size < leastPieceSize) return false;
  for (let at = 0; at < requiredLabels.length; at++) {
    let node = root;
    while (node !== NONE && chunk.label(first + node) !== requiredLabels[at]) node = nextInPiece[node];
    if (node === NONE) return false;
  }
  return true;
}

/** Gives a hash of what it copied. */
function copyPieces(first: i32): i32 {
  let hash = 0;
  for (let piece = 0; piece < roots.length; piece++) {
    const root = roots[piece];
    if (!isWanted(first, root)) continue;
    for (let node = root; node !== NONE; node = nextInPiece[node]) {
      const label = chunk.label(first + node);
      const parent = node === root ? NONE : copyOf[above[node]];
      copyOf[node] = reducedLabels.push(label);
      reducedParents.push(parent);
      hash = mix(hash, label) + (parent < 0 ? 0x9e3779b1 : copyOf[node] - parent);
    }
  }
  return hash;
}

function endTree(hash: i32, weight: i32): void {
  const start = reducedStarts[reducedWeights.length];
  if (reducedLabels.length === start) return;
  for (let slot = treeSlots.first(hash); treeSlots.item(slot) >= 0; slot = treeSlots.next(slot)) {
    const known = treeSlots.item(slot);
    if (!isCopyOf(known, start)) continue;
    reducedWeights[known] += weight;
    reducedLabels.length = reducedParents.length = start;
    return;
  }
  treeSlots.add(hash);
  reducedWeights.push(weight);
  reducedStarts.push(reducedLabels.length);
}

/** Whether the nodes from `start` on are those of an earlier tree. */
function isCopyOf(tree: i32, start: i32): bool {
  const shift = start - reducedStarts[tree];
  if (reducedStarts[tree + 1] + shift !== reducedLabels.length) return false;
  for (let node = start; node < reducedLabels.length; node++) {
    if (reducedLabels[node] !== reducedLabels[node - shift]) return false;
    if (reducedParents[node - shift] !== (reducedParents[node] < 0 ? NONE : reducedParents[node] - shift))
      return false;
  }
  return true;
}
