const NOTHING: Buffer = Buffer.alloc(0);

/** Takes a stream apart by lengths, for formats that have headers. It throws where the data ends too soon. */
export class ByteReader {
  private readonly source: AsyncIterator<Buffer>;
  private ahead = NOTHING;
  private failure: unknown;

  constructor(source: AsyncIterable<Buffer>) {
    this.source = source[Symbol.asyncIterator]();
  }

  /** The next bytes without using them up: fewer at the end, or as soon as they hold the byte `enough`. */
  async peek(length: number, enough?: number): Promise<Buffer> {
    while (this.ahead.length < length && (enough === undefined || !this.ahead.includes(enough))) {
      // A failure waits until the bytes before it have been used.
      const next = await this.source.next().catch((error) => {
        this.failure = error;
      });
      if (!next || next.done) break;
      this.ahead = this.ahead.length === 0 ? next.value : Buffer.concat([this.ahead, next.value]);
    }
    if (this.failure && this.ahead.length === 0) throw this.failure;
    return this.ahead.subarray(0, length);
  }

  /** Up to `most` bytes, and none only at the end. */
  async some(most = Infinity): Promise<Buffer> {
    await this.peek(1);
    const bytes = this.ahead.subarray(0, most);
    this.ahead = this.ahead.subarray(bytes.length);
    return bytes;
  }

  async read(length: number): Promise<Buffer> {
    if ((await this.peek(length)).length < length) throw this.failure ?? new Error("the data ends too soon");
    return length === 0 ? NOTHING : this.some(length);
  }

  unread(bytes: Buffer): void {
    this.ahead = Buffer.concat([bytes, this.ahead]);
  }

  /** The next `length` bytes, or all the rest, in pieces. */
  async *take(length = Infinity): AsyncGenerator<Buffer> {
    for (let left = length; left > 0; ) {
      const bytes = await this.some(left);
      if (bytes.length === 0 && length === Infinity) return;
      if (bytes.length === 0) throw new Error("the data ends too soon");
      left -= bytes.length;
      yield bytes;
    }
  }

  async skipZeros(): Promise<void> {
    while ((await this.peek(1))[0] === 0) {
      const end = this.ahead.findIndex(Boolean);
      this.ahead = end < 0 ? NOTHING : this.ahead.subarray(end);
    }
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }
}
