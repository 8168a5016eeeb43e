// The embedding lists of the codes on the search's path and of their siblings, on one stack.
// A list is a range of embeddings, in the order of those that they extend, and so in the order of the graphs.

import { Ints, Records } from "../../search/kernel/ints";
import { arcCount, arcTarget, graphOf } from "./arcs";
import { edgeCount, isForward, NEW_VERTEX, newestAt } from "./code";

/** It lies on the stack, and is never made with `new`. */
@unmanaged
export class Embedding {
  /** The embedding that it extends. */
  parent: i32;
  /** The arc that the code's last step maps to. */
  arc: i32;
  /** Bit `v % 64` for each vertex `v` in use, which spares most walks back along the parents. */
  inUse: u64;
}

const INTS_EACH = 4;
/** About 200 MB. */
export const MAX_EMBEDDINGS = 12 << 20;
/** Memory that is never written costs nothing, so the stack grows in few and large steps. */
const GROWTH = 8;
/** The first embeddings belong to no list and extend none, so a loop can read or write one where it would branch. */
export const NOWHERE = 0;
export const SPARE = 2;
export const FIRST_EMBEDDING = 3;

let stack = new Ints();
let capacity = 0;
export let minSupport = 0;
export let image = new Ints();

export function openStack(threshold: i32): void {
  minSupport = threshold;
  image = new Ints(NEW_VERTEX);
  stack = new Ints(INTS_EACH * FIRST_EMBEDDING);
  capacity = 0;
  for (let index = NOWHERE; index < SPARE; index++) allEmbeddings()[index].parent = -1;
}

/** Good until the next `reserve`. */
export function allEmbeddings(): Records<Embedding> {
  return changetype<Records<Embedding>>(stack.data);
}

export function reserve(end: i32): void {
  if (end <= capacity) return;
  capacity = max(end, min(GROWTH * end, MAX_EMBEDDINGS));
  stack.reserve(INTS_EACH * capacity);
}

export function bitOf(vertex: i32): u64 {
  return (<u64>1) << (<u64>vertex);
}

/** Makes an embedding of the code that is one vertex. */
export function setRoot(index: i32, vertex: i32): void {
  reserve(index + 1);
  const root = allEmbeddings()[index];
  root.arc = arcCount + vertex;
  root.inUse = bitOf(vertex);
}

export function graphAt(index: i32): i32 {
  return graphOf[arcTarget[allEmbeddings()[index].arc]];
}

export function supportOf(start: i32, end: i32): i32 {
  const embeddings = allEmbeddings();
  const targets = arcTarget.items();
  const graphs = graphOf.items();
  let support = 0;
  for (let index = start, last = -1; index < end; index++) {
    const graph = graphs[targets[embeddings[index].arc]];
    support += i32(graph !== last);
    last = graph;
  }
  return support;
}

/** The code's vertex that an embedding of it maps to `vertex`, or `NEW_VERTEX`. */
export function preimage(index: i32, vertex: i32): i32 {
  const embeddings = allEmbeddings();
  const targets = arcTarget.items();
  for (let step = edgeCount; step >= 0; step--) {
    const embedding = embeddings[index];
    if (targets[embedding.arc] === vertex && isForward(step)) return newestAt[step];
    index = embedding.parent;
  }
  return NEW_VERTEX;
}

/** Writes the image of each of the code's vertices to `image`. */
export function readImage(index: i32): void {
  for (let step = edgeCount; step >= 0; step--) {
    const embedding = allEmbeddings()[index];
    if (isForward(step)) image[newestAt[step]] = arcTarget[embedding.arc];
    index = embedding.parent;
  }
}
