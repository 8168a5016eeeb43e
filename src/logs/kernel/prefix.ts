// Steps over what syslog or a container runtime writes before each line. That belongs to the key of the day, with
// zeros for its digits, so the general reader checks each shape of it once.

import { DECLINED, digitsAt, find, LINE_FEED, SPACE, ZERO } from "./bytes";
import { PREFIX, setSpan } from "./spans";

const LONGEST_PREFIX: usize = 512;
const shape = memory.data(<i32>LONGEST_PREFIX + 32);

export function endOfPrefix(start: usize, words: i32): usize {
  let end = start;
  for (let word = 0; word < words; word++) {
    end = find(end, SPACE, SPACE);
    if (load<u8>(end) === LINE_FEED) return DECLINED;
    while (load<u8>(end) === SPACE) end++;
  }
  const length = end - start;
  if (length > LONGEST_PREFIX) return DECLINED;
  for (let at: usize = 0; at < length; at += 16)
    v128.store(shape + at, v128.bitselect(i8x16.splat(ZERO), v128.load(start + at), digitsAt(start + at)));
  setSpan(PREFIX, shape, shape + length);
  return end;
}
