import { instantiate, type KernelGlobal, type KernelMemory, kernelModule } from "../io/kernel.js";
import { SiblingMatching } from "./sibling-matching.js";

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
  startReducing(minSupport: number, links: number, leastPieceSize: number): void;
  requireLabel(label: number): void;
  reduceTrees(): void;

  nodeCount: KernelGlobal;
  largestTree: KernelGlobal;
  openLayout(): void;
  layOutMore(): boolean;

  batch: KernelGlobal;
  place: KernelGlobal;
  startSearch(maxSize: number): void;
  begin(label: number): number;
  advance(): number;
  takeWork(): number;
  placesHeld(): number;
}

/** All kernels share it, since each is done with a matching before it returns. */
const matching = new SiblingMatching();
let spare: Uint8Array;

/** What `kernel/like-siblings.ts` declares. */
const matchingCalls = {
  reset: (targets: number): void => matching.reset(targets),
  allow: (target: number): void => matching.allow(target),
  endKind: (demand: number): void => matching.endKind(demand),
  solve(): number {
    matching.solve();
    spare = matching.spareTargets();
    return matching.work;
  },
  isSpare: (target: number): number => spare[target],
};

export function newTreeKernel(): TreeKernel {
  return instantiate<TreeKernel>(kernelModule("trees"), { "like-siblings": matchingCalls });
}
