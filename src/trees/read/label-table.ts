import { isUtf8 } from "node:buffer";
import { IntStack } from "../../search/int-stack.js";

const LF = 0x0a;

/** Numbers labels straight from their bytes. Strings are made at the end, all at once. */
export class LabelTable {
  /** Open addressing: a label number plus one, or 0 for a free slot. */
  private slots = new Int32Array(1 << 16);
  private readonly hashes = new IntStack(1 << 14);
  private readonly textStart = new IntStack(1 << 14);
  /** The bytes of each label, and a line feed. */
  private texts = Buffer.alloc(1 << 17);

  constructor() {
    this.textStart.push(0);
  }

  numberOf(bytes: Buffer, start: number, end: number): number {
    const { slots, texts } = this;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const label = slots[slot] - 1;
      let known = this.textStart.items[label];
      let at = start;
      for (; at < end && bytes[at] === texts[known]; at++) known++;
      if (at === end && texts[known] === LF) return label;
    }
    return this.add(bytes, start, end, hash);
  }

  private add(bytes: Buffer, start: number, end: number, hash: number): number {
    const label = this.hashes.length;
    let used = this.textStart.items[label];
    if (used + end - start >= this.texts.length) {
      this.texts = Buffer.concat([this.texts], 2 * (used + end - start));
    }
    for (let at = start; at < end; at++) this.texts[used++] = bytes[at];
    this.texts[used++] = LF;
    this.textStart.push(used);
    this.hashes.push(hash);

    if (label * 2 > this.slots.length) {
      this.slots = new Int32Array(this.slots.length * 4);
      for (let known = 0; known < label; known++) this.place(known);
    }
    this.place(label);
    return label;
  }

  /** The labels, by number. */
  names(): string[] {
    const starts = this.textStart.view();
    const all = this.texts.subarray(0, starts[this.hashes.length]);
    if (all.length < 1 << 28 && isUtf8(all)) return all.toString().split("\n").slice(0, -1);
    return Array.from(this.hashes.view(), (_, label) =>
      decode(all.subarray(starts[label], starts[label + 1] - 1)),
    );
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
function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes
    .toString("latin1")
    .replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
