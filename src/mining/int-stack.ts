/** A growing array of 32-bit integers. Hot loops `reserve` room once and then use `items` directly. */
export class IntStack {
  items: Int32Array;
  length = 0;

  constructor(capacity = 1024) {
    this.items = new Int32Array(capacity);
  }

  /** Makes room for `extra` more items, and returns the array, which may be a new one. */
  reserve(extra: number): Int32Array {
    if (this.length + extra > this.items.length) {
      const larger = new Int32Array(Math.max(this.length + extra, this.items.length * 2));
      larger.set(this.view());
      this.items = larger;
    }
    return this.items;
  }

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  /** Pushes the numbers from `start` up to `end`. */
  pushRange(start: number, end: number): void {
    const items = this.reserve(end - start);
    let { length } = this;
    for (let value = start; value < end; value++) items[length++] = value;
    this.length = length;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}
