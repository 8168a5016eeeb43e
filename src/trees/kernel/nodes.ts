// The reduced trees, each breadth first with its siblings in label order. So the children, and the parents, of an
// ascending list of nodes ascend too.

import { Items, Records } from "../../search/kernel/ints";
import { freeFrom, takeFilled, takeItems, takeRecords, top } from "./arena";
import { reducedLabels, reducedParents, reducedStarts, reducedWeights } from "./reduce";
import { labelSupport } from "./supports";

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

export let nodes = changetype<Records<Node>>(0);
export let nodeCount = 0;
/** The number of nodes in the largest tree. */
export let largestTree = 0;
// The children of each node of the reduced trees, as a linked list.
let firstChild = changetype<Items>(0);
let nextSibling = changetype<Items>(0);

export function layOut(): void {
  nodes = takeRecords<Node>(reducedLabels.length);
  nodeCount = largestTree = 0;
  const end = top;
  firstChild = takeFilled(reducedLabels.length, NONE);
  nextSibling = takeItems(reducedLabels.length);
  linkSiblings();
  for (let tree = 0; tree < reducedWeights.length; tree++) addTree(tree);
  freeFrom(end);
}

/** One bucket sort of all the nodes puts every node's children in label order. */
function linkSiblings(): void {
  const labels = reducedLabels.items();
  const parents = reducedParents.items();
  const first = firstChild;
  const next = nextSibling;
  const lastOfLabel = takeFilled(labelSupport.length, NONE);
  for (let node = 0, end = reducedLabels.length; node < end; node++) {
    if (parents[node] === NONE) continue;
    next[node] = lastOfLabel[labels[node]];
    lastOfLabel[labels[node]] = node;
  }
  for (let label = labelSupport.length - 1; label >= 0; label--) {
    for (let node = lastOfLabel[label]; node !== NONE; ) {
      const earlier = next[node];
      next[node] = first[parents[node]];
      first[parents[node]] = node;
      node = earlier;
    }
  }
}

function addTree(tree: i32): void {
  const start = nodeCount;
  const end = reducedStarts[tree + 1];
  largestTree = max(largestTree, end - start);
  for (let source = start; source < end; source++)
    if (reducedParents[source] === NONE) addNode(source, NONE, tree, NEVER);
  for (let node = start; node < end; node++) addChildren(node);
}

function addChildren(parent: i32): void {
  const above = nodes[parent];
  let source = above.childStart;
  above.childStart = nodeCount;
  while (source !== NONE) {
    const start = nodeCount;
    const label = reducedLabels[source];
    for (; source !== NONE && reducedLabels[source] === label; source = nextSibling[source])
      addNode(source, parent, above.tree, min(above.stepsToFork + 1, NEVER));
    for (let member = start; member < nodeCount; member++) {
      nodes[member].groupStart = start;
      nodes[member].groupSize = nodeCount - start;
      if (source !== NONE || nodeCount - start > 1) nodes[member].stepsToFork = 1;
    }
  }
  above.childEnd = nodeCount;
}

/** Until the node gets its children, `childStart` is the first of them in the reduced trees. */
function addNode(source: i32, parent: i32, tree: i32, stepsToFork: i32): void {
  const node = nodes[nodeCount++];
  node.label = reducedLabels[source];
  node.parent = parent;
  node.childStart = firstChild[source];
  node.stepsToFork = stepsToFork;
  node.tree = tree;
}
