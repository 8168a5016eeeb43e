import { instantiate, intsAt, type KernelGlobal, type KernelMemory, kernelModule } from "../io/kernel.js";

/** What `kernel/index.ts` exports, where each is described. Addresses and lists are numbers on this side. */
export interface TreeKernel {
  memory: KernelMemory;
  allocate(bytes: number): number;
  dataOf(list: number): number;
  lengthOf(list: number): number;
  freeAll(): void;

  texts: KernelGlobal;
  textStart: KernelGlobal;
  renumber(labels: number, count: number, ranks: number): void;
  newLabels: KernelGlobal;
  newParents: KernelGlobal;
  newRoots: KernelGlobal;
  linesRead: KernelGlobal;
  forgetNew(): void;
  forgetForest(): void;
  readTree(start: number, expectedTokens: number): number;
  readLines(start: number, end: number, areSessions: boolean): number;

  labelSupport: KernelGlobal;
  edgeFrom: KernelGlobal;
  edgeTo: KernelGlobal;
  edgeSupport: KernelGlobal;
  startJob(labelCount: number): void;
  setChunk(trees: number, labels: number, parents: number, starts: number, weights: number): void;
  countLabels(): void;
  countEdges(minSupport: number): void;
  addEdge(from: number, to: number): number;

  reducedLabels: KernelGlobal;
  reducedParents: KernelGlobal;
  reducedStarts: KernelGlobal;
  reducedWeights: KernelGlobal;
  startReducing(minSupport: number, links: number, keepsLoneNodes: boolean): void;
  reduceTrees(): void;
}

export function newTreeKernel(): TreeKernel {
  return instantiate<TreeKernel>(kernelModule("trees"));
}

/** A list of the kernel, good until the next call into it. */
export function viewOf(kernel: TreeKernel, { value: list }: KernelGlobal): Int32Array {
  return intsAt(kernel, kernel.dataOf(list), kernel.lengthOf(list));
}
