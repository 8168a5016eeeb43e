// Numbers the distinct keys of one kind, in the order in which they come.

import { copy, equal } from "./bytes";

export const MOST_IDS: u32 = 1 << 15;
export const LONGEST_KEY: usize = 32 << 10;
const SLOTS: u32 = 2 * MOST_IDS;
const STORE_BYTES: usize = 3 << 20;
/** A slot holds the id plus one in its low half, and more of the hash in its high half. */
const ID_BITS: u32 = 0xffff;

/** The key that is being put together. */
const key = heap.alloc(LONGEST_KEY + 32);
let keyLength: usize = 0;

export function startKey(seed: u64): void {
  store<u64>(key, seed);
  keyLength = 8;
}

export function addNumber(value: u64): void {
  store<u64>(key + keyLength, value);
  keyLength += 8;
}

/** No line holds a NUL, so that ends each part. */
export function addBytes(start: usize, end: usize): void {
  copy(key + keyLength, start, end - start);
  keyLength += end - start + 1;
  store<u8>(key + keyLength - 1, 0);
}

function hashOfKey(): u64 {
  v128.store(key + keyLength, i8x16.splat(0));
  let low: u64 = keyLength;
  let high: u64 = 0;
  for (let at = key; at < key + keyLength; at += 16) {
    low = (rotl<u64>(low, 29) ^ load<u64>(at)) * 0x5bd1e995;
    high = (rotl<u64>(high, 31) ^ load<u64>(at, 8)) * 0x27d4eb2f;
  }
  const mixed = (low ^ rotl<u64>(high, 32)) * 0x5bd1e995;
  const again = (mixed ^ (mixed >> 32)) * 0x27d4eb2f;
  return again ^ (again >> 29);
}

export class Table {
  count: u32 = 0;
  private slots: usize = heap.alloc(4 * SLOTS);
  /** Where each id's key starts in `keys`, and where the last one ends. */
  private starts: usize = heap.alloc(4 * (MOST_IDS + 1));
  private keys: usize = heap.alloc(STORE_BYTES + 16);
  private last: u32 = 0;

  isFull(): bool {
    return this.count === MOST_IDS || load<usize>(this.starts + 4 * this.count) + LONGEST_KEY > STORE_BYTES;
  }

  clear(): void {
    if (this.count > 0) memory.fill(this.slots, 0, 4 * SLOTS);
    this.count = 0;
    this.last = 0;
  }

  /** The id of the key. The table must not be full. */
  intern(): u32 {
    // A field often has the value that it had in the line before.
    if (this.count > 0 && this.holds(this.last)) return this.last;
    const hash = <u32>hashOfKey();
    let slot = hash & (SLOTS - 1);
    let entry = load<u32>(this.slots + 4 * slot);
    while (entry !== 0 && ((entry ^ hash) > ID_BITS || !this.holds((entry & ID_BITS) - 1))) {
      slot = (slot + 1) & (SLOTS - 1);
      entry = load<u32>(this.slots + 4 * slot);
    }
    if (entry === 0) {
      const start = load<u32>(this.starts + 4 * this.count);
      copy(this.keys + start, key, keyLength);
      store<u32>(this.starts + 4 * ++this.count, start + <u32>keyLength);
      entry = (hash & ~ID_BITS) | this.count;
      store<u32>(this.slots + 4 * slot, entry);
    }
    this.last = (entry & ID_BITS) - 1;
    return this.last;
  }

  private holds(id: u32): bool {
    const start = load<u32>(this.starts + 4 * id);
    return (
      load<u32>(this.starts + 4 * id, 4) - start === <u32>keyLength &&
      equal(this.keys + start, key, keyLength)
    );
  }
}
