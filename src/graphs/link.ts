import { asMemoryLimit, type KernelGlobal, viewOf } from "../io/kernel.js";
import { EdgeTypes } from "./edge-types.js";
import { GraphKernelInstance } from "./kernel.js";
import type { Labelling } from "./labelled.js";

/** A kernel's memory never shrinks, so one that has grown past this is not kept for the next graph. */
const KEPT_BYTES = 1 << 24;

let idle: GraphKernelInstance | undefined;

/** Edges in the order given. */
export interface EdgeList {
  from: Int32Array;
  to: Int32Array;
  label: Int32Array;
}

/** As a `Graph` has them. */
interface Linked {
  edges: EdgeList;
  types: EdgeTypes;
  arcStart: Int32Array;
  arcTarget: Int32Array;
  arcType: Int32Array;
}

/** The arcs among vertices with these labels, and those of the edges that repeat no earlier one. */
export function linkEdges(
  labels: Int32Array,
  { from, to, label }: EdgeList,
  { vertexLabels, edgeLabels, directed }: Labelling,
): Linked {
  const instance = idle ?? new GraphKernelInstance();
  const kernel = instance.exports;
  idle = undefined;
  try {
    kernel.openEdges(labels.length, from.length);
    viewOf(kernel, kernel.vertexLabel).set(labels);
    viewOf(kernel, kernel.edgeFrom).set(from);
    viewOf(kernel, kernel.edgeTo).set(to);
    viewOf(kernel, kernel.edgeLabel).set(label);
    kernel.linkEdges(vertexLabels.size, edgeLabels.size, Number(directed));
  } catch (cause) {
    throw asMemoryLimit(cause, "the graphs' edges", "Mine fewer graphs.");
  }
  if (kernel.memory.buffer.byteLength <= KEPT_BYTES) idle = instance;
  const copy = (list: KernelGlobal): Int32Array => viewOf(kernel, list).slice();
  const types = {
    kind: copy(kernel.typeKind),
    toLabel: copy(kernel.typeLabel),
    isLoop: new Uint8Array(viewOf(kernel, kernel.typeIsLoop)),
    reverse: copy(kernel.reverseType),
  };
  return {
    edges: { from: copy(kernel.edgeFrom), to: copy(kernel.edgeTo), label: copy(kernel.edgeLabel) },
    types: new EdgeTypes(types, vertexLabels.size, 2 * edgeLabels.size),
    arcStart: copy(kernel.arcStart),
    arcTarget: copy(kernel.arcTarget),
    arcType: copy(kernel.arcType),
  };
}
