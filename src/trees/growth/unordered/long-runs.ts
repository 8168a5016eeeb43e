// A run is an unbranched path of one label, as paging through a list gives. A pattern has about n occurrences in a
// run of n nodes, at each of n steps. But in a closed pattern a long run is as long as some run of the data, or else
// it could grow at its free end. So only the order of the lengths matters, and the search can use their ranks.

import { type DistinctTrees, smallestFirst } from "../../reduced/distinct-trees.js";
import { type Found, UP } from "../../search.js";
import { BUNDLE, Shapes } from "../../shapes.js";

/** Runs up to this length cost too little to be worth shortening. */
const SHORT = 32;

/** The runs of one label. Lengths up to `kept` are unchanged, and `longer[i]` becomes `kept + 1 + i`. */
interface Lengths {
  kept: number;
  longer: number[];
}

/** Trees with their long runs shortened, whose closed and maximal patterns correspond to those of the originals. */
export class LongRuns {
  readonly trees: DistinctTrees;
  /** The labels with a long path that branches, which cannot be shortened. */
  readonly branching = new Set<number>();
  private readonly byLabel = new Map<number, Lengths>();
  /** For each shape, the most nodes on a path of its own label down from its root. */
  private readonly height: Int32Array;
  /** 1 for each shape in which such a path passes a node with two children, so that it is no run. */
  private readonly branches: Uint8Array;

  constructor(trees: DistinctTrees) {
    const { shapes } = trees;
    this.height = new Int32Array(shapes.count);
    this.branches = new Uint8Array(shapes.count);
    if (this.measure(shapes) > SHORT) this.collectLengths(shapes);
    this.trees = this.byLabel.size > 0 ? this.shorten(trees) : trees;
  }

  /** A pattern of the shortened trees, as it is in the original ones. */
  restore(found: Found): Found {
    if (this.byLabel.size === 0 || found.size <= SHORT) return found;
    const tokens: number[] = [];
    /** For each open node, how many nodes it stands for. */
    const open: number[] = [];
    let size = 0;
    for (let at = 0, run = 0; at < found.length; at++) {
      const token = found.tokens[at];
      let copies = 1;
      if (token === UP) {
        copies = open.pop() as number;
      } else {
        run = at > 0 && found.tokens[at - 1] === token ? run + 1 : 1;
        const { kept = run, longer = [] } = this.byLabel.get(token) ?? {};
        if (run > kept) copies = longer[run - kept - 1] - (longer[run - kept - 2] ?? kept);
        open.push(copies);
        size += copies;
      }
      for (; copies > 0; copies--) tokens.push(token);
    }
    return { tokens, length: tokens.length, size, support: found.support };
  }

  /** Fills in `height` and `branches`, and returns the greatest height. Children are numbered before parents. */
  private measure(shapes: Shapes): number {
    const { height, branches } = this;
    const label = shapes.label.items;
    const childStart = shapes.childStart.items;
    const children = shapes.children.items;
    let greatest = 0;
    for (let shape = 0; shape < height.length; shape++) {
      height[shape] = 1;
      for (let at = childStart[shape]; at < childStart[shape + 1]; at++) {
        const child = children[at];
        if (label[child] !== label[shape]) continue;
        height[shape] = Math.max(height[shape], height[child] + 1);
        branches[shape] = childStart[shape + 1] - childStart[shape] > 1 ? 1 : branches[child];
        greatest = Math.max(greatest, height[shape]);
      }
    }
    return greatest;
  }

  /** Only runs that are longer than every branching path of their label can change. */
  private collectLengths(shapes: Shapes): void {
    const { height, branches } = this;
    const label = shapes.label.items;
    const kept = new Map<number, number>();
    const lengths = new Map<number, Set<number>>();
    for (let shape = 0; shape < height.length; shape++) {
      if (branches[shape] && height[shape] > (kept.get(label[shape]) ?? SHORT))
        kept.set(label[shape], height[shape]);
      for (const child of shapes.childrenOf(shape)) {
        if (height[child] > SHORT && label[child] !== label[shape] && label[child] !== BUNDLE)
          lengths.set(label[child], (lengths.get(label[child]) ?? new Set<number>()).add(height[child]));
      }
    }
    for (const own of kept.keys()) this.branching.add(own);
    for (const [own, all] of lengths) {
      const most = kept.get(own) ?? SHORT;
      const longer = [...all].filter((length) => length > most).sort((a, b) => a - b);
      if (longer.length > 0) this.byLabel.set(own, { kept: most, longer });
    }
  }

  private shorten({ shapes, bundles, weight }: DistinctTrees): DistinctTrees {
    const shortened = new Shapes();
    const newShape = new Int32Array(shapes.count);
    const ranked = new Map([...this.byLabel].map(([label, { longer }]) => [label, new Set(longer)]));
    for (let shape = 0; shape < newShape.length; shape++) {
      const label = shapes.label.items[shape];
      const height = this.height[shape];
      const children = shapes.childrenOf(shape).map((child) => newShape[child]);
      const isDropped = height > (this.byLabel.get(label)?.kept ?? height) && !ranked.get(label)?.has(height);
      newShape[shape] = isDropped ? children[0] : shortened.shapeOf(label, children, 0, children.length);
    }
    return smallestFirst(
      shortened,
      bundles.map((bundle) => newShape[bundle]),
      weight,
    );
  }
}
