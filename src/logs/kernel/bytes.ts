// Searches, compares and copies sixteen bytes at a time. Every buffer has that much room after its end.

export const TAB: u8 = 0x09;
export const LINE_FEED: u8 = 0x0a;
export const SPACE: u8 = 0x20;
export const QUOTE: u8 = 0x22;
export const COMMA: u8 = 0x2c;
export const DASH: u8 = 0x2d;
export const DOT: u8 = 0x2e;
export const ZERO: u8 = 0x30;
export const COLON: u8 = 0x3a;
export const BACKSLASH: u8 = 0x5c;

/** What a function that gives a place gives for a line that is left to the general reader. */
export const DECLINED: usize = 0;

export function isDigit(byte: u8): bool {
  return <u32>byte - ZERO < 10;
}

export function endOfDigits(start: usize): usize {
  let at = start;
  while (isDigit(load<u8>(at))) at++;
  return at;
}

/** The first of two bytes, or else the end of the line. */
export function find(start: usize, one: u8, other: u8): usize {
  let at = start;
  let found = 0;
  while (true) {
    const bytes = v128.load(at);
    const either = v128.or(i8x16.eq(bytes, i8x16.splat(one)), i8x16.eq(bytes, i8x16.splat(other)));
    found = i8x16.bitmask(v128.or(either, i8x16.eq(bytes, i8x16.splat(LINE_FEED))));
    if (found !== 0) break;
    at += 16;
  }
  return at + ctz(found);
}

/** The first byte below `limit`, which must lie above the line feed. */
export function findBelow(start: usize, limit: u8): usize {
  let at = start;
  let found = 0;
  while (true) {
    found = i8x16.bitmask(i8x16.lt_u(v128.load(at), i8x16.splat(limit)));
    if (found !== 0) break;
    at += 16;
  }
  return at + ctz(found);
}

/** The first byte that is a space, a control character or outside ASCII. */
export function endOfVisible(start: usize): usize {
  let at = start;
  let found = 0;
  while (true) {
    found = i8x16.bitmask(i8x16.le_s(v128.load(at), i8x16.splat(SPACE)));
    if (found !== 0) break;
    at += 16;
  }
  return at + ctz(found);
}

export function equal(one: usize, other: usize, length: usize): bool {
  let at: usize = 0;
  for (; at + 16 < length; at += 16)
    if (v128.any_true(v128.xor(v128.load(one + at), v128.load(other + at)))) return false;
  const differing = i8x16.bitmask(i8x16.ne(v128.load(one + at), v128.load(other + at)));
  return <usize>ctz(differing | 0x10000) >= length - at;
}

export function copy(to: usize, from: usize, length: usize): void {
  for (let at: usize = 0; at < length; at += 16) v128.store(to + at, v128.load(from + at));
}
