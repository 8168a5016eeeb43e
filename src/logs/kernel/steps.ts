// Cuts a line by a list of steps, each of which takes one value and the fixed text after it.
// A step declines wherever the general reader might cut otherwise.

import {
  APOSTROPHE,
  BACKSLASH,
  COLON,
  COMMA,
  DASH,
  DECLINED,
  DOT,
  endOfDigits,
  endOfVisible,
  equal,
  find,
  isDigit,
  LINE_FEED,
  QUOTE,
  SPACE,
} from "./bytes";
import { setSpan } from "./spans";

/** The same as `Take` in ../scan/plan.ts, which says what each means. */
enum Take {
  Nothing,
  Until,
  Word,
  Cell,
  Number,
  Spaces,
  Longest,
  Tail,
  Status,
  Request,
  Variable,
}

const MOST_STEPS = 256;
const MOST_TRIES = 64;
const STEP_BYTES = 128;
/** Where a step keeps each of its parts, after its `Take`. */
const SLOT = 4;
const STOP = 8;
const SKIPS = 12;
const MAY_BE_QUOTED = 16;
const LENGTH = 20;
const TEXT = 24;

export const steps = memory.data(MOST_STEPS * STEP_BYTES + 16);
let stepsEnd = steps;
/** Then only a time that is read here shows that the right cut was found. */
export let cutsByTrial = false;

export function setStepCount(count: i32): void {
  stepsEnd = steps + count * STEP_BYTES;
  cutsByTrial = false;
  for (let step = steps; step < stepsEnd; step += STEP_BYTES)
    if (load<i32>(step) === Take.Longest) cutsByTrial = true;
}

enum Outcome {
  Fits,
  Fails,
  /** The general reader may see a fit, so no other cut must be tried. */
  Unsure,
}

export function cutBySteps(start: usize, lineEnd: usize): bool {
  return cutFrom(steps, start, lineEnd) === Outcome.Fits;
}

function cutFrom(first: usize, start: usize, lineEnd: usize): Outcome {
  let at = start;
  for (let step = first; step < stepsEnd; step += STEP_BYTES) {
    const take = load<i32>(step);
    const isQuoted =
      load<bool>(step, MAY_BE_QUOTED) && (load<u8>(at) === QUOTE || load<u8>(at) === APOSTROPHE);
    if (take === Take.Longest && !isQuoted) return cutLongest(step, at, lineEnd);
    if (take === Take.Tail) return cutTail(step, at, lineEnd) ? Outcome.Fits : Outcome.Unsure;
    const end = isQuoted ? endOfQuoted(at) : inline.always(endOfValue(step, take, at));
    const length = load<usize>(step, LENGTH);
    if (end === DECLINED || !equal(end, step + TEXT, length)) {
      // The general reader holds only a request that follows a space to its form.
      const isLoose = take === Take.Request && load<u8>(at - 1) !== SPACE;
      return isQuoted || isLoose ? Outcome.Unsure : Outcome.Fails;
    }
    setSpan(load<i32>(step, SLOT), at, end);
    at = end + length;
  }
  return at === lineEnd ? Outcome.Fits : Outcome.Unsure;
}

function endOfValue(step: usize, take: i32, start: usize): usize {
  const mark = load<usize>(step, LENGTH) > 0 ? load<u8>(step, TEXT) : LINE_FEED;
  const stop = load<u8>(step, STOP);
  let end = start;
  switch (take) {
    case Take.Until:
      end = find(start, mark, stop);
      return mark === QUOTE && load<u8>(end - 1) === BACKSLASH ? DECLINED : end;
    case Take.Word:
      end = find(start, mark, stop);
      return end > start ? end : DECLINED;
    case Take.Cell:
      return endOfCell(start, mark, stop);
    case Take.Variable:
      return endOfVariable(step, start, mark, stop);
    case Take.Request:
      return endOfRequest(start);
    case Take.Status:
      end = load<u8>(start) === DASH ? start + 1 : endOfDigits(start);
      return end > start && end <= start + 3 && !(load<u8>(end) === SPACE && isInList(end)) ? end : DECLINED;
    case Take.Number:
      end = load<u8>(start) === DASH ? start + 1 : endOfDigits(start);
      return end > start ? end : DECLINED;
    case Take.Spaces:
      while (load<u8>(end) === SPACE) end++;
      return end;
    default:
      return start;
  }
}

/** As `endOfVariable` in ../formats/template-cut.ts. */
function endOfVariable(step: usize, start: usize, mark: u8, stop: u8): usize {
  const length = load<usize>(step, LENGTH);
  let end = find(start, mark, stop);
  for (let skips = load<i32>(step, SKIPS); skips > 0; skips--) {
    const byte = load<u8>(end);
    if (byte === LINE_FEED || end === start || load<u8>(end + 1) === byte) return DECLINED;
    end = find(end + 1, mark, stop);
  }
  for (; length > 0 && load<u8>(end) === mark; end = find(end + 1, mark, stop)) {
    if (mark === QUOTE && isEscaped(end)) continue;
    if (length > 1 ? equal(end, step + TEXT, length) : mark !== SPACE || end === start || !isInList(end))
      break;
  }
  return end;
}

function isEscaped(quote: usize): bool {
  let at = quote;
  while (load<u8>(at - 1) === BACKSLASH) at--;
  return ((quote - at) & 1) !== 0;
}

/** ` HTT` and `TTP/` as little-endian words. */
const BEFORE_VERSION: u32 = 0x54544820;
const VERSION: u32 = 0x2f505454;

/** A method, a target and a version, in ASCII and with single spaces. */
function endOfRequest(start: usize): usize {
  const method = endOfVisible(start);
  if (method === start || load<u8>(method) !== SPACE) return DECLINED;
  const target = endOfVisible(method + 1);
  if (target === method + 1 || load<u32>(target) !== BEFORE_VERSION || load<u32>(target, 2) !== VERSION)
    return DECLINED;
  let end = target + 6;
  while (isDigit(load<u8>(end)) || load<u8>(end) === DOT) end++;
  return end > target + 6 ? end : DECLINED;
}

/** nginx writes `a, b` and `a : b` in one variable. */
function isInList(space: usize): bool {
  const before = load<u8>(space - 1);
  if (before === COMMA || (before === COLON && load<u8>(space - 2) === SPACE)) return true;
  return load<u8>(space + 1) === COLON && load<u8>(space + 2) === SPACE;
}

function endOfCell(start: usize, mark: u8, separator: u8): usize {
  if (load<u8>(start) !== QUOTE) return find(start, mark === LINE_FEED ? separator : mark, QUOTE);
  return endOfQuoted(start);
}

function endOfQuoted(start: usize): usize {
  const quote = load<u8>(start);
  let end = start;
  do {
    end = find(end + 1, quote, quote);
    if (load<u8>(end) !== quote) return DECLINED;
  } while (load<u8>(++end) === quote);
  return end;
}

function cutLongest(step: usize, start: usize, lineEnd: usize): Outcome {
  const length = load<usize>(step, LENGTH);
  let tries = 0;
  for (let end = lineEnd - length; end >= start && tries < MOST_TRIES; end--) {
    if (load<u8>(end) !== load<u8>(step, TEXT) || !equal(end, step + TEXT, length)) continue;
    tries++;
    if (length === 1 && load<u8>(end) === SPACE && end > start && isInList(end)) continue;
    setSpan(load<i32>(step, SLOT), start, end);
    const outcome = cutFrom(step + STEP_BYTES, end + length, lineEnd);
    if (outcome !== Outcome.Fails) return outcome;
  }
  return Outcome.Fails;
}

/**
 * What follows a common or combined line matters only for a forwarded-for list. So that times and ids do not
 * make every line new, only the stretch from the first to the last field that could be an address is kept.
 */
function cutTail(step: usize, start: usize, lineEnd: usize): bool {
  const slot = load<i32>(step, SLOT);
  if (start < lineEnd && load<u8>(start) !== SPACE) return false;
  setSpan(slot, start, lineEnd);
  if (load<i32>(step, SKIPS) > 0 || start === lineEnd) return true;
  let first: usize = 0;
  let last: usize = 0;
  for (let open = find(start, QUOTE, QUOTE); open < lineEnd; ) {
    const close = find(open + 1, QUOTE, QUOTE);
    if (close === lineEnd) return false;
    if (mayBeAddress(open + 1, close)) {
      if (first === 0) first = open;
      last = close;
    }
    open = find(close + 1, QUOTE, QUOTE);
  }
  const isBare = first === 0 && mayBeAddress(start + 1, find(start + 1, SPACE, QUOTE));
  if (!isBare) setSpan(slot, first, last);
  return true;
}

function mayBeAddress(start: usize, end: usize): bool {
  const dot = find(start, DOT, COLON);
  const isUnknown = (load<u8>(start) | 0x20) === 0x75;
  return isUnknown || (dot < end && find(dot + 1, DOT, COLON) < end);
}
