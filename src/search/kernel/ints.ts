// For the miners' kernels, in AssemblyScript. Its own `Array` makes a call for each store, which doubles their time.

/** The items of an `Ints`, until it grows. A hot loop keeps this in a local, which saves two loads an item. */
@unmanaged
export class Items {
  @inline
  @operator("[]")
  get(at: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * at);
  }

  @inline
  @operator("[]=")
  set(at: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + 4 * at, value);
  }
}

/** Records of an `@unmanaged` class, side by side. */
@unmanaged
export class Records<Record> {
  @inline
  @operator("[]")
  get(at: i32): Record {
    return changetype<Record>(changetype<usize>(this) + <usize>at * offsetof<Record>());
  }
}

/** A growing list of 32-bit integers, with no check of bounds. */
export class Ints {
  data: usize;
  length: i32;
  private capacity: i32;

  /** Starts with `length` zeros. */
  constructor(length: i32 = 0) {
    const capacity = max(length, 16);
    this.data = heap.alloc(4 * capacity);
    this.length = length;
    this.capacity = capacity;
    memory.fill(this.data, 0, 4 * length);
  }

  @inline
  @operator("[]")
  get(at: i32): i32 {
    return load<i32>(this.data + 4 * at);
  }

  @inline
  @operator("[]=")
  set(at: i32, value: i32): void {
    store<i32>(this.data + 4 * at, value);
  }

  @inline
  items(): Items {
    return changetype<Items>(this.data);
  }

  /** Gives the place of the new item. */
  @inline
  push(value: i32): i32 {
    const at = this.length;
    if (at === this.capacity) this.grow(at + 1);
    store<i32>(this.data + 4 * at, value);
    this.length = at + 1;
    return at;
  }

  /** Makes room for `length` items in all. */
  @inline
  reserve(length: i32): void {
    if (length > this.capacity) this.grow(length);
  }

  private grow(length: i32): void {
    this.capacity = max(length, 2 * this.capacity);
    this.data = heap.realloc(this.data, 4 * this.capacity);
  }
}
