import { viewOf } from "../../io/kernel.js";
import type { CodeTree } from "../code-tree.js";
import type { Graph } from "../graph.js";
import { GraphKernelInstance } from "../kernel.js";
import { MAX_PATTERN_VERTICES } from "../pattern.js";

/** The tries of one graph's thresholds use the same memory. */
const kernels = new WeakMap<Graph, GraphKernelInstance>();

/** A kernel that holds the graph of a search that has not yet begun. */
export function kernelFor({ task, usable }: CodeTree, embeddingsPerGraph: number): GraphKernelInstance {
  const { graph, minSupport, maxSize, keep } = task;
  const instance = kernels.get(graph) ?? new GraphKernelInstance();
  const kernel = instance.exports;
  kernels.set(graph, instance);
  kernel.openGraph(graph.vertexCount, graph.arcTarget.length, graph.types.count);
  viewOf(kernel, kernel.arcStart).set(graph.arcStart);
  viewOf(kernel, kernel.arcTarget).set(graph.arcTarget);
  viewOf(kernel, kernel.arcType).set(graph.arcType);
  viewOf(kernel, kernel.graphOf).set(graph.graphOf);
  viewOf(kernel, kernel.reverseType).set(graph.types.reverse);
  viewOf(kernel, kernel.typeKind).set(graph.types.kind);
  viewOf(kernel, kernel.typeLabel).set(graph.types.toLabel);
  viewOf(kernel, kernel.isFrequentType).set(usable);
  kernel.startSearch(
    Math.min(minSupport, graph.records.length + 1),
    MAX_PATTERN_VERTICES,
    Math.min(maxSize, MAX_PATTERN_VERTICES + 1),
    embeddingsPerGraph,
    keep !== "all",
  );
  return instance;
}
