import { viewOf } from "../io/kernel.js";
import type { Forest } from "./forest.js";
import { clamped, type FlatTrees, withKernel } from "./reduced/kernel-job.js";

export function flatTrees({ labels, label, parent, treeStart, copies }: Forest): FlatTrees {
  return { labelCount: labels.length, label, parent, treeStart, weight: copies };
}

/** For each label, the number of trees that have it. */
export function labelSupports(forest: Forest): Int32Array {
  return withKernel(flatTrees(forest), ({ kernel, pass }) => {
    pass(kernel.countLabels);
    return viewOf(kernel, kernel.labelSupport).slice();
  });
}

/** The supports of the patterns of one and two nodes. Edges at a label below `minSupport` are left out. */
export class EdgeSupports {
  readonly labelSupport: Int32Array;
  /** The labels at the ends of each edge, in the order met. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly support: Int32Array;

  constructor(forest: Forest, minSupport: number) {
    [this.labelSupport, this.from, this.to, this.support] = withKernel(
      flatTrees(forest),
      ({ kernel, pass }) => {
        pass(kernel.countLabels);
        pass(() => kernel.countEdges(clamped(minSupport)));
        const lists = [kernel.labelSupport, kernel.edgeFrom, kernel.edgeTo, kernel.edgeSupport];
        return lists.map((list) => viewOf(kernel, list).slice());
      },
    );
  }

  /** For each label, the highest support of an edge from it or to it. */
  strongestByLabel(): Int32Array {
    const { from, to, support } = this;
    const strongest = new Int32Array(this.labelSupport.length);
    for (let edge = 0; edge < support.length; edge++) {
      if (support[edge] > strongest[from[edge]]) strongest[from[edge]] = support[edge];
      if (support[edge] > strongest[to[edge]]) strongest[to[edge]] = support[edge];
    }
    return strongest;
  }
}
