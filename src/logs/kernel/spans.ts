// Where the values that matter lie in the current line. Each has a slot, which the plan gives it.

export const SLOTS = 32;
export const NO_SLOT = -1;
/** No plan has the last slots. They get a wrapper's prefix, what stands before the clock, and what follows it. */
export const PREFIX = SLOTS - 3;
export const DATE = SLOTS - 2;
export const ZONE = SLOTS - 1;

const spans = memory.data(8 * SLOTS);
/** A bit for each slot that the line fills, and for each that holds an object of JSON. */
export let filled: u32 = 0;
export let nested: u32 = 0;

export function clearSpans(): void {
  filled = 0;
  nested = 0;
}

export function setSpan(slot: i32, start: usize, end: usize): void {
  if (slot === NO_SLOT) return;
  store<usize>(spans + 8 * slot, start);
  store<usize>(spans + 8 * slot, end, 4);
  filled |= 1 << slot;
}

export function setNested(slot: i32, start: usize): void {
  setSpan(slot, start, start);
  if (slot !== NO_SLOT) nested |= 1 << slot;
}

export function startOf(slot: i32): usize {
  return load<usize>(spans + 8 * slot);
}

export function endOf(slot: i32): usize {
  return load<usize>(spans + 8 * slot, 4);
}
