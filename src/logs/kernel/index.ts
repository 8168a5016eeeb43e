// Turns a block of lines into columns of numbers: for each line its clock, and the ids of its day, resource,
// referrer, user agent and client. Two lines with the same id have the same bytes in those fields, so the general
// reader has to read only the first. ../scan/plan.ts says which bytes those are, and ../scan/kernel.ts calls this.

import { find, findBelow, LINE_FEED, SPACE, TAB } from "./bytes";
import { addDuration, readClock } from "./clock";
import { addBytes, addNumber, LONGEST_KEY, startKey, Table } from "./intern";
import { cutJson, forgetKeys } from "./json";
import { clearSpans, endOf, filled, nested, SLOTS, startOf } from "./spans";
import { cutBySteps } from "./steps";

export { findIrregularRow } from "./rows";
export { setStepCount, steps } from "./steps";

const GROUPS = 5;
const DAY = 0;
const CLIENT = 4;
/** Slots that are not in a key as they stand. */
const CLOCK_BIT = 1 << GROUPS;
const DURATION_BIT = 2 << GROUPS;
const HASH: u8 = 0x23;
const LONGEST_LINE = LONGEST_KEY / 2;

export const BLOCK_BYTES: usize = (1 << 20) + 1;
export const BATCH_LINES = 2048;
export const block = heap.alloc(BLOCK_BYTES + 256);
/** Where each line starts in the block, and where the last one ends. */
export const starts = heap.alloc(4 * (BATCH_LINES + 1));
/** NaN for a line that is declined. */
export const clocks = heap.alloc(8 * BATCH_LINES);
export const ids = heap.alloc(4 * GROUPS * BATCH_LINES);
/** A bit for each group whose ids started afresh with the last batch. */
export let cleared = 0;

const tables = new StaticArray<Table>(GROUPS);
for (let group = 0; group < GROUPS; group++) tables[group] = new Table();
/** For each group, a bit for each of its slots. */
const members = new StaticArray<u32>(GROUPS);
const ranks = new StaticArray<i32>(SLOTS);
let clockSlots: u32 = 0;
let durationSlots: u32 = 0;
let isJson = false;
let allowsTabs = false;
let zoneVaries = false;
let durationUnit: u64 = 1;
let isStale = false;

/** Starts a new plan. Its steps and slots follow. */
export function configure(json: bool, tabs: bool, varies: bool, unit: f64): void {
  isJson = json;
  allowsTabs = tabs;
  zoneVaries = varies;
  durationUnit = <u64>unit;
  forgetKeys();
  members.fill(0);
  clockSlots = 0;
  durationSlots = 0;
  isStale = true;
}

/** `uses` has a bit for each group, one for the clock and one for a duration. The clock of the lowest rank is read. */
export function defineSlot(slot: i32, uses: i32, rank: i32): void {
  for (let group = 0; group < GROUPS; group++) if (uses & (1 << group)) members[group] |= 1 << slot;
  if (uses & CLOCK_BIT) clockSlots |= 1 << slot;
  if (uses & DURATION_BIT) durationSlots |= 1 << slot;
  ranks[slot] = rank;
}

/** Scans a batch of the block's lines from the byte `from` on, and gives their number. */
export function scan(from: usize, to: usize): i32 {
  cleared = 0;
  for (let group = 0; group < GROUPS; group++) {
    if (!isStale && !unchecked(tables[group]).isFull()) continue;
    tables[group].clear();
    cleared |= 1 << group;
  }
  isStale = false;

  let start = block + from;
  let count = 0;
  for (let hasRoom = true; hasRoom && count < BATCH_LINES && start < block + to; count++) {
    store<u32>(starts + 4 * count, <u32>(start - block));
    let end = findBelow(start, SPACE);
    while (allowsTabs && load<u8>(end) === TAB) end = findBelow(end + 1, SPACE);
    const isPlain = load<u8>(end) === LINE_FEED && end - start < LONGEST_LINE && load<u8>(start) !== HASH;
    if (!isPlain) end = find(end, LINE_FEED, LINE_FEED);
    clearSpans();
    const isCut = isPlain && (isJson ? cutJson(start, end) : cutBySteps(start, end));
    const clock = isCut && (filled & unchecked(members[CLIENT])) !== 0 ? keyOfDay() : Number.NaN;
    store<f64>(clocks + 8 * count, clock);
    if (!Number.isNaN(clock)) hasRoom = internGroups(ids + 4 * GROUPS * count);
    start = end + 1;
  }
  store<u32>(starts + 4 * count, <u32>(start - block));
  return count;
}

/** What a value means can depend on which others the line has, so every key starts with that. */
function startGroup(): void {
  startKey(((<u64>nested) << 32) | filled);
}

function addSlots(slots: u32): void {
  for (let left = slots & filled; left !== 0; left &= left - 1)
    addBytes(startOf(ctz(left)), endOf(ctz(left)));
}

/** Puts the key of the day together, and gives the clock. */
function keyOfDay(): f64 {
  let best = -1;
  for (let left = clockSlots & filled; left !== 0; left &= left - 1)
    if (best < 0 || unchecked(ranks[ctz(left)]) < unchecked(ranks[best])) best = ctz(left);
  if (best < 0) return Number.NaN;
  startGroup();
  addSlots(unchecked(members[DAY]) & ~(1 << best));
  for (let left = durationSlots & filled; left !== 0; left &= left - 1)
    addDuration(startOf(ctz(left)), endOf(ctz(left)), durationUnit);
  addNumber(best);
  return readClock(startOf(best), endOf(best), zoneVaries);
}

/** False once a table is full. */
function internGroups(output: usize): bool {
  let hasRoom = true;
  for (let group = 0; group < GROUPS; group++) {
    if (group !== DAY) {
      startGroup();
      addSlots(unchecked(members[group]));
    }
    const table = unchecked(tables[group]);
    store<u32>(output + 4 * group, table.intern());
    if (table.isFull()) hasRoom = false;
  }
  return hasRoom;
}
