import type { Budget } from "../../../search/budget.js";
import { IntStack } from "../../../search/int-stack.js";
import type { WeightedForest } from "../../reduced/weighted-forest.js";
import { type Found, UP } from "../../search.js";

/** In place of the position after a pattern node, for those on the rightmost path. */
const OPEN = -1;

/**
 * Lists the ways in which a tree can add one node to an ordered induced pattern: a leaf before any token, or a
 * root before them all. Each is one number, made of the position and the label. Pattern nodes go by the position
 * of their label.
 */
export class Insertions {
  private readonly forest: WeightedForest;
  private readonly budget: Budget;
  /** 1 for each data node that has an elder sibling of its own label. */
  private readonly hasElderTwin: Uint8Array;
  private readonly tokens: number[] = [];
  /** For each pattern node, the position after its step up. */
  private readonly after: number[] = [];
  private readonly rightmostPath: number[] = [];
  private length = 0;
  private found: number[] = [];
  private readonly pending: number[] = [];
  private readonly children = new IntStack();
  private readonly targets = new IntStack();
  private readonly latest = new IntStack();
  private readonly trail: number[] = [];

  constructor(forest: WeightedForest, budget: Budget) {
    this.forest = forest;
    this.budget = budget;
    const { label, end } = forest;
    this.hasElderTwin = new Uint8Array(label.length);
    const seenUnder = new Int32Array(forest.labelCount).fill(-1);
    for (let node = 0; node < label.length; node++) {
      for (let child = node + 1; child < end[node]; child = end[child]) {
        if (seenUnder[label[child]] === node) this.hasElderTwin[child] = 1;
        seenUnder[label[child]] = node;
      }
    }
  }

  /** Takes up a pattern, for `before`. */
  load({ tokens, length }: Found): void {
    const { after, rightmostPath } = this;
    rightmostPath.length = 0;
    for (let at = 0; at < length; at++) {
      this.tokens[at] = tokens[at];
      after[at] = OPEN;
      if (tokens[at] === UP) after[rightmostPath.pop() as number] = at + 1;
      else rightmostPath.push(at);
    }
    this.length = length;
  }

  /** Closes the pattern's rightmost path, for `anywhere`. Returns the number of edges on it. */
  closePath(): number {
    const depth = this.rightmostPath.length - 1;
    for (const node of this.rightmostPath.reverse()) {
      this.tokens[this.length++] = UP;
      this.after[node] = this.length;
    }
    return depth;
  }

  /** The insertions before the pattern's last node that leave it on the data node `last`. Some may repeat. */
  before(last: number): number[] {
    const { parent } = this.forest;
    this.found = [];
    let node = last;
    for (let depth = this.rightmostPath.length - 2; depth >= 0; depth--, node = parent[node]) {
      this.visit(this.rightmostPath[depth], parent[node], node);
    }
    return this.finish(node);
  }

  /** The insertions that leave the pattern's root on the data node `root`. Some may repeat. */
  anywhere(root: number): number[] {
    this.found = [];
    this.pending.push(0, root);
    return this.finish(root);
  }

  private finish(root: number): number[] {
    const { pending } = this;
    const { label, parent, end } = this.forest;
    if (parent[root] >= 0) this.found.push(label[parent[root]]);
    while (pending.length > 0) {
      const node = pending.pop() as number;
      this.visit(pending.pop() as number, node, end[node]);
    }
    return this.found;
  }

  /**
   * The closed children of `pattern` are known to fit children of `node` before `limit`, their targets.
   * Whatever lies between the earliest target of one and the latest target of the next can be inserted.
   */
  private visit(pattern: number, node: number, limit: number): void {
    const { tokens, after, found } = this;
    const { label, end, labelCount } = this.forest;
    this.children.length = this.targets.length = 0;
    let position = pattern + 1;
    for (; tokens[position] !== UP && after[position] !== OPEN; position = after[position]) {
      this.children.push(position);
    }
    const count = this.children.length;
    this.children.push(position);
    for (let target = node + 1; target < limit; target = end[target]) this.targets.push(target);
    const children = this.children.items;
    const targets = this.targets.items;
    const latest = this.latestTargets(count);

    for (let index = 0, first = 0; index <= count; index++) {
      const child = children[index];
      for (let at = first; at < latest[index]; at++) found.push(child * labelCount + label[targets[at]]);
      this.budget.spend(latest[index] - first + 1);
      if (index === count) break;
      for (let at = latest[index], from = first; at >= from; at--) {
        if (at < latest[index] && !this.fits(child, targets[at])) continue;
        if (2 * (end[targets[at]] - targets[at]) > after[child] - child)
          this.pending.push(child, targets[at]);
        first = at + 1;
      }
    }
  }

  private latestTargets(count: number): Int32Array {
    const { tokens, hasElderTwin } = this;
    const { label } = this.forest;
    const latest = this.latest.reserve(count + 1);
    let at = this.targets.length;
    latest[count] = at;
    for (let index = count - 1; index >= 0; index--) {
      const child = this.children.items[index];
      // Some target fits, so the last one left of the right label needs no test.
      for (at--; at > index; at--) {
        const target = this.targets.items[at];
        if (label[target] === tokens[child] && (!hasElderTwin[target] || this.fits(child, target))) break;
      }
      latest[index] = at;
    }
    return latest;
  }

  /** Whether a closed subtree of the pattern fits at a data node. Each child takes the first target that it can. */
  private fits(pattern: number, node: number): boolean {
    const { tokens, after, trail } = this;
    const { label, parent, end } = this.forest;
    if (label[node] !== tokens[pattern]) return false;
    this.budget.spend(end[node] - node);
    trail.length = 0;
    let position = pattern + 1;
    let open = node;
    for (let target = node + 1; ; ) {
      const isDone = tokens[position] === UP;
      if (isDone || target === end[open]) {
        if (open === node) return isDone;
        const child = trail.pop() as number;
        position = isDone ? position + 1 : child;
        target = end[open];
        open = parent[open];
      } else if (
        label[target] === tokens[position] &&
        2 * (end[target] - target) >= after[position] - position
      ) {
        trail.push(position++);
        open = target++;
      } else {
        target = end[target];
      }
    }
  }
}
