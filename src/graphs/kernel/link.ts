// Turns a list of edges into the arcs and the types of `../graph.ts`, by counting sorts alone.
// Arcs `2e` and `2e + 1` are the two views of edge `e`.

import { Ints } from "../../search/kernel/ints";
import { arcStart, arcTarget, arcType, openGraph, reverseType, typeKind, typeLabel } from "./arcs";

// What the caller fills. `linkEdges` then drops from the edges those that repeat an earlier one.
export let vertexLabel = new Ints();
export let edgeFrom = new Ints();
export let edgeTo = new Ints();
export let edgeLabel = new Ints();
export let typeIsLoop = new Ints();

/** The arcs, as they are sorted so far. */
let order = new Ints();
let spare = new Ints();
let keys = new Ints();

/** Frees all memory. */
export function openEdges(vertices: i32, edges: i32): void {
  openGraph(vertices, 2 * edges, 0);
  vertexLabel = new Ints(vertices);
  edgeFrom = new Ints(edges);
  edgeTo = new Ints(edges);
  edgeLabel = new Ints(edges);
  typeIsLoop = new Ints();
  order = new Ints(2 * edges);
  spare = new Ints(2 * edges);
  keys = new Ints(2 * edges);
}

/** `flip` is 1 if the edges are directed. */
export function linkEdges(vertexLabels: i32, edgeLabels: i32, flip: i32): void {
  const arcs = order.length;
  for (let arc = 0; arc < arcs; arc++) order[arc] = arc;
  for (let arc = 0; arc < arcs; arc++) keys[arc] = targetOf(arc);
  sortByKeys(vertexLabel.length);
  for (let arc = 0; arc < arcs; arc++) keys[arc] = vertexLabel[targetOf(arc)];
  sortByKeys(vertexLabels);
  for (let arc = 0; arc < arcs; arc++) keys[arc] = kindOf(arc, flip);
  sortByKeys(2 * edgeLabels);
  for (let arc = 0; arc < arcs; arc++) keys[arc] = 2 * vertexLabel[targetOf(arc ^ 1)] + i32(!isLoop(arc));
  sortByKeys(2 * vertexLabels);
  const typeOf = numberTypes(flip);
  for (let arc = 0; arc < arcs; arc++) keys[arc] = targetOf(arc ^ 1);
  sortByKeys(vertexLabel.length);
  keepDistinctArcs(typeOf);
}

function targetOf(arc: i32): i32 {
  return select(edgeFrom[arc >> 1], edgeTo[arc >> 1], arc & 1);
}

function isLoop(arc: i32): bool {
  return edgeFrom[arc >> 1] === edgeTo[arc >> 1];
}

function kindOf(arc: i32, flip: i32): i32 {
  return 2 * edgeLabel[arc >> 1] + (isLoop(arc) ? 0 : arc & flip);
}

/** Ties stay as they are. */
function sortByKeys(keyCount: i32): void {
  const next = new Ints(keyCount + 1).items();
  const key = keys.items();
  const from = order;
  const to = spare;
  for (let arc = 0; arc < from.length; arc++) next[key[arc] + 1]++;
  for (let at = 0; at < keyCount; at++) next[at + 1] += next[at];
  for (let at = 0; at < from.length; at++) to[next[key[from[at]]]++] = from[at];
  order = to;
  spare = from;
}

/** Gives the type of each arc. They are in the order of their types, with what they leave in `keys`. */
function numberTypes(flip: i32): Ints {
  const typeOf = new Ints(order.length);
  for (let at = 0, type = -1; at < order.length; at++) {
    const arc = order[at];
    const kind = kindOf(arc, flip);
    const label = vertexLabel[targetOf(arc)];
    if (
      at === 0 ||
      keys[arc] !== keys[order[at - 1]] ||
      kind !== typeKind[type] ||
      label !== typeLabel[type]
    ) {
      type = typeKind.push(kind);
      typeLabel.push(label);
      typeIsLoop.push(i32(isLoop(arc)));
      reverseType.push(arc ^ 1);
    }
    typeOf[arc] = type;
  }
  for (let type = 0; type < reverseType.length; type++) reverseType[type] = typeOf[reverseType[type]];
  return typeOf;
}

/** The arcs are in the order of their sources, which are in `keys`. Equal ones lie side by side. */
function keepDistinctArcs(typeOf: Ints): void {
  const isKept = new Ints(edgeFrom.length);
  let count = 0;
  for (let vertex = 0, at = 0; vertex < vertexLabel.length; vertex++) {
    for (; at < order.length && keys[order[at]] === vertex; at++) {
      const arc = order[at];
      const target = targetOf(arc);
      if (count > arcStart[vertex] && arcType[count - 1] === typeOf[arc] && arcTarget[count - 1] === target)
        continue;
      isKept[arc >> 1] = 1;
      arcType[count] = typeOf[arc];
      arcTarget[count++] = target;
    }
    arcStart[vertex + 1] = count;
  }
  keepEdges(isKept);
}

function keepEdges(isKept: Ints): void {
  let count = 0;
  for (let edge = 0; edge < isKept.length; edge++) {
    edgeFrom[count] = edgeFrom[edge];
    edgeTo[count] = edgeTo[edge];
    edgeLabel[count] = edgeLabel[edge];
    count += isKept[edge];
  }
  edgeFrom.length = edgeTo.length = edgeLabel.length = count;
}
