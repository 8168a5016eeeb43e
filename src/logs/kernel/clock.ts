// Reads the part of a time that changes from line to line, and adds all the rest to the key. The general
// reader says once for each key what is to be added, so no month, zone or order of a date is known here.

import { COLON, COMMA, DOT, endOfDigits, find, isDigit, QUOTE, ZERO } from "./bytes";
import { addBytes, addNumber } from "./intern";

const LONGEST_TIME: usize = 64;
const LETTER_M: u8 = 0x6d;
const CAPITAL_M: u8 = 0x4d;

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

/** Milliseconds, or NaN. Where the zone may change within a day, the key holds the quarter of an hour. */
export function readClock(from: usize, to: usize, zoneVaries: bool): f64 {
  const quotes: usize = load<u8>(from) === QUOTE && load<u8>(to - 1) === QUOTE && to - from > 1 ? 1 : 0;
  const start = from + quotes;
  const end = to - quotes;
  if (end - start > LONGEST_TIME) return Number.NaN;
  addNumber(quotes);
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
  if (rest + 1 < end && load<u8>(rest) === DOT && isDigit(load<u8>(rest + 1))) {
    const digits = rest + 1;
    rest = min(endOfDigits(digits), end);
    for (let at = digits; at < digits + 6; at++)
      microseconds = microseconds * 10 + (at < rest ? load<u8>(at) - ZERO : 0);
  }
  const next = load<u8>(rest);
  if (rest < end && (next === COLON || next === COMMA || next === DOT || isDigit(next))) return Number.NaN;
  // A format may demand a fraction, or forbid it.
  addNumber(rest > colon + 6 ? 1 : 0);
  addBytes(start, colon - 2);
  addBytes(rest, end);
  // AM and PM do not add up with the hour either.
  if (zoneVaries || (rest < end && find(rest, LETTER_M, CAPITAL_M) < end)) addNumber(hour * 4 + minute / 15);
  return <f64>(((hour * 60 + minute) * 60 + second) * 1000) + <f64>microseconds / 1000;
}

/** Seconds down to nanoseconds since 1970, from 2001 to 2030, with the arithmetic of `TimeReader`. */
function readCount(start: usize, end: usize): f64 {
  const point = min(endOfDigits(start), end);
  const digits = point - start;
  if (digits < 10 || digits > 19 || digits % 3 !== 1 || twoDigits(start) - 10 > 8) return Number.NaN;
  addNumber(point < end ? 1 : 0);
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

/** Only the whole seconds of a duration matter. */
export function addDuration(from: usize, to: usize, unit: u64): void {
  const quotes: usize = load<u8>(from) === QUOTE && load<u8>(to - 1) === QUOTE && to - from > 1 ? 1 : 0;
  const start = from + quotes;
  const end = to - quotes;
  const point = min(endOfDigits(start), end);
  const isPlain = point === end || (load<u8>(point) === DOT && endOfDigits(point + 1) >= end);
  const isCounted = isPlain && point > start && end - start < 16;
  addNumber(isCounted ? numberOf(start, point) / unit : u64.MAX_VALUE);
  if (!isCounted) addBytes(from, to);
}
