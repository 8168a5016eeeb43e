import { asMemoryLimit, intsAt } from "../../io/kernel.js";
import { seek } from "../../search/sort.js";
import { newTreeKernel, type TreeKernel } from "../kernel.js";

/** Trees in preorder. Each may be in several pieces, and count several times. */
export interface FlatTrees {
  labelCount: number;
  label: Int32Array;
  parent: Int32Array;
  treeStart: Int32Array;
  weight: Int32Array | undefined;
}

/** Small, so that V8 soon swaps in the optimised code, which it does only between calls. */
const CHUNK_NODES = 1 << 13;
/** A kernel's memory never shrinks, so one that has grown past this is not kept for the next job. */
const KEPT_BYTES = 1 << 24;

/** A bound must fit the kernel's 32 bits. No support or size reaches the largest. */
export function clamped(bound: number): number {
  return Math.min(bound, 2 ** 31 - 1);
}

let idle: TreeKernel | undefined;

/** A kernel on loan for some passes over trees, or over the `chosen` of them. */
export class KernelJob {
  readonly kernel = idle ?? newTreeKernel();
  private readonly trees: FlatTrees;
  private readonly chunks: number[][];
  private readonly room: number;
  private readonly buffers: number[];

  constructor(trees: FlatTrees, chosen?: readonly number[]) {
    const { kernel } = this;
    const { treeStart } = trees;
    idle = undefined;
    kernel.freeAll();
    kernel.startJob(trees.labelCount);
    this.trees = trees;
    this.chunks = chosen?.map((tree) => [tree, tree + 1]) ?? chunksOf(treeStart);
    this.room =
      1 + this.chunks.reduce((most, [first, end]) => Math.max(most, treeStart[end] - treeStart[first]), 0);
    this.buffers = [0, 1, 2, 3].map(() => kernel.allocate(4 * this.room));
  }

  /** Calls `visit` when each chunk of the trees is in the kernel. */
  readonly pass = (visit: () => void): void => {
    const { kernel, room } = this;
    const { label, parent, treeStart, weight } = this.trees;
    const [labels, parents, starts, weights] = this.buffers;
    for (const [first, end] of this.chunks) {
      intsAt(kernel, labels, room).set(label.subarray(treeStart[first], treeStart[end]));
      intsAt(kernel, parents, room).set(parent.subarray(treeStart[first], treeStart[end]));
      intsAt(kernel, starts, room).set(treeStart.subarray(first, end + 1));
      if (weight) intsAt(kernel, weights, room).set(weight.subarray(first, end));
      kernel.setChunk(end - first, labels, parents, starts, weight ? weights : 0);
      visit();
    }
  };

  /** Gives the kernel back. */
  end(): void {
    if (this.kernel.memory.buffer.byteLength <= KEPT_BYTES) idle = this.kernel;
  }
}

/** Runs a job to its end. What `run` returns must be a copy. */
export function withKernel<Result>(
  trees: FlatTrees,
  run: (job: KernelJob) => Result,
  chosen?: readonly number[],
): Result {
  const job = new KernelJob(trees, chosen);
  try {
    return run(job);
  } catch (error) {
    throw explained(error);
  } finally {
    job.end();
  }
}

export function explained(cause: unknown): unknown {
  const fix = "Raise --min-support, or mine a shorter period.";
  return asMemoryLimit(cause, "the distinct trees and their edges", fix);
}

function chunksOf(treeStart: Int32Array): number[][] {
  const chunks: number[][] = [];
  for (let first = 0, trees = treeStart.length - 1; first < trees; ) {
    const end = Math.min(seek(treeStart, treeStart[first] + CHUNK_NODES, first), trees);
    chunks.push([first, end]);
    first = end;
  }
  return chunks;
}
