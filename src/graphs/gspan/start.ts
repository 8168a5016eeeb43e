import { intsAt, type KernelGlobal } from "../../io/kernel.js";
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
  const copy = (items: ArrayLike<number>, { value: list }: KernelGlobal): void =>
    intsAt(kernel, kernel.dataOf(list), items.length).set(items);
  copy(graph.arcStart, kernel.arcStart);
  copy(graph.arcTarget, kernel.arcTarget);
  copy(graph.arcType, kernel.arcType);
  copy(graph.graphOf, kernel.graphOf);
  copy(graph.types.reverse, kernel.reverseType);
  copy(graph.types.kind, kernel.typeKind);
  copy(graph.types.toLabel, kernel.typeLabel);
  copy(usable, kernel.isFrequentType);
  kernel.startSearch(
    Math.min(minSupport, graph.records.length + 1),
    MAX_PATTERN_VERTICES,
    Math.min(maxSize, MAX_PATTERN_VERTICES + 1),
    embeddingsPerGraph,
    keep !== "all",
  );
  return instance;
}
