import { instantiate, intsAt, type KernelGlobal, type KernelMemory, kernelModule } from "../../io/kernel.js";
import type { CodeTree } from "../code-tree.js";
import type { Graph } from "../graph.js";
import { MAX_PATTERN_VERTICES } from "../pattern.js";

/** What `checkMinimal` gives. */
export const VERDICT = { lesserFound: 0, noneLesser: 1, unknown: 2 };

/** What `../kernel/index.ts` exports. Each is described where it is defined. */
export interface GspanKernel {
  memory: KernelMemory;
  dataOf(list: number): number;

  arcStart: KernelGlobal;
  arcTarget: KernelGlobal;
  arcType: KernelGlobal;
  graphOf: KernelGlobal;
  reverseType: KernelGlobal;
  isFrequentType: KernelGlobal;
  openGraph(vertices: number, arcs: number, types: number): void;
  startSearch(minSupport: number, maxVertices: number): void;

  setStep(step: number, from: number, to: number, type: number): void;
  checkMinimal(tries: number): number;
  triesLeft: KernelGlobal;

  FIRST_EMBEDDING: KernelGlobal;
  MAX_EMBEDDINGS: KernelGlobal;
  image: KernelGlobal;
  setRoot(index: number, vertex: number): void;
  graphAt(index: number): number;
  supportOf(start: number, end: number): number;
  readImage(index: number): void;

  sight(start: number, end: number, most: number): number;
  countSteps(): number;
  endOfStep(step: number): number;
  typeOfStep(step: number): number;
  supportOfStep(step: number): number;
  placeStep(step: number, start: number): number;
  fillLists(top: number): void;

  countRepeats(start: number, end: number): number;
  join(
    start: number,
    end: number,
    siblingStart: number,
    siblingEnd: number,
    isForward: boolean,
    top: number,
    full: number,
  ): number;
}

/** The tries of one graph's thresholds use the same memory. */
const kernels = new WeakMap<Graph, GspanKernel>();

/** A kernel that holds the graph of a search that has not yet begun. */
export function kernelFor({ task: { graph, minSupport }, usable }: CodeTree): GspanKernel {
  const kernel = kernels.get(graph) ?? instantiate<GspanKernel>(kernelModule("graphs"));
  kernels.set(graph, kernel);
  kernel.openGraph(graph.vertexCount, graph.arcTarget.length, graph.types.count);
  const copy = (items: ArrayLike<number>, { value: list }: KernelGlobal): void =>
    intsAt(kernel, kernel.dataOf(list), items.length).set(items);
  copy(graph.arcStart, kernel.arcStart);
  copy(graph.arcTarget, kernel.arcTarget);
  copy(graph.arcType, kernel.arcType);
  copy(graph.graphOf, kernel.graphOf);
  copy(graph.types.reverse, kernel.reverseType);
  copy(usable, kernel.isFrequentType);
  kernel.startSearch(Math.min(minSupport, graph.records.length + 1), MAX_PATTERN_VERTICES);
  return kernel;
}
