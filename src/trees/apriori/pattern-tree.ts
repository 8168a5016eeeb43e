import { IntStack } from "../../search/int-stack.js";
import { compareBreadthFirst } from "../breadth-first.js";
import type { Shapes } from "../shapes.js";

/** A pattern in breadth-first canonical form: its last node, called its leg, and the pattern before that. */
export interface Form {
  readonly prefix: Form | undefined;
  /** The number of the node that the leg hangs from, counted breadth first, or -1 for a root. */
  readonly parent: number;
  readonly label: number;
}

const NOTHING = -1;

/** One form at a time, laid out so that legs can be tried on it. Nodes are numbered breadth first. */
export class PatternTree {
  readonly labels: number[] = [];
  readonly parents: number[] = [];
  readonly depths: number[] = [];
  private readonly children: number[][] = [];
  private readonly shapeAt: number[] = [];
  private readonly shapes: Shapes;
  private readonly siblings = new IntStack();

  constructor(shapes: Shapes) {
    this.shapes = shapes;
  }

  get size(): number {
    return this.labels.length;
  }

  get shape(): number {
    return this.shapeAt[0];
  }

  load(form: Form): void {
    const legs: Form[] = [];
    for (let leg: Form | undefined = form; leg; leg = leg.prefix) legs.push(leg);
    this.labels.length = this.parents.length = this.depths.length = this.children.length = 0;
    for (const { parent, label } of legs.reverse()) this.link(parent, label);
    for (let node = this.size - 1; node >= 0; node--) this.shapeAt[node] = this.shapeWith(node);
  }

  /** Adds a leg, if the result is in canonical form with that leg last. So no pattern is made twice. */
  tryLeg(parent: number, label: number): boolean {
    const { parents, labels, children } = this;
    if (parent < parents[this.size - 1]) return false;
    const leg = this.link(parent, label);
    for (let node = leg; node > 0; node = parents[node]) {
      if (parents[node - 1] === parents[node] && compareBreadthFirst(labels, children, node - 1, node) > 0) {
        this.unlink();
        return false;
      }
    }
    this.reshapeFrom(leg);
    return true;
  }

  dropLeg(): void {
    this.reshapeFrom(this.unlink());
  }

  /** For each node, a number that it shares with just those that an automorphism can map it to. */
  orbits(): number[] {
    const firstOfOrbit = new Map<number, number>();
    const orbits = [0];
    for (let node = 1; node < this.size; node++) {
      const key = this.shapeAt[node] * this.size + orbits[this.parents[node]];
      orbits.push(firstOfOrbit.get(key) ?? node);
      firstOfOrbit.set(key, orbits[node]);
    }
    return orbits;
  }

  /** The shapes with one node less: without a leaf, or without a root that has one child. Some may repeat. */
  *smallerShapes(): Generator<number> {
    const { parents, children, shapeAt } = this;
    if (children[0].length === 1) yield shapeAt[1];
    for (let leaf = this.size - 1; leaf > 0; leaf--) {
      if (children[leaf].length > 0) continue;
      if (parents[leaf - 1] === parents[leaf] && shapeAt[leaf - 1] === shapeAt[leaf]) continue;
      let shape = NOTHING;
      for (let node = leaf; node > 0; node = parents[node])
        shape = this.shapeWith(parents[node], node, shape);
      yield shape;
    }
  }

  private link(parent: number, label: number): number {
    const node = this.size;
    this.labels.push(label);
    this.parents.push(parent);
    this.depths.push(parent < 0 ? 0 : this.depths[parent] + 1);
    this.children.push([]);
    if (parent >= 0) this.children[parent].push(node);
    return node;
  }

  /** Takes off the last node, and returns its parent. */
  private unlink(): number {
    const parent = this.parents.pop() as number;
    this.labels.pop();
    this.depths.pop();
    this.children.pop();
    this.children[parent].pop();
    return parent;
  }

  private reshapeFrom(lowest: number): void {
    for (let node = lowest; node >= 0; node = this.parents[node]) this.shapeAt[node] = this.shapeWith(node);
  }

  /** The shape at `node`, if its child `replaced` had another shape or was not there. */
  private shapeWith(node: number, replaced = NOTHING, replacement = NOTHING): number {
    const { siblings } = this;
    siblings.length = 0;
    for (const child of this.children[node]) {
      const shape = child === replaced ? replacement : this.shapeAt[child];
      if (shape !== NOTHING) siblings.push(shape);
    }
    return this.shapes.shapeOf(this.labels[node], siblings.items, 0, siblings.length);
  }
}
