// The NDJSON of subgraphs, pieced together from texts that the caller encodes once.

import { Ints, Items } from "../../search/kernel/ints";

const COMMA: u8 = 0x2c;
const ZERO = 0x30;
const OPEN_BRACKET: u8 = 0x5b;
const CLOSE_BRACKET: u8 = 0x5d;
const VECTOR = 16;
/** Room for a count or two with their punctuation, and for a vector to overshoot. */
const SLACK = 64;

/** The order of the texts. The labels of vertices come before those of edges. */
enum Texts {
  BeforeVertices,
  BeforeEdges,
  BeforeSupport,
  Ending,
  FirstLabel,
}

let textStart = new Ints();
let firstEdgeLabel = 0;
export let lines: usize = 0;
let capacity = 0;
let used = 0;

export function allocate(bytes: i32): usize {
  return heap.alloc(bytes + VECTOR);
}

/** Each text ends in a NUL, which JSON never holds. */
export function openLines(texts: usize, end: usize, vertexLabels: i32): void {
  textStart = new Ints();
  textStart.push(<i32>texts);
  for (let at = texts; at < end; at++) if (load<u8>(at) === 0) textStart.push(<i32>at + 1);
  firstEdgeLabel = Texts.FirstLabel + vertexLabels;
  capacity = SLACK;
  lines = heap.alloc(capacity);
  used = 0;
}

/** Adds the line of a `Code`, up to its support or to the ending that most lines share. Gives the bytes so far. */
export function addLine(code: Items, length: i32, support: i32, withEnding: bool): i32 {
  const firstEdge = 1 + code[0];
  addText(Texts.BeforeVertices);
  for (let at = 1; at < firstEdge; at++) {
    if (at > 1) addByte(COMMA);
    addText(Texts.FirstLabel + code[at]);
  }
  addText(Texts.BeforeEdges);
  for (let at = firstEdge; at < length; at += 3) {
    const against = code[at + 2] & 1;
    if (at > firstEdge) addByte(COMMA);
    addEdge(code[at + against], code[at + 1 - against], code[at + 2] >> 1);
  }
  addText(Texts.BeforeSupport);
  addCount(support);
  if (withEnding) addText(Texts.Ending);
  return used;
}

/** Adds bytes for the caller to fill, and gives where they start. */
export function addRoom(bytes: i32): usize {
  if (used + bytes + SLACK > capacity) {
    capacity = 2 * (used + bytes + SLACK);
    lines = heap.realloc(lines, capacity);
  }
  used += bytes;
  return lines + used - bytes;
}

/** Forgets the lines, and gives how many bytes they had. */
export function takeLines(): i32 {
  const bytes = used;
  used = 0;
  return bytes;
}

function addEdge(from: i32, to: i32, label: i32): void {
  addByte(OPEN_BRACKET);
  addCount(from);
  addByte(COMMA);
  addCount(to);
  addByte(COMMA);
  addText(firstEdgeLabel + label);
  addByte(CLOSE_BRACKET);
}

function addText(text: i32): void {
  const start = <usize>textStart[text];
  const length = textStart[text + 1] - textStart[text] - 1;
  const place = addRoom(length);
  for (let at = 0; at < length; at += VECTOR) v128.store(place + at, v128.load(start + at));
}

function addByte(byte: u8): void {
  store<u8>(lines + used++, byte);
}

function addCount(count: u32): void {
  const start = lines + used++;
  for (let rest = count; rest > 9; rest /= 10) used++;
  for (let rest = count, at = lines + used; at > start; rest /= 10) store<u8>(--at, ZERO + (rest % 10));
}
