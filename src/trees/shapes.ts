// Canonical forms by numbering equal subtrees bottom-up, after Aho, Hopcroft and Ullman (1974).

import { IntStack } from "../search/int-stack.js";
import { UP } from "./search.js";

/** The label of a shape that only bundles others. */
export const BUNDLE = -1;

/**
 * Every distinct unordered tree, once. Two trees are isomorphic exactly when their shape numbers are equal.
 * Children are kept in canonical order: the one that gives the least token string.
 */
export class Shapes {
  readonly label = new IntStack();
  /** The number of nodes. */
  readonly size = new IntStack();
  /** Shape `s` has the children from `children[childStart[s]]` up to `children[childStart[s + 1]]`. */
  readonly childStart = new IntStack();
  readonly children = new IntStack();
  private readonly hashes = new IntStack();
  /** Open addressing: a shape number plus one, or 0 for a free slot. */
  private slots = new Int32Array(1 << 10);

  constructor() {
    this.childStart.push(0);
  }

  get count(): number {
    return this.label.length;
  }

  /** The shape with this label over the shapes in `children[start..end)`, which it sorts in place. */
  shapeOf(label: number, children: Int32Array, start: number, end: number): number {
    if (end - start > 1) this.sort(children, start, end);
    let hash = Math.imul(label + 2, 0x9e3779b1);
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ children[at], 0x85ebca6b);
    hash ^= hash >>> 16;

    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = hash & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const shape = slots[slot] - 1;
      if (this.hashes.items[shape] !== hash || this.label.items[shape] !== label) continue;
      let known = this.childStart.items[shape];
      if (this.childStart.items[shape + 1] - known !== end - start) continue;
      let at = start;
      while (at < end && children[at] === this.children.items[known++]) at++;
      if (at === end) return shape;
    }
    return this.add(label, children, start, end, hash);
  }

  /** The shape of the tree that fills `start..end` of two preorder arrays. */
  shapeOfTree(label: ArrayLike<number>, parent: ArrayLike<number>, start: number, end: number): number {
    const finished = new Int32Array(end - start);
    const childCount = new Int32Array(end - start);
    let top = 0;
    for (let node = end - 1; node >= start; node--) {
      const first = top - childCount[node - start];
      finished[first] = this.shapeOf(label[node], finished, first, top);
      top = first + 1;
      if (node > start) childCount[parent[node] - start]++;
    }
    return finished[0];
  }

  /** The shape of a token string in which every node is closed. */
  shapeOfTokens(tokens: Int32Array): number {
    const finished = new Int32Array(tokens.length >> 1);
    const open: [label: number, firstChild: number][] = [];
    let top = 0;
    for (const token of tokens) {
      if (token !== UP) {
        open.push([token, top]);
        continue;
      }
      const [label, first] = open.pop() as [number, number];
      finished[first] = this.shapeOf(label, finished, first, top);
      top = first + 1;
    }
    return finished[0];
  }

  /** Whether no node of the shape has two children. */
  isPath(shape: number): boolean {
    const childStart = this.childStart.items;
    let node = shape;
    while (childStart[node + 1] - childStart[node] === 1) node = this.children.items[childStart[node]];
    return childStart[node + 1] === childStart[node];
  }

  /** Orders two shapes as their token strings. The first children that differ decide, so no stack is needed. */
  compare(first: number, second: number): number {
    const label = this.label.items;
    const childStart = this.childStart.items;
    const children = this.children.items;
    for (let a = first, b = second; a !== b; ) {
      if (label[a] !== label[b]) return label[a] - label[b];
      let inA = childStart[a];
      let inB = childStart[b];
      while (inA < childStart[a + 1] && inB < childStart[b + 1] && children[inA] === children[inB]) {
        inA++;
        inB++;
      }
      if (inA === childStart[a + 1]) return 1;
      if (inB === childStart[b + 1]) return -1;
      a = children[inA];
      b = children[inB];
    }
    return 0;
  }

  childrenOf(shape: number): Int32Array {
    return this.children.items.subarray(this.childStart.items[shape], this.childStart.items[shape + 1]);
  }

  /** The canonical token string, with every node closed. A bundle gives those of its members. */
  tokens(shape: number): number[] {
    const tokens: number[] = [];
    const pending = [shape];
    for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
      if (next === UP) {
        tokens.push(UP);
        continue;
      }
      if (this.label.items[next] !== BUNDLE) {
        tokens.push(this.label.items[next]);
        pending.push(UP);
      }
      const first = this.childStart.items[next];
      for (let at = this.childStart.items[next + 1] - 1; at >= first; at--)
        pending.push(this.children.items[at]);
    }
    return tokens;
  }

  private sort(shapes: Int32Array, start: number, end: number): void {
    if (end - start > 32) {
      shapes.subarray(start, end).sort((a, b) => this.compare(a, b));
      return;
    }
    const label = this.label.items;
    for (let next = start + 1; next < end; next++) {
      const shape = shapes[next];
      let at = next;
      for (; at > start; at--) {
        const before = shapes[at - 1];
        if ((label[before] - label[shape] || this.compare(before, shape)) <= 0) break;
        shapes[at] = before;
      }
      shapes[at] = shape;
    }
  }

  private add(label: number, children: Int32Array, start: number, end: number, hash: number): number {
    const shape = this.count;
    let size = label === BUNDLE ? 0 : 1;
    for (let at = start; at < end; at++) {
      this.children.push(children[at]);
      size += this.size.items[children[at]];
    }
    this.label.push(label);
    this.size.push(size);
    this.childStart.push(this.children.length);
    this.hashes.push(hash);
    if (this.count * 2 > this.slots.length) {
      this.slots = new Int32Array(this.slots.length * 4);
      for (let known = 0; known < shape; known++) this.place(known);
    }
    this.place(shape);
    return shape;
  }

  private place(shape: number): void {
    const mask = this.slots.length - 1;
    let slot = this.hashes.items[shape] & mask;
    while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
    this.slots[slot] = shape + 1;
  }
}
