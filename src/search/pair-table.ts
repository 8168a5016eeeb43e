import { IntStack } from "./int-stack.js";

/**
 * Numbers pairs of integers in the order met, and counts the trees that have each.
 * It hashes into flat arrays, since a large log has more pairs than a `Map` can hold.
 */
export class PairTable {
  readonly first = new IntStack();
  readonly second = new IntStack();
  readonly support = new IntStack();
  private readonly lastTree = new IntStack();
  /** The number of a pair, or -1. At most half are taken. */
  private slots = new Int32Array(1 << 4).fill(-1);

  get size(): number {
    return this.first.length;
  }

  /** The number of a pair, or -1. */
  find(first: number, second: number): number {
    return this.slots[this.slotOf(first, second)];
  }

  /** Gives the pair's number. Trees must come one after another, and each counts `weight` times. */
  add(first: number, second: number, tree: number, weight = 1): number {
    const slot = this.slotOf(first, second);
    const pair = this.slots[slot];
    if (pair >= 0) {
      if (this.lastTree.items[pair] !== tree) this.support.items[pair] += weight;
      this.lastTree.items[pair] = tree;
      return pair;
    }
    this.slots[slot] = this.size;
    this.first.push(first);
    this.second.push(second);
    this.support.push(weight);
    this.lastTree.push(tree);
    if (2 * this.size > this.slots.length) this.grow();
    return this.size - 1;
  }

  supportOf(first: number, second: number): number {
    const pair = this.find(first, second);
    return pair < 0 ? 0 : this.support.items[pair];
  }

  private slotOf(first: number, second: number): number {
    const { slots } = this;
    const mixed = Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b);
    for (let slot = mixed ^ (mixed >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const pair = slots[slot];
      if (pair < 0 || (this.first.items[pair] === first && this.second.items[pair] === second)) return slot;
    }
  }

  private grow(): void {
    this.slots = new Int32Array(4 * this.slots.length).fill(-1);
    for (let pair = 0; pair < this.size; pair++)
      this.slots[this.slotOf(this.first.items[pair], this.second.items[pair])] = pair;
  }
}
