import { undash, unescapeBackslashes } from "./escapes.js";
import type { Line } from "./line.js";
import { Memo } from "./memo.js";

/** The table starts small, and grows fourfold each time that its store is full. */
const FIRST_BITS = 11;
const MOST_BITS = 15;
const BYTES_PER_SLOT = 32;
const DASH = 0x2d;
const STEP = 8;
const LONGEST_SPAN = 2048;

/**
 * A memo that can also be asked by the bytes of a field, with Apache's escapes, where they lie in a line.
 * Most values in a log repeat, and this finds them eight bytes at a time and without making a string.
 */
export class SpanMemo<Value extends NonNullable<unknown>> extends Memo<Value> {
  private bits = FIRST_BITS;
  private results: (Value | undefined)[] = new Array(1 << FIRST_BITS).fill(undefined);
  /** For each slot, where its bytes lie in `store`, and how many they are. */
  private places = new Int32Array(2 << FIRST_BITS);
  private store = new DataView(new ArrayBuffer(BYTES_PER_SLOT << FIRST_BITS));
  private used = 0;
  private lastSlot = 0;
  private readonly ofDash = this.get("");

  ofSpan(line: Line, from: number, to: number): Value {
    const length = to - from;
    if (length === 1 && line.bytes[line.start + from] === DASH) return this.ofDash;
    if (length < STEP || length > LONGEST_SPAN) return this.get(decodeField(line.text.slice(from, to)));
    const { view } = line;
    const start = line.start + from;
    // A field often has the value that it had in the line before.
    if (!this.holds(this.lastSlot, view, start, length)) {
      this.lastSlot = hashOf(view, start, length) >>> (32 - this.bits);
      if (!this.holds(this.lastSlot, view, start, length)) return this.learn(line, from, to);
    }
    return this.results[this.lastSlot] as Value;
  }

  /** Bytes are compared as doubles, the widest numbers that are cheap. Those that spell NaN merely miss. */
  private holds(slot: number, view: DataView, start: number, length: number): boolean {
    const { places, store } = this;
    if (places[2 * slot + 1] !== length) return false;
    const place = places[2 * slot];
    for (let at = length - STEP; at > 0; at -= STEP)
      if (store.getFloat64(place + at, true) !== view.getFloat64(start + at, true)) return false;
    return store.getFloat64(place, true) === view.getFloat64(start, true);
  }

  private learn({ view, start, text }: Line, from: number, to: number): Value {
    const length = to - from;
    if (this.used + length > this.store.byteLength) this.startAfresh();
    const { store, used } = this;
    const slot = hashOf(view, start + from, length) >>> (32 - this.bits);
    this.places[2 * slot] = used;
    this.places[2 * slot + 1] = length;
    for (let at = 0; at < length; at++) store.setUint8(used + at, view.getUint8(start + from + at));
    this.used += length;
    this.lastSlot = slot;
    this.results[slot] = this.get(decodeField(text.slice(from, to)));
    return this.results[slot];
  }

  private startAfresh(): void {
    this.bits = Math.min(this.bits + 2, MOST_BITS);
    this.results = new Array(1 << this.bits).fill(undefined);
    this.places = new Int32Array(2 << this.bits);
    this.store = new DataView(new ArrayBuffer(BYTES_PER_SLOT << this.bits));
    this.used = 0;
  }
}

export function decodeField(text: string): string {
  return undash(unescapeBackslashes(text));
}

function hashOf(view: DataView, start: number, length: number): number {
  let low = view.getInt32(start, true) + length;
  let high = view.getInt32(start + 4, true);
  for (let at = start + length - STEP; at > start; at -= STEP) {
    low = (Math.imul(low, 33) + view.getInt32(at, true)) | 0;
    high = (Math.imul(high, 33) + view.getInt32(at + 4, true)) | 0;
  }
  const hash = low ^ Math.imul(high ^ (high >>> 15), 0x85ebca6b);
  return Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
}
