import type { Line } from "./line.js";

const SLOT_BITS = 15;
const STORE_BYTES = 4 << 20;
const LONGEST_SPAN = 2048;

/**
 * Gives the same string for the same bytes, four at a time and without allocating. Most values in a
 * log repeat, and a string that has been a map key before is found again by its address.
 */
export class SpanCache {
  private readonly decode: (text: string) => string;
  private readonly texts: string[] = new Array(1 << SLOT_BITS).fill("");
  /** For each slot, where its bytes lie in `store`, and how many they are. */
  private readonly places = new Int32Array(2 << SLOT_BITS);
  private readonly store = Buffer.allocUnsafeSlow(STORE_BYTES);
  private readonly stored = new DataView(this.store.buffer);
  private used = 0;

  constructor(decode: (text: string) => string) {
    this.decode = decode;
  }

  /** The decoded text between two positions of a line. */
  get(line: Line, from: number, to: number): string {
    const length = to - from;
    if (length < 4 || length > LONGEST_SPAN) return this.decode(line.text.slice(from, to));
    const { view } = line;
    const start = line.start + from;
    const lastWord = length - 4;
    let hash = view.getInt32(start + lastWord, true) + length;
    for (let at = 0; at < lastWord; at += 4)
      hash = (Math.imul(hash, 31) + view.getInt32(start + at, true)) | 0;
    const slot = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> (32 - SLOT_BITS);

    if (this.places[2 * slot + 1] === length) {
      const { stored } = this;
      const place = this.places[2 * slot];
      let at = 0;
      while (at < lastWord && stored.getInt32(place + at, true) === view.getInt32(start + at, true)) at += 4;
      const endsAlike = stored.getInt32(place + lastWord, true) === view.getInt32(start + lastWord, true);
      if (at >= lastWord && endsAlike) return this.texts[slot];
    }
    return this.replace(slot, line.bytes, start, length);
  }

  private replace(slot: number, bytes: Buffer, start: number, length: number): string {
    if (this.used + length > STORE_BYTES) {
      this.places.fill(0);
      this.texts.fill("");
      this.used = 0;
    }
    const { store, used } = this;
    for (let at = 0; at < length; at++) store[used + at] = bytes[start + at];
    this.places[2 * slot] = used;
    this.places[2 * slot + 1] = length;
    this.used += length;
    this.texts[slot] = this.decode(bytes.toString("latin1", start, start + length));
    return this.texts[slot];
  }
}
