import type { Output } from "../io/output.js";
import { type Piece, PieceWriter, pieceOf, piecesOnDemand } from "../search/piece-writer.js";
import type { Mining } from "./mining.js";
import { type Found, UP } from "./search.js";

const STEP_UP = pieceOf(" -1");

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
  private readonly bytes: PieceWriter;
  private readonly heads: (root: number) => Piece;
  private readonly labels: (label: number) => Piece;
  private readonly sizes: (size: number) => Piece;
  private readonly tail: Piece;
  // The line before: where it starts, its tokens, and where each of those ends within it.
  private lineStart = 0;
  private readonly tokens: number[] = [];
  private readonly tokenEnds: number[] = [];
  private tokenCount = 0;

  constructor({ labels, fields }: Mining, output: Output) {
    const escaped = (label: number): string => JSON.stringify(labels[label]).slice(1, -1);
    this.bytes = new PieceWriter(output);
    this.heads = piecesOnDemand((root) => `{"type":"pattern","tree":"${escaped(root)}`);
    this.labels = piecesOnDemand((label) => ` ${escaped(label)}`);
    this.sizes = piecesOnDemand((size) => `","size":${size},"support":`);
    this.tail = pieceOf(`,${JSON.stringify(fields).slice(1)}\n`);
  }

  write({ tokens, length: given, size, support }: Found): void {
    const { bytes } = this;
    // A CS-LOG string does not close its root, though a miner may.
    const length = Math.min(given, 2 * size - 1);
    let shared = 0;
    while (shared < length && shared < this.tokenCount && tokens[shared] === this.tokens[shared]) shared++;
    const start = bytes.length;
    if (shared > 0) bytes.repeat(this.lineStart, this.tokenEnds[shared - 1]);
    for (let at = shared; at < length; at++) {
      const token = tokens[at];
      bytes.add(token === UP ? STEP_UP : at === 0 ? this.heads(token) : this.labels(token));
      this.tokens[at] = token;
      this.tokenEnds[at] = bytes.length - start;
    }
    this.tokenCount = length;
    this.lineStart = start;
    for (let at = length; at < 2 * size - 1; at++) bytes.add(STEP_UP);
    bytes.add(this.sizes(size));
    bytes.addCount(support);
    bytes.add(this.tail);
    if (bytes.isFull) this.flush();
  }

  flush(): void {
    this.tokenCount = 0;
    this.bytes.flush();
  }
}
