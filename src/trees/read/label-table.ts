import { isUtf8 } from "node:buffer";
import { IntStack } from "../../mining/int-stack.js";

/** Folds one more byte into the hash that `LabelTable` is keyed by. */
export function hashByte(hash: number, byte: number): number {
  return Math.imul(hash ^ byte, 0x01000193);
}

/** Numbers labels straight from their bytes, so that a string is made only for each new one. */
export class LabelTable {
  readonly names: string[] = [];
  /** Open addressing: a label number plus one, or 0 for a free slot. */
  private slots = new Int32Array(1 << 16);
  private readonly hashes = new IntStack();
  private readonly spellingStart = new IntStack();
  private spellings = new Uint8Array(1 << 16);

  constructor() {
    this.spellingStart.push(0);
  }

  numberOf(bytes: Buffer, start: number, end: number, hash: number): number {
    const { slots, spellings } = this;
    const spellingStart = this.spellingStart.items;
    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const label = slots[slot] - 1;
      let known = spellingStart[label];
      if (spellingStart[label + 1] - known !== end - start) continue;
      let at = start;
      while (at < end && bytes[at] === spellings[known++]) at++;
      if (at === end) return label;
    }
    return this.add(bytes, start, end, hash);
  }

  private add(bytes: Buffer, start: number, end: number, hash: number): number {
    let used = this.spellingStart.items[this.names.length];
    if (used + end - start > this.spellings.length) {
      const larger = new Uint8Array(2 * (used + end - start));
      larger.set(this.spellings);
      this.spellings = larger;
    }
    for (let at = start; at < end; at++) this.spellings[used++] = bytes[at];
    this.spellingStart.push(used);
    this.hashes.push(hash);
    const label = this.names.push(decodeLabel(bytes, start, end)) - 1;

    if (this.names.length * 2 > this.slots.length) {
      this.slots = new Int32Array(this.slots.length * 4);
      for (let known = 0; known < label; known++) this.place(known);
    }
    this.place(label);
    return label;
  }

  private place(label: number): void {
    const hash = this.hashes.items[label];
    const mask = this.slots.length - 1;
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (this.slots[slot] !== 0) slot = (slot + 1) & mask;
    this.slots[slot] = label + 1;
  }
}

/** Bytes that are not UTF-8 are written `%XX`, as in page names, so that different labels stay different. */
function decodeLabel(bytes: Buffer, start: number, end: number): string {
  const text = bytes.toString("utf8", start, end);
  if (!text.includes("\ufffd") || isUtf8(bytes.subarray(start, end))) return text;
  return bytes
    .toString("latin1", start, end)
    .replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
