// Searches and compares sixteen bytes at a time. Every buffer has room for that after its end.

export const TAB: u8 = 0x09;
export const LINE_FEED: u8 = 0x0a;
export const SPACE: u8 = 0x20;
export const QUOTE: u8 = 0x22;
export const APOSTROPHE: u8 = 0x27;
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

/** 0xff for each of sixteen bytes that is a digit. */
export function digitsAt(at: usize): v128 {
  return i8x16.le_u(i8x16.sub(v128.load(at), i8x16.splat(ZERO)), i8x16.splat(9));
}

export function endOfDigits(start: usize): usize {
  let at = start;
  let found = 0;
  while (true) {
    found = i8x16.bitmask(inline.always(digitsAt(at))) ^ 0xffff;
    if (found !== 0) break;
    at += 16;
  }
  return at + ctz(found);
}

/** The first of two bytes, or else the end of the line. */
export function find(start: usize, one: u8, other: u8): usize {
  const ones = i8x16.splat(one);
  const others = i8x16.splat(other);
  const feeds = i8x16.splat(LINE_FEED);
  let at = start;
  let found = 0;
  while (true) {
    const low = inline.always(anyOf(v128.load(at), ones, others, feeds));
    found = low | (inline.always(anyOf(v128.load(at, 16), ones, others, feeds)) << 16);
    if (found !== 0) break;
    at += 32;
  }
  return at + ctz(found);
}

function anyOf(bytes: v128, a: v128, b: v128, c: v128): i32 {
  return i8x16.bitmask(v128.or(v128.or(i8x16.eq(bytes, a), i8x16.eq(bytes, b)), i8x16.eq(bytes, c)));
}

/** The first control character, which is the end of the line at the latest. */
export function findControl(start: usize): usize {
  const limit = i8x16.splat(SPACE - 1);
  let at = start;
  let found = 0;
  while (true) {
    const low = i8x16.bitmask(i8x16.le_u(v128.load(at), limit));
    found = low | (i8x16.bitmask(i8x16.le_u(v128.load(at, 16), limit)) << 16);
    if (found !== 0) break;
    at += 32;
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
