// Looks over a block of a table for the lines that cannot be read without those before them.

import { COLON, digitsAt, LINE_FEED, QUOTE } from "./bytes";

/**
 * The start of the first line that leaves a quote open, or that may be a header because it has nothing like a
 * time, which is `/\d[\d:]\d\d/`; `end` if there is none.
 */
export function findIrregularRow(start: usize, end: usize): usize {
  for (let line = start; line < end; ) {
    let quotes = 0;
    let times = 0;
    let at = line;
    let feeds = 0;
    for (; feeds === 0; at += 16) {
      const bytes = v128.load(at);
      feeds = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(LINE_FEED)));
      const inLine = (feeds & -feeds) - 1;
      quotes ^= i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(QUOTE))) & inLine;
      if (times !== 0) continue;
      const second = v128.or(digitsAt(at + 1), i8x16.eq(v128.load(at + 1), i8x16.splat(COLON)));
      times =
        i8x16.bitmask(
          v128.and(v128.and(digitsAt(at), second), v128.and(digitsAt(at + 2), digitsAt(at + 3))),
        ) & inLine;
    }
    if (times === 0 || (popcnt(quotes) & 1) !== 0) return line;
    line = at - 15 + ctz(feeds);
  }
  return end;
}
