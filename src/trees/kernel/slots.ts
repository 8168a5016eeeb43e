import { Ints } from "../../search/kernel/ints";

/** An open-addressing index of numbered items, whose owner compares the items themselves. */
export class Slots {
  /** An item's number plus one, or 0 for a free slot. At most half are taken. */
  private slots: Ints = new Ints(1 << 10);
  private mask: i32 = (1 << 10) - 1;
  private readonly hashes: Ints = new Ints();

  /** The first slot to look at. */
  @inline
  first(hash: i32): i32 {
    return (hash ^ (hash >>> 15)) & this.mask;
  }

  @inline
  next(slot: i32): i32 {
    return (slot + 1) & this.mask;
  }

  /** The item in a slot, or -1 if it is free and the search ends. */
  @inline
  item(slot: i32): i32 {
    return this.slots[slot] - 1;
  }

  /** Adds the next item, and gives its number. */
  add(hash: i32): i32 {
    const item = this.hashes.push(hash);
    if (2 * item > this.mask) {
      this.mask = 4 * this.mask + 3;
      this.slots = new Ints(this.mask + 1);
      for (let known = 0; known < item; known++) this.place(known);
    }
    this.place(item);
    return item;
  }

  clear(): void {
    memory.fill(this.slots.data, 0, 4 * this.slots.length);
    this.hashes.length = 0;
  }

  private place(item: i32): void {
    let slot = this.first(this.hashes[item]);
    while (this.slots[slot] !== 0) slot = this.next(slot);
    this.slots[slot] = item + 1;
  }
}

export function mix(hash: i32, value: i32): i32 {
  return (hash ^ (hash >>> 15) ^ value) * 0x85ebca6b;
}
