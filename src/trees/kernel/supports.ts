// The supports of labels and edges, each in one pass over the chunks of a forest.

import { Ints } from "../../search/kernel/ints";
import { Chunk } from "./chunk";
import { mix, Slots } from "./slots";

// `startJob` makes these anew, since `freeAll` has given their memory away.
export let chunk = new Chunk();
export let labelSupport = new Ints();
let lastTreeOfLabel = new Ints();
export let edgeFrom = new Ints();
export let edgeTo = new Ints();
export let edgeSupport = new Ints();
let lastTreeOfEdge = new Ints();
let edgeSlots = new Slots();

export function startJob(labelCount: i32): void {
  chunk = new Chunk();
  labelSupport = new Ints(labelCount);
  lastTreeOfLabel = new Ints(labelCount);
  edgeFrom = new Ints();
  edgeTo = new Ints();
  edgeSupport = new Ints();
  lastTreeOfEdge = new Ints();
  edgeSlots = new Slots();
}

/** `weights` is 0 where each tree counts once. */
export function setChunk(trees: i32, labels: usize, parents: usize, starts: usize, weights: usize): void {
  const firstNode = load<i32>(starts);
  chunk.before += chunk.trees;
  chunk.trees = trees;
  chunk.labels = labels - 4 * firstNode;
  chunk.parents = parents - 4 * firstNode;
  chunk.starts = starts;
  chunk.weights = weights;
}

export function countLabels(): void {
  for (let tree = 0; tree < chunk.trees; tree++) {
    const mark = chunk.before + tree + 1;
    const weight = chunk.weight(tree);
    for (let node = chunk.start(tree), end = chunk.start(tree + 1); node < end; node++) {
      const label = chunk.label(node);
      labelSupport[label] += lastTreeOfLabel[label] === mark ? 0 : weight;
      lastTreeOfLabel[label] = mark;
    }
  }
}

/** Edges at a label below `minSupport` are passed over. */
export function countEdges(minSupport: i32): void {
  for (let tree = 0; tree < chunk.trees; tree++) {
    const mark = chunk.before + tree + 1;
    for (let node = chunk.start(tree), end = chunk.start(tree + 1); node < end; node++) {
      const to = chunk.label(node);
      if (labelSupport[to] < minSupport || chunk.parent(node) < 0) continue;
      const from = chunk.label(chunk.parent(node));
      if (labelSupport[from] < minSupport) continue;
      let edge = findEdge(from, to);
      if (edge < 0) edge = addEdge(from, to);
      if (lastTreeOfEdge[edge] !== mark) edgeSupport[edge] += chunk.weight(tree);
      lastTreeOfEdge[edge] = mark;
    }
  }
}

function hashOfEdge(from: i32, to: i32): i32 {
  return mix(from * 0x9e3779b1, to);
}

/** The number of an edge, or -1. */
export function findEdge(from: i32, to: i32): i32 {
  let slot = edgeSlots.first(hashOfEdge(from, to));
  let edge = edgeSlots.item(slot);
  while (edge >= 0 && (edgeTo[edge] !== to || edgeFrom[edge] !== from)) {
    slot = edgeSlots.next(slot);
    edge = edgeSlots.item(slot);
  }
  return edge;
}

export function addEdge(from: i32, to: i32): i32 {
  edgeFrom.push(from);
  edgeTo.push(to);
  edgeSupport.push(0);
  lastTreeOfEdge.push(0);
  return edgeSlots.add(hashOfEdge(from, to));
}
