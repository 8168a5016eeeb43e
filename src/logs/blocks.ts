import { kernel } from "./scan/kernel.js";

/** Servers cut requests and headers at 8 to 64 KB, so no sound line comes near this. */
export const MAX_LINE_BYTES = 1 << 20;

/** How much of a refused line is kept, to show which one it was. */
const KEPT_BYTES = 200;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const LINE_END = Buffer.from("\n");

/** Whole lines, each ended by one line feed. The bytes may be overwritten once the next block is asked for. */
export interface Block {
  bytes: Buffer;
  /** Where the block starts in the text of its file. */
  offset: number;
  /** Set when the block is the start of one line that cannot be used. */
  problem?: string;
  /** The header lines that tell how to read it, in a format that has them. */
  headers?: string[];
}

/**
 * Cuts text into blocks of lines. Any line end will do, and NUL bytes are dropped.
 * Of a `growing` text, an unfinished last line is left out.
 */
export async function* readBlocks(text: AsyncIterable<Buffer>, growing = false): AsyncGenerator<Block> {
  const open = new OpenLine();
  let afterReturn = false;
  let offset = 0;
  try {
    for await (const chunk of text) {
      for (let start = 0; start < chunk.length; start += MAX_LINE_BYTES) {
        const raw = chunk.subarray(start, start + MAX_LINE_BYTES);
        const piece = tidy(afterReturn && raw[0] === LINE_FEED ? raw.subarray(1) : raw);
        afterReturn = raw[raw.length - 1] === RETURN;
        const end = piece.lastIndexOf(LINE_FEED) + 1;
        let first = 0;
        if (end > 0 && open.length > 0) {
          first = piece.indexOf(LINE_FEED) + 1;
          open.add(piece.subarray(0, first - 1), offset);
          yield open.close();
        }
        if (first < end) yield { bytes: piece.subarray(first, end), offset: offset + first };
        open.add(piece.subarray(end), offset + end);
        offset += raw.length;
      }
    }
  } catch (error) {
    if (open.length > 0 && !growing) yield open.close("the data ends in the middle of the line");
    throw error;
  }
  if (open.length > 0 && !growing) yield open.close();
}

function tidy(bytes: Buffer): Buffer {
  return bytes.includes(RETURN) || bytes.includes(0) ? kernel().tidy(bytes) : bytes;
}

/** A line whose end has not come yet. */
class OpenLine {
  length = 0;
  private offset = 0;
  private parts: Buffer[] = [];

  add(bytes: Buffer, offset: number): void {
    if (this.length === 0) this.offset = offset;
    if (bytes.length > 0 && this.length <= MAX_LINE_BYTES) this.parts.push(Buffer.from(bytes));
    this.length += bytes.length;
  }

  close(cause?: string): Block {
    const problem =
      this.length > MAX_LINE_BYTES ? `the line is longer than ${MAX_LINE_BYTES >> 20} MB` : cause;
    const parts = problem ? [Buffer.concat(this.parts, Math.min(this.length, KEPT_BYTES))] : this.parts;
    this.parts = [];
    this.length = 0;
    return { bytes: Buffer.concat([...parts, LINE_END]), offset: this.offset, problem };
  }
}
