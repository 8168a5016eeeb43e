// Numbers the distinct keys of one kind, in the order in which they come. A key is known by its fingerprint alone,
// which saves copying and comparing it: two independent sums of NH (Black et al., "UMAC", CRYPTO 1999) under a random
// secret, so that no visitor can craft a collision. About one new key in 10^14 meets another's by chance.

import { endOf, SLOTS, startOf } from "./spans";

export const LONGEST_KEY: usize = 16 << 10;
const MOST_IDS: u32 = 1 << 15;
const ENTRIES: u32 = 2 * MOST_IDS;
/** An entry holds the id plus one in these bits, and the fingerprint in the others. */
const ID_BITS: u64 = 0xffff;
export const TABLE_BYTES: i32 = 8 * ENTRIES + 8;

/** Two vectors for each sixteen bytes of a key, in which every span is padded. The caller fills it. */
export const SECRET_BYTES: usize = 2 * (LONGEST_KEY + 16 * (SLOTS + 1));
export const secret = heap.alloc(SECRET_BYTES);
/** A load from `16 - n` on keeps the first `n` bytes. */
const masks = memory.data<i64>([-1, -1, 0, 0]);

/** Of the spans in `slots`, after the sixteen bytes of `head`. No line holds a NUL, so padding ends each span. */
export function fingerprint(head: v128, slots: u32): u64 {
  let one = i64x2.splat(0);
  let other = one;
  let bytes = head;
  let at: usize = 0;
  let rest: isize = -1;
  for (let key = secret, left = slots; ; key += 32) {
    const first = i32x4.add(bytes, v128.load(key));
    const second = i32x4.add(i32x4.shuffle(bytes, bytes, 2, 3, 0, 1), v128.load(key, 16));
    one = i64x2.add(one, i64x2.extmul_low_i32x4_u(first, second));
    other = i64x2.add(other, i64x2.extmul_high_i32x4_u(first, second));
    if (rest < 0) {
      if (left === 0) break;
      at = startOf(ctz(left));
      rest = endOf(ctz(left)) - at;
      left &= left - 1;
    }
    bytes = v128.and(v128.load(at), v128.load(masks + 16 - min<isize>(rest, 16)));
    at += 16;
    rest -= 16;
  }
  const sum = <u64>(i64x2.extract_lane(one, 0) + i64x2.extract_lane(one, 1));
  return rotl<u64>(sum, 32) ^ <u64>(i64x2.extract_lane(other, 0) + i64x2.extract_lane(other, 1));
}

// A table is the number of its ids, and then its entries.

export function hasRoom(table: usize, keys: u32): bool {
  return load<u32>(table) + keys <= MOST_IDS;
}

export function clear(table: usize): void {
  if (load<u32>(table) > 0) memory.fill(table, 0, TABLE_BYTES);
}

/** The id of a fingerprint. The table must have room. */
export function intern(table: usize, print: u64): u32 {
  let place = <u32>(print & ID_BITS);
  let entry = load<u64>(table + 8 * place, 8);
  while (entry !== 0 && (entry ^ print) > ID_BITS) {
    place = (place + 1) & (ENTRIES - 1);
    entry = load<u64>(table + 8 * place, 8);
  }
  if (entry !== 0) return <u32>(entry & ID_BITS) - 1;
  const id = load<u32>(table);
  store<u32>(table, id + 1);
  store<u64>(table + 8 * place, (print & ~ID_BITS) | (id + 1), 8);
  return id;
}
