import { instantiate, type KernelGlobal, type KernelMemory, kernelModule } from "../io/kernel.js";

/** What `kernel/index.ts` exports. Each is described where it is defined. */
export interface GraphKernel {
  memory: KernelMemory;
  dataOf(list: number): number;
  lengthOf(list: number): number;

  vertexLabel: KernelGlobal;
  edgeFrom: KernelGlobal;
  edgeTo: KernelGlobal;
  edgeLabel: KernelGlobal;
  typeIsLoop: KernelGlobal;
  openEdges(vertices: number, edges: number): void;
  linkEdges(vertexLabels: number, edgeLabels: number, flip: number): void;

  arcStart: KernelGlobal;
  arcTarget: KernelGlobal;
  arcType: KernelGlobal;
  graphOf: KernelGlobal;
  reverseType: KernelGlobal;
  typeKind: KernelGlobal;
  typeLabel: KernelGlobal;
  isFrequentType: KernelGlobal;
  openGraph(vertices: number, arcs: number, types: number): void;
  startSearch(
    minSupport: number,
    maxVertices: number,
    maxSize: number,
    embeddingsPerGraph: number,
    condenses: boolean,
  ): void;
  addRoot(vertex: number): void;
  searchFromRoots(firstType: number): void;

  lastStep(): number;
  listOfStep(step: number): number;
  takeUnchangedSteps(): number;
  extensionAt(index: number): number;
  image: KernelGlobal;
  graphAt(index: number): number;
  readImage(index: number): void;

  lines: KernelGlobal;
  allocate(bytes: number): number;
  openLines(texts: number, end: number, vertexLabels: number): void;
  addLine(code: number, length: number, support: number, withEnding: boolean): number;
  addRoom(bytes: number): number;
  takeLines(): number;
}

/** What the kernel's search asks of its caller. A list is given as its place among the extensions. */
export interface Caller {
  spend(work: number): void;
  takeCodes(address: number, length: number): void;
  report(support: number): void;
  failAsTooLarge(): never;
  isMinimal(): boolean;
  terminatesEarly(list: number): boolean;
  keeps(list: number, strongestExtension: number): boolean;
  /** The siblings from `firstOpen` up to `endOfOpen` may follow the list. */
  growByMatching(list: number, firstOpen: number, endOfOpen: number): void;
}

/** An instance's imports are fixed, so they pass each call on to the caller of the moment. */
export class GraphKernelInstance {
  readonly exports: GraphKernel;
  /** Set it before a search. */
  caller!: Caller;

  constructor() {
    const calls: Caller = {
      spend: (work) => this.caller.spend(work),
      takeCodes: (address, length) => this.caller.takeCodes(address, length),
      report: (support) => this.caller.report(support),
      failAsTooLarge: () => this.caller.failAsTooLarge(),
      isMinimal: () => this.caller.isMinimal(),
      terminatesEarly: (list) => this.caller.terminatesEarly(list),
      keeps: (list, strongest) => this.caller.keeps(list, strongest),
      growByMatching: (list, first, end) => this.caller.growByMatching(list, first, end),
    };
    this.exports = instantiate<GraphKernel>(kernelModule("graphs"), { search: calls, found: calls });
  }
}
