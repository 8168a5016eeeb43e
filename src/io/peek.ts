export interface Peeked {
  /** At least the bytes asked for, unless the stream is shorter. */
  head: Buffer;
  /** The whole stream, head included. */
  chunks: AsyncGenerator<Buffer>;
}

/** Looks at the start of a stream without using it up. */
export async function peek(source: AsyncIterable<Buffer>, bytes: number): Promise<Peeked> {
  const iterator = source[Symbol.asyncIterator]();
  const seen: Buffer[] = [];
  for (let length = 0; length < bytes; ) {
    const next = await iterator.next();
    if (next.done) break;
    seen.push(next.value);
    length += next.value.length;
  }
  const head = seen.length === 1 ? seen[0] : Buffer.concat(seen);

  async function* replay(): AsyncGenerator<Buffer> {
    try {
      if (head.length > 0) yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, chunks: replay() };
}
