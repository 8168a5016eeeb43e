// The reduced trees, each breadth first with its siblings in label order. So the children, and the parents, of an
// ascending list of nodes ascend too. Like siblings lie in the order of their subtrees' hashes, which makes trees that
// differ only in order come out the same. They count as one.

import { Items, Records } from "../../search/kernel/ints";
import { shellSort } from "../../search/kernel/sort";
import { freeFrom, openArena, takeFilled, takeItems, takeRecords, top } from "./arena";
import { reducedLabels, reducedParents, reducedStarts, reducedWeights } from "./reduce";
import { mix } from "./slots";

export const NONE = -1;
/** More steps than any tree is deep. */
export const NEVER = 0x3fffffff;

/** A step reads several of these fields at scattered nodes, so they share a cache line. */
@unmanaged
export class Node {
  label: i32;
  parent: i32;
  childStart: i32;
  childEnd: i32;
  /** Siblings of one label form a group. */
  groupStart: i32;
  groupSize: i32;
  /** The steps up to the nearest ancestor at which a pattern could go on with another child. */
  stepsToFork: i32;
  tree: i32;
}

/** A node of the reduced tree at hand, counted from its first. */
@unmanaged
class Source {
  label: i32;
  /** Of its subtree, whatever the order of siblings. */
  hash: i32;
  firstChild: i32;
  nextSibling: i32;
}

/** Few, so that V8 soon swaps in the optimised code, which it does only between calls. */
const TREES_AT_ONCE = 256;

export let nodes = changetype<Records<Node>>(0);
export let nodeCount = 0;
/** How many trees of the forest each stands for. */
export let weights = changetype<Items>(0);
/** The number of nodes in the largest tree. */
export let largestTree = 0;

// Only while the trees are laid out.
let scratchStart: usize = 0;
let treesDone = 0;
let treeCount = 0;
let treeStart = changetype<Items>(0);
/** The trees by their hashes, in chains. */
let lastWithHash = changetype<Items>(0);
let earlierWithHash = changetype<Items>(0);
let sources = changetype<Records<Source>>(0);
/** The source of each node of the tree at hand. */
let queue = changetype<Items>(0);

/** Call once the trees are reduced. */
export function openLayout(): void {
  const trees = reducedWeights.length;
  nodeCount = largestTree = treesDone = treeCount = 0;
  for (let tree = 0; tree < trees; tree++)
    largestTree = max(largestTree, reducedStarts[tree + 1] - reducedStarts[tree]);
  openArena();
  nodes = takeRecords<Node>(reducedLabels.length);
  weights = takeItems(trees);
  scratchStart = top;
  treeStart = takeFilled(trees + 1, 0);
  lastWithHash = takeFilled(trees, NONE);
  earlierWithHash = takeItems(trees);
  sources = takeRecords<Source>(largestTree + 1);
  queue = takeItems(largestTree);
}

/** Lays out some more trees, and tells whether any are left. */
export function layOutMore(): bool {
  for (const end = min(treesDone + TREES_AT_ONCE, reducedWeights.length); treesDone < end; treesDone++) {
    const size = reducedStarts[treesDone + 1] - reducedStarts[treesDone];
    readSources(reducedStarts[treesDone], size);
    const first = nodeCount;
    addChildren(sources[size], NONE, first);
    for (let node = first; node < nodeCount; node++) {
      nodes[node].childStart = nodeCount;
      addChildren(sources[queue[node - first]], node, first);
      nodes[node].childEnd = nodeCount;
    }
    endTree(sources[size].hash, reducedWeights[treesDone]);
  }
  if (treesDone < reducedWeights.length) return true;
  freeFrom(scratchStart);
  return false;
}

/** One more source, after the last, has the pieces as its children. */
function readSources(first: i32, size: i32): void {
  for (let node = 0; node <= size; node++) {
    sources[node].hash = 0;
    sources[node].firstChild = NONE;
  }
  for (let node = size - 1; node >= 0; node--) {
    const source = sources[node];
    const parent =
      sources[reducedParents[first + node] === NONE ? size : reducedParents[first + node] - first];
    source.label = reducedLabels[first + node];
    source.hash = mix(mix(source.hash, source.label + 1), 0);
    source.nextSibling = parent.firstChild;
    parent.firstChild = node;
    parent.hash += source.hash;
  }
}

function compareSources(a: i32, b: i32): i32 {
  return sources[a].label - sources[b].label || (sources[a].hash >>> 1) - (sources[b].hash >>> 1);
}

function addChildren(source: Source, parent: i32, firstOfTree: i32): void {
  if (source.firstChild === NONE) return;
  const children = changetype<Items>(changetype<usize>(queue) + 4 * (nodeCount - firstOfTree));
  let count = 0;
  for (let child = source.firstChild; child !== NONE; child = sources[child].nextSibling)
    children[count++] = child;
  if (count > 1) shellSort(children, count, compareSources);
  const stepsFromLast = parent === NONE ? NEVER : min(nodes[parent].stepsToFork + 1, NEVER);
  for (let start = 0, end = 1; start < count; start = end++) {
    const label = sources[children[start]].label;
    while (end < count && sources[children[end]].label === label) end++;
    for (let member = start; member < end; member++) {
      const node = nodes[nodeCount + member];
      node.label = label;
      node.parent = parent;
      node.groupStart = nodeCount + start;
      node.groupSize = end - start;
      node.stepsToFork = parent !== NONE && start + 1 < count ? 1 : stepsFromLast;
      node.tree = treeCount;
    }
  }
  nodeCount += count;
}

function endTree(hash: i32, weight: i32): void {
  const chain = <i32>(<u32>hash % <u32>reducedWeights.length);
  for (let known = lastWithHash[chain]; known !== NONE; known = earlierWithHash[known]) {
    if (!isCopyOf(known)) continue;
    weights[known] += weight;
    nodeCount = treeStart[treeCount];
    return;
  }
  earlierWithHash[treeCount] = lastWithHash[chain];
  lastWithHash[chain] = treeCount;
  weights[treeCount++] = weight;
  treeStart[treeCount] = nodeCount;
}

/** Whether the newest nodes are those of an earlier tree. */
function isCopyOf(tree: i32): bool {
  const shift = treeStart[treeCount] - treeStart[tree];
  if (treeStart[tree + 1] + shift !== nodeCount) return false;
  for (let node = treeStart[treeCount]; node < nodeCount; node++) {
    const earlier = nodes[node - shift];
    if (nodes[node].label !== earlier.label || nodes[node].childEnd !== earlier.childEnd + shift)
      return false;
  }
  return nodes[treeStart[treeCount]].childStart === nodes[treeStart[tree]].childStart + shift;
}
