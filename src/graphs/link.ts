import { ClicktreesError } from "../io/errors.js";
import type { KernelGlobal } from "../io/kernel.js";
import { EdgeTypes } from "./edge-types.js";
import type { EdgeList, Graph } from "./graph.js";
import { GraphKernelInstance, viewOf } from "./kernel.js";

/** A kernel's memory never shrinks, so one that has grown past this is not kept for the next graph. */
const KEPT_BYTES = 1 << 24;

let idle: GraphKernelInstance | undefined;

type Linked = Pick<Graph, "edges" | "types" | "arcStart" | "arcTarget" | "arcType">;

/** The arcs of a graph, and those of its edges that repeat no earlier one. */
export function linkEdges(
  { labels, vertexLabels, edgeLabels, flip }: Pick<Graph, "labels" | "vertexLabels" | "edgeLabels" | "flip">,
  { from, to, label }: EdgeList,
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
    kernel.linkEdges(vertexLabels.size, edgeLabels.size, flip);
  } catch (cause) {
    if (!(cause instanceof Error) || cause.message !== "unreachable") throw cause;
    throw new ClicktreesError("limit", "the graphs' edges take more than 4 GB", {
      fix: "Mine fewer graphs.",
      cause,
    });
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
