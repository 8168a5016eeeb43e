import { ClicktreesError } from "../../io/errors.js";
import { intsAt } from "../../io/kernel.js";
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

/** A threshold must fit the kernel's 32 bits. No support reaches this one. */
export const MAX_SUPPORT = 2 ** 31 - 1;

let idle: TreeKernel | undefined;

/** Calls `visit` when each chunk of the trees is in the kernel. */
export type Pass = (visit: () => void) => void;

/** Lends a kernel for some passes over trees, or over the `chosen` of them. What `job` returns must be a copy. */
export function withKernel<Result>(
  trees: FlatTrees,
  job: (kernel: TreeKernel, pass: Pass) => Result,
  chosen?: readonly number[],
): Result {
  const kernel = idle ?? newTreeKernel();
  idle = undefined;
  kernel.freeAll();
  kernel.startJob(trees.labelCount);
  const chunks = chosen?.map((tree) => [tree, tree + 1]) ?? chunksOf(trees.treeStart);
  const { label, parent, treeStart, weight } = trees;
  const room =
    1 + chunks.reduce((most, [first, end]) => Math.max(most, treeStart[end] - treeStart[first]), 0);
  const [labels, parents, starts, weights] = [0, 1, 2, 3].map(() => kernel.allocate(4 * room));
  const pass: Pass = (visit) => {
    for (const [first, end] of chunks) {
      intsAt(kernel, labels, room).set(label.subarray(treeStart[first], treeStart[end]));
      intsAt(kernel, parents, room).set(parent.subarray(treeStart[first], treeStart[end]));
      intsAt(kernel, starts, room).set(treeStart.subarray(first, end + 1));
      if (weight) intsAt(kernel, weights, room).set(weight.subarray(first, end));
      kernel.setChunk(end - first, labels, parents, starts, weight ? weights : 0);
      visit();
    }
  };
  try {
    const result = job(kernel, pass);
    if (kernel.memory.buffer.byteLength <= KEPT_BYTES) idle = kernel;
    return result;
  } catch (cause) {
    if (!(cause instanceof Error) || cause.message !== "unreachable") throw cause;
    throw new ClicktreesError("limit", "the distinct trees and their edges take more than 4 GB", {
      fix: "Raise --min-support, or mine a shorter period.",
      cause,
    });
  }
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
