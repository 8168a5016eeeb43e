import { formatTree, type Tree } from "../records/tree.js";
import { labelFinder } from "../search/sort.js";

/** Many trees in flat arrays, ready to be mined any number of times. `readForest` and `toForest` make one. */
export class Forest {
  /** @internal Each label once, sorted, so that comparing two label numbers compares the labels. */
  readonly labels: string[];
  /** @internal The label number of each node. Trees follow one another, each in preorder. */
  readonly label: Int32Array;
  /** @internal The parent of each node, or -1 for a root. */
  readonly parent: Int32Array;
  /** @internal Tree `t` has the nodes from `treeStart[t]` up to `treeStart[t + 1]`. */
  readonly treeStart: Int32Array;
  /** @internal The class column of each tree that had one. */
  readonly classes: (string | undefined)[];
  /** @internal Only in a projection, for the default miner: how many trees each stands for. It may be in pieces. */
  copies: Int32Array | undefined;
  readonly #findLabel: (label: string) => number;

  /** @internal */
  constructor(
    labels: string[],
    label: Int32Array,
    parent: Int32Array,
    treeStart: Int32Array,
    classes: (string | undefined)[] = [],
  ) {
    this.labels = labels;
    this.#findLabel = labelFinder(labels);
    this.label = label;
    this.parent = parent;
    this.treeStart = treeStart;
    this.classes = classes;
  }

  /** The number of trees. */
  get size(): number {
    return this.treeStart.length - 1;
  }

  /** The tree at `index`, counted from 0 in the order read. */
  tree(index: number): Tree {
    const start = this.treeStart[index];
    const end = this.treeStart[index + 1];
    return {
      labels: Array.from(this.label.subarray(start, end), (label) => this.labels[label]),
      parents: Array.from(this.parent.subarray(start, end), (parent) => (parent < 0 ? -1 : parent - start)),
    };
  }

  /** Each tree as a session record with no id and no times, so that every function can take a forest. */
  *[Symbol.iterator](): Generator<{ type: "session"; tree: string; class?: string }> {
    for (let index = 0; index < this.size; index++) {
      const name = this.classes[index];
      yield {
        type: "session",
        tree: formatTree(this.tree(index)),
        ...(name !== undefined && { class: name }),
      };
    }
  }

  /** @internal The number of a label, or -1 if no tree has it. */
  labelNumber(label: string): number {
    return this.#findLabel(label);
  }

  /** @internal The trees that `keep` accepts, with the same label numbers. */
  filter(keep: (tree: number) => boolean): Forest {
    const label = new Int32Array(this.label.length);
    const parent = new Int32Array(this.label.length);
    const treeStart = [0];
    const classes: (string | undefined)[] = [];
    let length = 0;
    for (let tree = 0; tree < this.size; tree++) {
      if (!keep(tree)) continue;
      const shift = this.treeStart[tree] - length;
      for (let node = this.treeStart[tree]; node < this.treeStart[tree + 1]; node++) {
        label[length] = this.label[node];
        parent[length++] = this.parent[node] < 0 ? -1 : this.parent[node] - shift;
      }
      classes.push(this.classes[tree]);
      treeStart.push(length);
    }
    return new Forest(
      this.labels,
      label.slice(0, length),
      parent.slice(0, length),
      Int32Array.from(treeStart),
      classes,
    );
  }
}

/** @internal For each node of trees in preorder, the first node after its subtree. */
export function subtreeEnds(parent: Int32Array): Int32Array {
  const end = new Int32Array(parent.length);
  for (let node = parent.length - 1; node >= 0; node--) {
    end[node] ||= node + 1;
    if (parent[node] >= 0) end[parent[node]] ||= end[node];
  }
  return end;
}
