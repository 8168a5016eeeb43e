// Numbers labels straight from their bytes. The caller makes the strings at the end, all at once.

import { Ints } from "../../search/kernel/ints";
import { Slots } from "./slots";

const LF: u8 = 0x0a;
const GOLDEN_RATIO: u64 = ((<u64>0x9e3779b9) << 32) | 0x7f4a7c15;

/** A cache of the labels that fit in a word, as those in files for other miners do: the word, then the number. */
const SHORT_LABEL_BITS = 14;
const shortLabels = heap.alloc(16 << SHORT_LABEL_BITS);

const slots = new Slots();
/** The bytes of each label, and a line feed. */
export let texts: usize = heap.alloc(1 << 12);
let capacity: i32 = 1 << 12;
/** Where each label starts in `texts`, and where the next one will. */
export const textStart = new Ints(1);

export function forgetLabels(): void {
  for (let label = 0; label + 1 < textStart.length; label++) {
    const length = textStart[label + 1] - textStart[label] - 1;
    if (length <= 8) store<u64>(entryOf(word(texts + textStart[label], length)), 0);
  }
  slots.clear();
  textStart.length = 1;
}

function entryOf(text: u64): usize {
  return shortLabels + 16 * <usize>((text * GOLDEN_RATIO) >> (64 - SHORT_LABEL_BITS));
}

/** Up to 8 of the bytes that are `left`, with zeros after them. */
function word(at: usize, left: i32): u64 {
  return left >= 8 ? load<u64>(at) : load<u64>(at) & (((<u64>1) << ((<u64>left) << 3)) - 1);
}

export function labelNumber(start: usize, length: i32): i32 {
  if (length > 8) return findOrAdd(start, length);
  const text = word(start, length);
  const entry = entryOf(text);
  if (load<u64>(entry) !== text) {
    store<u64>(entry, text);
    store<i32>(entry, findOrAdd(start, length), 8);
  }
  return load<i32>(entry, 8);
}

function findOrAdd(start: usize, length: i32): i32 {
  let wide: u64 = 0;
  for (let at = 0; at < length; at += 8)
    wide = (rotl(wide, 29) ^ word(start + at, length - at)) * GOLDEN_RATIO;
  const hash = <i32>(wide >> 32);
  for (let slot = slots.first(hash); slots.item(slot) >= 0; slot = slots.next(slot)) {
    const label = slots.item(slot);
    if (textStart[label + 1] - textStart[label] !== length + 1) continue;
    const known = texts + textStart[label];
    let at = 0;
    while (at < length && word(start + at, length - at) === word(known + at, length - at)) at += 8;
    if (at >= length) return label;
  }
  addText(start, length);
  return slots.add(hash);
}

function addText(start: usize, length: i32): void {
  const used = textStart[textStart.length - 1];
  if (used + length + 16 > capacity) {
    capacity = 2 * (used + length + 16);
    texts = heap.realloc(texts, capacity);
  }
  memory.copy(texts + used, start, length);
  store<u8>(texts + used + length, LF);
  textStart.push(used + length + 1);
}

/** Replaces each of `count` label numbers by its entry in `ranks`. */
export function renumber(labels: usize, count: i32, ranks: usize): void {
  for (let at = labels; at < labels + 4 * count; at += 4)
    store<i32>(at, load<i32>(ranks + 4 * load<i32>(at)));
}
