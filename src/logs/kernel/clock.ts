// Reads the part of a time that changes from line to line, and leaves all the rest to the key of the day. The general
// reader says once for each key what is to be added, so no month, zone or order of a date is known here.

import { COLON, COMMA, DOT, endOfDigits, find, isDigit, QUOTE, ZERO } from "./bytes";
import { DATE, endOf, setSpan, startOf, ZONE } from "./spans";

const LONGEST_TIME: usize = 64;
const LETTER_M: u8 = 0x6d;

/** What else belongs to the key, as the bits below. */
export let clockShape: u32 = 0;
const QUOTED = 1;
/** A format may demand a fraction, or forbid it. */
const FRACTION = 2;
const COUNT = 4;
const WHOLE = 8;
const DECIMAL_COMMA = 16;
const QUARTER = 32;

function numberOf(start: usize, end: usize): u64 {
  let value: u64 = 0;
  for (let at = start; at < end; at++) value = value * 10 + (load<u8>(at) - ZERO);
  return value;
}

/** 100 if they are not digits. */
function twoDigits(at: usize): u32 {
  const tens = <u32>load<u8>(at) - ZERO;
  const ones = <u32>load<u8>(at + 1) - ZERO;
  return tens > 9 || ones > 9 ? 100 : tens * 10 + ones;
}

/** Milliseconds. A time of another form is all key, so the general reader sees each of its values once. */
export function readTime(slot: i32, zoneVaries: bool, needsClock: bool): f64 {
  const clock = readClock(slot, zoneVaries);
  if (needsClock || !Number.isNaN(clock)) return clock;
  clockShape = WHOLE;
  setSpan(DATE, startOf(slot), endOf(slot));
  setSpan(ZONE, 0, 0);
  return 0;
}

/** Where the zone may change within a day, the key holds the quarter of an hour. */
function readClock(slot: i32, zoneVaries: bool): f64 {
  const quotes = quotesAround(slot);
  const start = startOf(slot) + quotes;
  const end = endOf(slot) - quotes;
  if (end - start > LONGEST_TIME) return Number.NaN;
  clockShape = <u32>quotes * QUOTED;
  let colon = find(start, COLON, COLON);
  if (colon >= end) return readCount(start, end);
  // The common log format has a colon after the year.
  if (colon >= start + 3 && isDigit(load<u8>(colon - 3))) colon += 3;
  if (colon < start + 2 || colon + 6 > end || load<u8>(colon) !== COLON || load<u8>(colon + 3) !== COLON)
    return Number.NaN;
  const hour = twoDigits(colon - 2);
  const minute = twoDigits(colon + 1);
  const second = twoDigits(colon + 4);
  if (hour > 23 || minute > 59 || second > 59) return Number.NaN;

  let rest = colon + 6;
  let microseconds: u64 = 0;
  if (rest + 1 < end && (load<u8>(rest) === DOT || load<u8>(rest) === COMMA) && isDigit(load<u8>(rest + 1))) {
    const digits = rest + 1;
    rest = min(endOfDigits(digits), end);
    for (let at = digits; at < digits + 6; at++)
      microseconds = microseconds * 10 + (at < rest ? load<u8>(at) - ZERO : 0);
  }
  const next = load<u8>(rest);
  if (rest < end && (next === COLON || next === COMMA || next === DOT || isDigit(next))) return Number.NaN;
  if (rest > colon + 6) clockShape |= load<u8>(colon + 6) === DOT ? FRACTION : DECIMAL_COMMA;
  setSpan(DATE, start, colon - 2);
  setSpan(ZONE, rest, end);
  // AM and PM do not add up with the hour either.
  if (zoneVaries || mayBeHalfDay(rest, end)) clockShape |= QUARTER * (1 + hour * 4 + minute / 15);
  return <f64>(((hour * 60 + minute) * 60 + second) * 1000) + <f64>microseconds / 1000;
}

function mayBeHalfDay(start: usize, end: usize): bool {
  const letters = i8x16.eq(v128.or(v128.load(start), i8x16.splat(0x20)), i8x16.splat(LETTER_M));
  return start + ctz(i8x16.bitmask(letters) | 0x10000) < end;
}

/** Seconds down to nanoseconds since 1970, from 2001 to 2030, with the arithmetic of `TimeReader`. */
function readCount(start: usize, end: usize): f64 {
  const point = min(endOfDigits(start), end);
  const digits = point - start;
  if (digits < 10 || digits > 19 || digits % 3 !== 1 || twoDigits(start) - 10 > 8) return Number.NaN;
  clockShape |= point < end ? COUNT | FRACTION : COUNT;
  setSpan(DATE, start, start);
  setSpan(ZONE, end, end);
  let count = <f64>numberOf(start, point);
  if (point < end) {
    const decimals = end - point - 1;
    if (digits > 13 || decimals < 1 || decimals > 9) return Number.NaN;
    if (load<u8>(point) !== DOT || endOfDigits(point + 1) < end) return Number.NaN;
    let scale: f64 = 1;
    for (let decimal: usize = 0; decimal < decimals; decimal++) scale *= 10;
    count += <f64>numberOf(point + 1, end) / scale;
  }
  return Math.round(count * (digits === 10 ? 1e6 : digits === 13 ? 1e3 : digits === 16 ? 1 : 1e-3)) / 1000;
}

/** All that matters of a duration; -1 if it is no plain number. */
export function wholeSeconds(slot: i32, unit: u64): i32 {
  const quotes = quotesAround(slot);
  const start = startOf(slot) + quotes;
  const end = endOf(slot) - quotes;
  const point = min(endOfDigits(start), end);
  const isPlain = point === end || (load<u8>(point) === DOT && endOfDigits(point + 1) >= end);
  if (!isPlain || point === start || end - start >= 16) return -1;
  return <i32>min<u64>(numberOf(start, point) / unit, i32.MAX_VALUE);
}

function quotesAround(slot: i32): usize {
  const start = startOf(slot);
  const end = endOf(slot);
  return end - start > 1 && load<u8>(start) === QUOTE && load<u8>(end - 1) === QUOTE ? 1 : 0;
}
