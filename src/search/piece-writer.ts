import type { Output } from "../io/output.js";

const BLOCK_BYTES = 1 << 17;
const ZERO = 0x30;

/** A text as it is copied: its length in bytes, then its UTF-8 in words of four. */
export type Piece = Int32Array;

export function pieceOf(text: string): Piece {
  const bytes = Buffer.from(`${text}\0\0\0`);
  const piece = new Int32Array(1 + (bytes.length >> 2));
  piece[0] = bytes.length - 3;
  for (let word = 1; word < piece.length; word++) piece[word] = bytes.readInt32LE(4 * (word - 1));
  return piece;
}

/** Pieces by number, each made when it is first asked for. */
export function piecesOnDemand(textOf: (key: number) => string): (key: number) => Piece {
  const pieces: Piece[] = [];
  return (key) => (pieces[key] ??= pieceOf(textOf(key)));
}

/** Writes lines that are made of a few texts over and over. Joining strings would cost as much as the mining. */
export class PieceWriter {
  /** The bytes since the last flush. */
  length = 0;
  private readonly output: Output;
  private block = new Uint8Array(2 * BLOCK_BYTES);
  private words = new DataView(this.block.buffer);

  constructor(output: Output) {
    this.output = output;
  }

  get isFull(): boolean {
    return this.length >= BLOCK_BYTES;
  }

  add(piece: Piece): void {
    this.reserve(4 * piece.length);
    const { words } = this;
    for (let word = 1, at = this.length; word < piece.length; word++, at += 4)
      words.setInt32(at, piece[word], true);
    this.length += piece[0];
  }

  addCount(count: number): void {
    this.reserve(10);
    const start = this.length++;
    for (let rest = count; rest > 9; rest = (rest / 10) | 0) this.length++;
    for (let rest = count, at = this.length; at > start; rest = (rest / 10) | 0)
      this.block[--at] = ZERO + (rest % 10);
  }

  /** Adds again some of the bytes since the last flush. */
  repeat(start: number, length: number): void {
    this.reserve(length);
    this.block.copyWithin(this.length, start, start + length);
    this.length += length;
  }

  flush(): void {
    const bytes = this.block.subarray(0, this.length);
    this.length = 0;
    this.output.write(bytes);
  }

  private reserve(bytes: number): void {
    if (this.length + bytes > this.block.length) this.enlarge(2 * (this.length + bytes));
  }

  private enlarge(capacity: number): void {
    const larger = new Uint8Array(capacity);
    larger.set(this.block);
    this.block = larger;
    this.words = new DataView(larger.buffer);
  }
}
