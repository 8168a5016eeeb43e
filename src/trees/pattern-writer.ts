import type { Output } from "../io/output.js";
import type { Mining } from "./mining.js";
import { type Found, UP } from "./search.js";

const BLOCK_BYTES = 1 << 16;
const HEAD = Buffer.from('{"type":"pattern","tree":"');
const STEP_UP = Buffer.from(" -1");
const SIZE = Buffer.from('","size":');
const SUPPORT = Buffer.from(',"support":');
const ZERO = 0x30;

/** Writes the same NDJSON as `JSON.stringify` on each record would, and returns the number of records. */
export function writePatterns(mining: Mining, output: Output): number {
  const writer = new PatternWriter(mining, output);
  let count = 0;
  try {
    for (const found of mining.found()) {
      writer.write(found);
      count++;
    }
  } finally {
    writer.flush();
  }
  return count;
}

/** Patterns in search order share long starts, so a line is encoded only from where it leaves the one before. */
class PatternWriter {
  private readonly labels: readonly string[];
  private readonly output: Output;
  private readonly encodedLabels: (Buffer | undefined)[];
  private readonly tail: Buffer;
  private block = Buffer.allocUnsafe(4 * BLOCK_BYTES);
  private length = 0;
  // The line before: where it starts, its tokens, and where each of those ends within it.
  private lineStart = 0;
  private readonly tokens: number[] = [];
  private readonly tokenEnds: number[] = [];
  private tokenCount = 0;

  constructor({ labels, fields }: Mining, output: Output) {
    this.labels = labels;
    this.output = output;
    this.encodedLabels = new Array(labels.length);
    this.tail = Buffer.from(`,${JSON.stringify(fields).slice(1)}\n`);
  }

  write({ tokens, length: given, size, support }: Found): void {
    // A CS-LOG string does not close its root, though a miner may.
    const length = Math.min(given, 2 * size - 1);
    let shared = 0;
    while (shared < length && shared < this.tokenCount && tokens[shared] === this.tokens[shared]) shared++;
    const start = this.length;
    if (shared > 0) {
      const bytes = this.tokenEnds[shared - 1];
      this.reserve(bytes);
      this.block.copyWithin(start, this.lineStart, this.lineStart + bytes);
      this.length += bytes;
    } else {
      this.append(HEAD, 0);
    }
    for (let at = shared; at < length; at++) {
      const token = tokens[at];
      this.append(token === UP ? STEP_UP : this.encoded(token), at === 0 ? 1 : 0);
      this.tokens[at] = token;
      this.tokenEnds[at] = this.length - start;
    }
    this.tokenCount = length;
    this.lineStart = start;
    for (let at = length; at < 2 * size - 1; at++) this.append(STEP_UP, 0);
    this.append(SIZE, 0);
    this.appendNumber(size);
    this.append(SUPPORT, 0);
    this.appendNumber(support);
    this.append(this.tail, 0);
    if (this.length >= BLOCK_BYTES) this.flush();
  }

  flush(): void {
    const bytes = this.block.subarray(0, this.length);
    this.length = this.tokenCount = 0;
    this.output.write(bytes);
  }

  /** A space and the label, escaped for JSON. */
  private encoded(label: number): Buffer {
    this.encodedLabels[label] ??= Buffer.from(` ${JSON.stringify(this.labels[label]).slice(1, -1)}`);
    return this.encodedLabels[label];
  }

  private append(bytes: Buffer, from: number): void {
    this.reserve(bytes.length);
    const { block } = this;
    let { length } = this;
    for (let at = from; at < bytes.length; at++) block[length++] = bytes[at];
    this.length = length;
  }

  private appendNumber(value: number): void {
    this.reserve(10);
    for (let rest = value; rest > 0; rest = (rest / 10) | 0) this.length++;
    for (let rest = value, at = this.length; rest > 0; rest = (rest / 10) | 0)
      this.block[--at] = ZERO + (rest % 10);
  }

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.block.length) return;
    const larger = Buffer.allocUnsafe(2 * (this.length + bytes));
    this.block.copy(larger, 0, 0, this.length);
    this.block = larger;
  }
}
