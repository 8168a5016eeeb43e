// Cuts a line of JSON. It checks the whole grammar, so that a line is never taken here and refused elsewhere.

import {
  BACKSLASH,
  COLON,
  COMMA,
  DASH,
  DECLINED,
  DOT,
  endOfDigits,
  equal,
  find,
  isDigit,
  QUOTE,
  SPACE,
  ZERO,
} from "./bytes";
import { NO_SLOT, setNested, setSpan } from "./spans";

/** Asks for the slot of a key that is met for the first time. Below `NO_SLOT`, its lines are declined. */
declare function slotOfKey(key: i32, parent: i32, start: usize, end: usize): i32;

const OPEN_OBJECT: u8 = 0x7b;
const CLOSE_OBJECT: u8 = 0x7d;
const OPEN_ARRAY: u8 = 0x5b;
const CLOSE_ARRAY: u8 = 0x5d;
const DEEPEST = 16;
const MOST_KEYS = 1024;
const LONGEST_NAME: usize = 100;

/** A path of keys. The first stands for the line, and the second for all that is not looked at. */
class Key {
  id: i32 = 0;
  slot: i32 = NO_SLOT;
  /** The name with its closing quote. */
  name: usize = 0;
  length: usize = 0;
  firstChild: Key | null = null;
  sibling: Key | null = null;
  /** The keys that came first inside this one and next after it, the last time. */
  expectedChild: Key | null = null;
  expectedNext: Key | null = null;
  lastLine: u32 = 0;
}

const root = new Key();
const ignored = new Key();
let keyCount = 1;
let line: u32 = 0;

export function forgetKeys(): void {
  root.firstChild = null;
  root.expectedChild = null;
  keyCount = 1;
}

export function cutJson(start: usize, lineEnd: usize): bool {
  line++;
  if (load<u8>(start) !== OPEN_OBJECT) return false;
  const end = endOfObject(start, root, 0);
  return end !== DECLINED && skipSpaces(end) === lineEnd;
}

function skipSpaces(start: usize): usize {
  let at = start;
  while (load<u8>(at) === SPACE) at++;
  return at;
}

function endOfObject(start: usize, parent: Key, depth: i32): usize {
  let at = skipSpaces(start + 1);
  if (load<u8>(at) === CLOSE_OBJECT) return at + 1;
  let previous: Key | null = null;
  while (load<u8>(at++) === QUOTE) {
    let key: Key | null = previous ? previous.expectedNext : parent.expectedChild;
    if (parent === ignored) {
      key = ignored;
      at = endOfString(at - 1);
      if (at === DECLINED) break;
    } else {
      if (!key || !equal(at, key.name, key.length)) key = keyAt(at, parent);
      // Of a key that comes twice, only the last value counts.
      if (!key || key.slot < NO_SLOT || key.lastLine === line) break;
      if (previous) previous.expectedNext = key;
      else parent.expectedChild = key;
      key.lastLine = line;
      at += key.length;
    }
    at = skipSpaces(at);
    if (load<u8>(at) !== COLON) break;
    at = endOfValue(skipSpaces(at + 1), key as Key, depth);
    if (at === DECLINED) break;
    at = skipSpaces(at);
    if (load<u8>(at) === CLOSE_OBJECT) return at + 1;
    if (load<u8>(at) !== COMMA) break;
    at = skipSpaces(at + 1);
    previous = key;
  }
  return DECLINED;
}

function keyAt(start: usize, parent: Key): Key | null {
  const end = find(start, QUOTE, BACKSLASH);
  const length = end + 1 - start;
  if (load<u8>(end) !== QUOTE || length > LONGEST_NAME) return null;
  let key = parent.firstChild;
  while (key && (key.length !== length || !equal(start, key.name, length))) key = key.sibling;
  return key || keyCount === MOST_KEYS ? key : addKey(start, length, parent);
}

function addKey(start: usize, length: usize, parent: Key): Key {
  const key = new Key();
  key.id = keyCount++;
  key.name = heap.alloc(length + 16);
  key.length = length;
  memory.copy(key.name, start, length);
  key.slot = slotOfKey(key.id, parent.id, start, start + length - 1);
  key.sibling = parent.firstChild;
  parent.firstChild = key;
  return key;
}

function endOfValue(start: usize, key: Key, depth: i32): usize {
  const first = load<u8>(start);
  if (first !== OPEN_OBJECT && first !== OPEN_ARRAY) {
    const end = first === QUOTE ? endOfString(start) : endOfBareValue(start);
    setSpan(key.slot, start, end);
    return end;
  }
  if (depth === DEEPEST) return DECLINED;
  if (first === OPEN_ARRAY) return endOfArray(start, key, depth + 1);
  setNested(key.slot, start);
  return endOfObject(start, key, depth + 1);
}

/** The first item stands for the list. */
function endOfArray(start: usize, key: Key, depth: i32): usize {
  let at = skipSpaces(start + 1);
  setNested(key.slot, start);
  if (load<u8>(at) === CLOSE_ARRAY) return key.slot === NO_SLOT ? at + 1 : DECLINED;
  if (load<u8>(at) === OPEN_ARRAY && key !== ignored) return DECLINED;
  for (
    at = endOfValue(at, key, depth);
    at !== DECLINED;
    at = endOfValue(skipSpaces(at + 1), ignored, depth)
  ) {
    at = skipSpaces(at);
    if (load<u8>(at) === CLOSE_ARRAY) return at + 1;
    if (load<u8>(at) !== COMMA) break;
  }
  return DECLINED;
}

function endOfString(start: usize): usize {
  let at = find(start + 1, QUOTE, BACKSLASH);
  while (load<u8>(at) === BACKSLASH) {
    const letter = load<u8>(at + 1);
    // `\u` has four hexadecimal digits, and nginx's `\x` two.
    const digits: usize = letter === 0x75 ? 4 : letter === 0x78 ? 2 : 0;
    if (digits === 0 && !isOneOf(letter, '"\\/bfnrt')) return DECLINED;
    for (let digit: usize = 0; digit < digits; digit++) {
      const byte = load<u8>(at + 2 + digit);
      if (!isDigit(byte) && <u32>(byte | 0x20) - 0x61 > 5) return DECLINED;
    }
    at = find(at + 2 + digits, QUOTE, BACKSLASH);
  }
  return load<u8>(at) === QUOTE ? at + 1 : DECLINED;
}

function isOneOf(byte: u8, letters: string): bool {
  for (let at = 0; at < letters.length; at++) if (letters.charCodeAt(at) === <i32>byte) return true;
  return false;
}

/** `true`, `null` and `fals` as little-endian words. */
const TRUE: u32 = 0x65757274;
const NULL: u32 = 0x6c6c756e;
const FALS: u32 = 0x736c6166;
const LETTER_E: u8 = 0x65;
const PLUS: u8 = 0x2b;

function endOfBareValue(start: usize): usize {
  const word = load<u32>(start);
  if (word === TRUE || word === NULL) return start + 4;
  if (word === FALS && load<u8>(start + 4) === LETTER_E) return start + 5;
  let at = load<u8>(start) === DASH ? start + 1 : start;
  at = load<u8>(at) === ZERO ? at + 1 : endOfSomeDigits(at);
  if (at !== DECLINED && load<u8>(at) === DOT) at = endOfSomeDigits(at + 1);
  if (at === DECLINED || (load<u8>(at) | 0x20) !== LETTER_E) return at;
  const sign = load<u8>(at + 1);
  return endOfSomeDigits(sign === DASH || sign === PLUS ? at + 2 : at + 1);
}

function endOfSomeDigits(start: usize): usize {
  return isDigit(load<u8>(start)) ? endOfDigits(start) : DECLINED;
}
