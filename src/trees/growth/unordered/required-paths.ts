import { UP } from "../../search.js";
import type { Shapes } from "../../shapes.js";
import type { Occurrences } from "./occurrences.js";
import { NONE, type Prefix, type Siblings } from "./prefix.js";

/**
 * Among like siblings, a closed pattern holds each unbranched subtree as often as every occurrence has exactly that
 * one. (Whatever else sits there is a start of the same path, so the longest such sibling could be made whole.)
 * Without this rule, the search would try every subset of a list of pages that each lead to a page of their own.
 */
export class RequiredPaths {
  private readonly occurrences: Occurrences;
  private readonly shapes: Shapes;
  private readonly shapeOfRun = new WeakMap<Siblings, number>();

  constructor(occurrences: Occurrences) {
    this.occurrences = occurrences;
    this.shapes = occurrences.layout.trees.shapes;
  }

  /** For a step down: the first required path that its group still lacks, which the new node may not sort after. Or NONE. */
  first(step: Prefix): number {
    const { shape, groupStart, groupEnd } = this.occurrences.layout;
    const member = this.occurrences.nodes.items[step.list.start];
    if (groupEnd[member] - groupStart[member] === 1) return NONE;
    const present = new Map<number, number>();
    for (let run = step.node.earlier; run; run = run.before) present.set(this.pathOf(run), run.copies);
    for (let target = groupStart[member]; target < groupEnd[member]; target++) {
      if (target > groupStart[member] && shape[target] === shape[target - 1]) continue;
      const path = shape[target];
      if (this.isPath(path) && this.allHave(step, path, (present.get(path) ?? 0) + 1)) return path;
    }
    return NONE;
  }

  /** The rest of a path below its first node, or NONE. */
  rest(path: number): number {
    const { size, children, childStart } = this.shapes;
    return path === NONE || size.items[path] === 1 ? NONE : children.items[childStart.items[path]];
  }

  private isPath(shape: number): boolean {
    let nodes = 0;
    for (let node = shape; node !== NONE; node = this.rest(node)) nodes++;
    return nodes === this.shapes.size.items[shape];
  }

  private allHave({ list }: Prefix, path: number, copies: number): boolean {
    const { shape, groupStart, groupEnd } = this.occurrences.layout;
    const nodes = this.occurrences.nodes.items;
    // From the last, since the first occurrence is where the path was seen.
    for (let at = list.end - 1, done = NONE; at >= list.start; at--) {
      if (groupStart[nodes[at]] === done) continue;
      done = groupStart[nodes[at]];
      let count = 0;
      for (let target = done; target < groupEnd[nodes[at]] && count < copies; target++)
        if (shape[target] === path) count++;
      if (count < copies) return false;
    }
    return true;
  }

  /** The shape of a run's siblings if they are paths, else NONE. */
  private pathOf(run: Siblings): number {
    let path = this.shapeOfRun.get(run);
    if (path === undefined) {
      const { tokens } = this.occurrences;
      const { firstToken } = run.latest;
      const labels = tokens.subarray(firstToken, firstToken + run.size);
      const parents = labels.map((_, node) => node - 1);
      path = labels.includes(UP) ? NONE : this.shapes.shapeOfTree(labels, parents, 0, run.size);
      this.shapeOfRun.set(run, path);
    }
    return path;
  }
}
