// Gives every line one line feed as its end, and drops NUL bytes.

import { LINE_FEED } from "./bytes";

const RETURN: u8 = 0x0d;

/** Works in place, and gives the new end. */
export function tidy(start: usize, end: usize): usize {
  store<u8>(end, 0);
  let to = start;
  for (let from = start; from < end; from++) {
    const odd = findReturnOrNul(from);
    memory.copy(to, from, odd - from);
    to += odd - from;
    from = odd;
    if (load<u8>(odd) === RETURN && load<u8>(odd + 1) !== LINE_FEED) store<u8>(to++, LINE_FEED);
  }
  return to;
}

function findReturnOrNul(start: usize): usize {
  let at = start;
  let found = 0;
  while (true) {
    const bytes = v128.load(at);
    found = i8x16.bitmask(v128.or(i8x16.eq(bytes, i8x16.splat(RETURN)), i8x16.eq(bytes, i8x16.splat(0))));
    if (found !== 0) break;
    at += 16;
  }
  return at + ctz(found);
}
