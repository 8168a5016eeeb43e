const LINE_FEED = 0x0a;
const RETURN = 0x0d;

/**
 * A part of a log, in bytes of its text: after decompression, and as UTF-8 without a byte-order mark.
 * So a place stays the same when the file is compressed later. A line belongs to the part in which it starts.
 */
export interface Range {
  start?: number;
  end?: number;
  /** The file may still be written to, so a last line without its end is left for later. */
  growing?: boolean;
}

/** Gives out the lines of a range. The text starts at `from`, which is 0 or lies before the range. */
export class RangeCutter {
  /** Where the first line starts, once it has been found. */
  start: number | undefined;
  /** Where the next part starts, once the text has been read. */
  end: number;
  private readonly range: Range;

  constructor(range: Range) {
    this.range = range;
    this.end = range.start ?? 0;
  }

  async *cut(text: AsyncIterable<Buffer>, from: number): AsyncGenerator<Buffer> {
    const { start = 0, end = Infinity } = this.range;
    let offset = from;
    let previous = from === 0 ? LINE_FEED : 0;
    for await (const chunk of text) {
      if (chunk.length === 0) continue;
      const first = this.start === undefined ? lineStart(chunk, start - offset, previous) : 0;
      if (first < chunk.length) {
        this.start ??= offset + first;
        const last = lineStart(chunk, Math.max(end - offset, first), previous);
        const lines = chunk.subarray(first, last);
        const whole = this.range.growing ? wholeLines(lines) : lines.length;
        if (whole > 0) this.end = offset + first + whole;
        yield lines;
        if (last < chunk.length) return;
      }
      previous = chunk[chunk.length - 1];
      offset += chunk.length;
    }
  }
}

/** The first place from `at` on where a line starts, or the end of the chunk. */
function lineStart(chunk: Buffer, at: number, previous: number): number {
  for (let place = Math.max(at, 0); place < chunk.length; place++) {
    const before = place === 0 ? previous : chunk[place - 1];
    if (before === LINE_FEED || (before === RETURN && chunk[place] !== LINE_FEED)) return place;
  }
  return chunk.length;
}

function wholeLines(bytes: Buffer): number {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] !== LINE_FEED && bytes[end - 1] !== RETURN) end--;
  return end;
}
