import type { Tree } from "../records/tree.js";
import { TreeIndex } from "../trees/match/tree-index.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";

/** What the roll-up needs of a row of a day's patterns. */
export interface ListedPattern {
  tree: string;
  support: number;
  total: number | null;
  ordered: boolean;
  embedded: boolean;
  closed: boolean;
  maximal: boolean;
  constrained: boolean;
  run_size: number | null;
}

export type Unlisted =
  | { status: "derived"; support: number; atMost: number }
  | { status: "rare" | "unknown"; support?: undefined; atMost?: number };

/** What the patterns of one run tell about a pattern that is not among them. */
export class RunSupports {
  private readonly run: ListedPattern[];
  /** Every frequent pattern is listed, or lies within a listed one that has the same support. */
  private readonly complete: boolean;
  private readonly lowest: number;
  private index: TreeIndex | undefined;

  /** The patterns of `run` are alike in `ordered` and `embedded`. */
  constructor(run: ListedPattern[]) {
    this.run = run;
    this.lowest = run.reduce((least, { support }) => Math.min(least, support), Number.POSITIVE_INFINITY);
    // Only closed patterns say how many their run gave. Without that, a filter may have taken any of them.
    this.complete =
      run.length > 0 &&
      run.every(
        ({ closed, maximal, constrained, run_size, total }) =>
          closed && !maximal && !constrained && run_size === run.length && total === run[0].total,
      );
  }

  of(tree: Tree): Unlisted {
    if (!this.complete) return { status: "unknown" };
    this.index ??= this.indexRun();
    let support = 0;
    for (const holder of this.index.holders(tree)) support = Math.max(support, this.run[holder].support);
    return support > 0
      ? { status: "derived", support, atMost: support }
      : { status: "rare", atMost: this.lowest - 1 };
  }

  private indexRun(): TreeIndex {
    const builder = new ForestBuilder();
    for (const { tree } of this.run) builder.addText(tree);
    return new TreeIndex(builder.finish(), this.run[0]);
  }
}
