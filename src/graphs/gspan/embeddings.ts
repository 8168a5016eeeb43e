import { viewOf } from "../../io/kernel.js";
import type { CodeTree, Step } from "../code-tree.js";
import type { GraphKernel } from "../kernel.js";

/** A step, with the embeddings of the code that it makes: those from `start` up to `end` on the kernel's stack. */
export interface Extension extends Step {
  start: number;
  end: number;
  support: number;
}

/** A look into the kernel's search: the code at which it stands, and the lists of that and of its siblings. */
export class Embeddings {
  private readonly tree: CodeTree;
  private readonly kernel: GraphKernel;
  private words: Int32Array = new Int32Array(0);
  private image: Int32Array = new Int32Array(0);

  constructor(tree: CodeTree, kernel: GraphKernel) {
    this.tree = tree;
    this.kernel = kernel;
  }

  /** Brings the code tree to the kernel's code. */
  follow(): void {
    const { kernel, tree } = this;
    for (const shared = kernel.takeUnchangedSteps(); tree.pattern.edgeCount > shared; ) tree.undo();
    for (let step = tree.pattern.edgeCount + 1, last = kernel.lastStep(); step <= last; step++) {
      const { from, to, type } = this.extensionAt(kernel.listOfStep(step));
      if (step === 1) tree.passTypesBefore(type);
      tree.push({ from, to, type });
    }
  }

  extensionAt(index: number): Extension {
    const { kernel } = this;
    const at = kernel.extensionAt(index) >>> 2;
    // Growing the memory empties the old view.
    if (this.words.length === 0) this.words = new Int32Array(kernel.memory.buffer);
    const { words } = this;
    const [from, to, type] = [words[at], words[at + 1], words[at + 2]];
    return { from, to, type, start: words[at + 3], end: words[at + 4], support: words[at + 5] };
  }

  /** The graphs that hold the embeddings of a list. */
  graphsOf({ start, end }: Extension): Int32Array {
    const graphs = new Set<number>();
    for (let index = start; index < end; index++) graphs.add(this.kernel.graphAt(index));
    return Int32Array.from(graphs);
  }

  /** The image of each of the code's vertices under one embedding. It is good until the next call. */
  imageOf(index: number): Int32Array {
    const { kernel } = this;
    kernel.readImage(index);
    if (this.image.length === 0) this.image = viewOf(kernel, kernel.image);
    return this.image;
  }
}
