/** Strings this short stay in the young heap, where they cost next to nothing to make and to drop. */
const WINDOW_BYTES = 1 << 15;
const LINE_FEED = 0x0a;

/** A line as text, one character a byte, and as a place in a buffer for readers that scan bytes. */
export class Line {
  text = "";
  start = 0;
  /** The time that a wrapper gave the line, for a format that has none of its own. */
  stamp = "";
  readonly bytes: Buffer;
  readonly view: DataView;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  static of(text: string, stamp = ""): Line {
    const line = new Line(Buffer.from(`${text}\n`, "latin1"));
    line.text = text;
    line.stamp = stamp;
    return line;
  }
}

/** Steps through a block in which every line ends with a line feed. */
export class LineCursor extends Line {
  private window = "";
  private windowStart = 0;
  private position = 0;

  next(): boolean {
    if (this.position === this.window.length && !this.slide()) return false;
    const end = this.window.indexOf("\n", this.position);
    this.text = this.window.slice(this.position, end);
    this.start = this.windowStart + this.position;
    this.position = end + 1;
    return true;
  }

  private slide(): boolean {
    const { bytes } = this;
    const start = this.windowStart + this.window.length;
    if (start === bytes.length) return false;
    const end = bytes.indexOf(LINE_FEED, Math.min(start + WINDOW_BYTES, bytes.length - 1)) + 1;
    this.window = bytes.toString("latin1", start, end);
    this.windowStart = start;
    this.position = 0;
    return true;
  }
}

/** Ordinary text as one character a byte of its UTF-8. */
export function toByteText(text: string): string {
  return /[^\0-\x7f]/.test(text) ? Buffer.from(text).toString("latin1") : text;
}

export function fromByteText(text: string): string {
  return /[^\0-\x7f]/.test(text) ? Buffer.from(text, "latin1").toString() : text;
}
