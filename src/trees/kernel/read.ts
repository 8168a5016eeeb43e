// CS-LOG trees from bytes. The caller puts a line feed after its input, so no loop here checks for the end.

import { Ints } from "../../search/kernel/ints";
import { byteAt, skipKey, skipString, skipValue, startsWith } from "./json";
import { forgetLabels, labelNumber } from "./labels";

const NUL = 0x00;
const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const COMMA = 0x2c;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const BYTE_ORDER_MARK = 0xef;
/** The two bytes of `-1`. */
const STEP_UP: u16 = 0x312d;

/** The nodes and trees since the caller last took them. Nodes are numbered from the forest's first. */
export const newLabels = new Ints();
export const newParents = new Ints();
export const newRoots = new Ints();
let taken = 0;
/** The line ends that the last `readLines` passed. */
export let linesRead = 0;

export function forgetNew(): void {
  taken += newLabels.length;
  newLabels.length = newParents.length = newRoots.length = 0;
}

/** Makes ready for another forest. */
export function forgetForest(): void {
  forgetNew();
  forgetLabels();
  taken = 0;
}

function endOfToken(start: usize): usize {
  let at = start;
  while (true) {
    const low = i8x16.bitmask(i8x16.le_u(v128.load(at), i8x16.splat(<i8>SPACE)));
    at += low === 0 ? 16 : ctz(low);
    if (low === 0) continue;
    const byte = byteAt(at);
    if (byte === SPACE || byte === LF || byte === CR || byte === TAB || byte === NUL) return at;
    at++;
  }
}

/**
 * Adds the tree that runs from `start` to the next line end, and gives where it ends. If it is malformed, or has
 * other than `expectedTokens` tokens (-1: any number), it adds nothing and gives 0.
 */
export function readTree(start: usize, expectedTokens: i32): usize {
  const before = newLabels.length;
  const end = readNodes(start, expectedTokens);
  if (end === 0) newLabels.length = newParents.length = before;
  else newRoots.push(taken + before);
  return end;
}

function readNodes(start: usize, expectedTokens: i32): usize {
  const root = taken + newLabels.length;
  let next = root;
  let open = -1;
  let at = start;
  while (true) {
    const end = endOfToken(at);
    if (end === at + 2 && load<u16>(at) === STEP_UP) {
      if (open < 0) return 0;
      open = newParents[open - taken];
    } else if (end > at) {
      if (open < 0 && next > root) return 0;
      newLabels.push(labelNumber(at, <i32>(end - at)));
      newParents.push(open);
      open = next++;
    }
    at = end;
    if (byteAt(at) !== SPACE && byteAt(at) !== TAB) break;
    at++;
  }
  if (byteAt(at) === NUL || next === root || open > root) return 0;
  return expectedTokens < 0 || expectedTokens === 2 * (next - root) - (open < 0 ? 0 : 1) ? at : 0;
}

/** Adds the tree of a session record as `ingest` writes it, and gives where the line ends, or 0. */
function readSession(start: usize): usize {
  const head = '{"type":"session"';
  if (!startsWith(start, head)) return 0;
  let at = start + head.length;
  let tree: usize = 0;
  while (byteAt(at) === COMMA) {
    const value = skipKey(at + 1);
    if (value === 0 || startsWith(at + 1, '"type"')) return 0;
    const isTree = startsWith(at + 1, '"tree"');
    if (isTree) tree = value;
    at = isTree ? skipString(value) : skipValue(value, 0);
    if (at === 0) return 0;
  }
  const lineEnd = byteAt(at + 1);
  if (tree === 0 || byteAt(at) !== CLOSE_BRACE || (lineEnd !== LF && lineEnd !== CR)) return 0;
  store<u8>(skipString(tree) - 1, LF);
  return readTree(tree + 1, -1) === 0 ? 0 : at + 1;
}

/** Reads lines of sessions, or of trees with no prefix, up to the first that is anything else. Gives where it stopped. */
export function readLines(start: usize, end: usize, areSessions: bool): usize {
  let at = start;
  for (linesRead = 0; at < end; linesRead++) {
    const byte = byteAt(at);
    if (!areSessions && (byte <= SPACE || byte === OPEN_BRACE || byte === BYTE_ORDER_MARK)) break;
    const lineEnd = areSessions ? readSession(at) : readTree(at, -1);
    if (lineEnd === 0) break;
    const next = lineEnd + (byteAt(lineEnd) === CR ? 2 : 1);
    if (next > end || byteAt(next - 1) !== LF) return lineEnd;
    at = next;
  }
  return at;
}
