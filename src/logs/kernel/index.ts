// Turns a block of lines into columns of numbers: for each line its clock, and the ids of its day, resource,
// referrer, user agent and client. Two lines with the same id have the same bytes in those fields, so the general
// reader has to read only the first. ../scan/plan.ts says which bytes those are, and ../scan/kernel.ts calls this.

import { DECLINED, find, findControl, LINE_FEED, TAB } from "./bytes";
import { clockShape, readTime, wholeSeconds } from "./clock";
import { clear, fingerprint, hasRoom, intern, LONGEST_KEY, TABLE_BYTES } from "./intern";
import { cutJson, forgetKeys } from "./json";
import { endOfPrefix } from "./prefix";
import { clearSpans, DATE, filled, nested, PREFIX, SLOTS, ZONE } from "./spans";
import { cutBySteps, cutsByTrial } from "./steps";

export { SECRET_BYTES, secret } from "./intern";
export { findIrregularRow } from "./rows";
export { setStepCount, steps } from "./steps";
export { tidy } from "./tidy";

const GROUPS = 5;
const DAY = 0;
const CLIENT = 4;
/** Slots that are not in a key as they stand. */
const CLOCK_BIT = 1 << GROUPS;
const DURATION_BIT = 2 << GROUPS;
const HASH: u8 = 0x23;

export const BLOCK_BYTES: usize = (1 << 20) + 1;
const BATCH_LINES = 1024;
export const block = heap.alloc(BLOCK_BYTES + 256);
/** Where each line starts in the block, and where the last one ends. */
export const starts = heap.alloc(4 * (BATCH_LINES + 1));
/** NaN for a line that is declined. */
export const clocks = heap.alloc(8 * BATCH_LINES);
export const ids = heap.alloc(4 * GROUPS * BATCH_LINES);
/** A bit for each group whose ids started afresh with the last batch. */
export let cleared = 0;

const prints = heap.alloc(8 * GROUPS * BATCH_LINES);
const tables = heap.alloc(GROUPS * TABLE_BYTES);
/** For each group, a bit for each of its slots. */
const members = memory.data(4 * GROUPS);
const ranks = memory.data(4 * SLOTS);
let clockSlots: u32 = 0;
let durationSlots: u32 = 0;
let prefixWords = 0;
let isJson = false;
let allowsTabs = false;
let zoneVaries = false;
let durationUnit: u64 = 1;
let isStale = false;

/** Starts a new plan. Its steps and slots follow. */
export function configure(words: i32, json: bool, tabs: bool, varies: bool, unit: f64): void {
  prefixWords = words;
  isJson = json;
  allowsTabs = tabs;
  zoneVaries = varies;
  durationUnit = <u64>unit;
  forgetKeys();
  memory.fill(members, 0, 4 * GROUPS);
  clockSlots = 0;
  durationSlots = 0;
  forgetIds();
}

export function forgetIds(): void {
  isStale = true;
}

/** `uses` has a bit for each group, one for the clock and one for a duration. The clock of the lowest rank is read. */
export function defineSlot(slot: i32, uses: i32, rank: i32): void {
  for (let group = 0; group < GROUPS; group++)
    if (uses & (1 << group)) store<u32>(members + 4 * group, load<u32>(members + 4 * group) | (1 << slot));
  if (uses & CLOCK_BIT) clockSlots |= 1 << slot;
  if (uses & DURATION_BIT) durationSlots |= 1 << slot;
  store<i32>(ranks + 4 * slot, rank);
}

/** Scans a batch of the block's lines from the byte `from` on, and gives their number. */
export function scan(from: usize, to: usize): i32 {
  cleared = 0;
  for (let group = 0; group < GROUPS; group++) {
    if (!isStale && hasRoom(tableOf(group), BATCH_LINES)) continue;
    clear(tableOf(group));
    cleared |= 1 << group;
  }
  isStale = false;

  let start = block + from;
  let count = 0;
  for (; count < BATCH_LINES && start < block + to; count++) {
    store<u32>(starts + 4 * count, <u32>(start - block));
    let end = findControl(start);
    while (allowsTabs && load<u8>(end) === TAB) end = findControl(end + 1);
    const isPlain = load<u8>(end) === LINE_FEED && end - start < LONGEST_KEY && load<u8>(start) !== HASH;
    if (!isPlain) end = find(end, LINE_FEED, LINE_FEED);
    clearSpans();
    const bare = isPlain && prefixWords > 0 ? endOfPrefix(start, prefixWords) : start;
    const isCut = isPlain && bare !== DECLINED && (isJson ? cutJson(bare, end) : cutBySteps(bare, end));
    store<f64>(clocks + 8 * count, isCut ? readSpans(prints + 8 * GROUPS * count) : Number.NaN);
    start = end + 1;
  }
  store<u32>(starts + 4 * count, <u32>(start - block));
  internBatch(count);
  return count;
}

function tableOf(group: i32): usize {
  return tables + group * TABLE_BYTES;
}

function membersOf(group: i32): u32 {
  return load<u32>(members + 4 * group) & filled;
}

/** Gives the line's clock, and writes the fingerprint of each group. */
function readSpans(output: usize): f64 {
  let best = -1;
  for (let left = clockSlots & filled; left !== 0; left &= left - 1)
    if (best < 0 || load<i32>(ranks + 4 * ctz(left)) < load<i32>(ranks + 4 * best)) best = ctz(left);
  if (best < 0 || membersOf(CLIENT) === 0) return Number.NaN;
  // What a value means can depend on which others the line has, so every key starts with that.
  const head = i32x4(filled, nested, 0, 0);
  for (let group = DAY + 1; group < GROUPS; group++)
    store<u64>(output + 8 * group, inline.always(fingerprint(head, membersOf(group))));

  const durations = durationSlots & filled;
  const seconds = popcnt(durations) === 1 ? wholeSeconds(ctz(durations), durationUnit) : -1;
  const slots =
    (membersOf(DAY) & ~(1 << best)) |
    (seconds < 0 ? durations : 0) |
    (filled & (1 << PREFIX)) |
    (1 << DATE) |
    (1 << ZONE);
  const clock = readTime(best, zoneVaries, cutsByTrial);
  const dayHead = i32x4.replace_lane(i32x4.replace_lane(head, 2, clockShape * SLOTS + best), 3, seconds);
  store<u64>(output + 8 * DAY, inline.always(fingerprint(dayHead, slots)));
  return clock;
}

/** A pass of its own, so that the processor waits for many entries at once. */
function internBatch(lines: i32): void {
  for (let line = 0; line < lines; line++) {
    if (Number.isNaN(load<f64>(clocks + 8 * line))) continue;
    for (let group = 0, at = GROUPS * line; group < GROUPS; group++, at++)
      store<u32>(ids + 4 * at, intern(tableOf(group), load<u64>(prints + 8 * at)));
  }
}
