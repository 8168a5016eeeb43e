/** A growing array of 32-bit integers. Hot loops `reserve` room once and then use `items` directly. */
export class IntStack {
  items: Int32Array;
  length = 0;

  constructor(capacity = 16) {
    this.items = new Int32Array(capacity);
  }

  /** Makes room for `extra` more items, and returns the array, which may be a new one. */
  reserve(extra: number): Int32Array {
    if (this.length + extra > this.items.length)
      this.items = enlarged(this.items, this.length + extra, this.length);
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

/** An array with room for `length` items, and at least twice as long, that starts with the first `kept` of these. */
export function enlarged(items: Int32Array, length: number, kept = items.length): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(Math.max(length, 2 * items.length));
  larger.set(items.subarray(0, kept));
  return larger;
}
