export interface Peeked {
  /** At least the bytes asked for, unless the stream is shorter. */
  head: Buffer;
  /** The whole stream, head included. */
  chunks: AsyncGenerator<Buffer>;
}

/** Looks at the start of a stream without using it up. If the stream fails that early, `chunks` does so in its turn. */
export async function peek(source: AsyncIterable<Buffer>, bytes: number): Promise<Peeked> {
  const iterator = source[Symbol.asyncIterator]();
  const seen: Buffer[] = [];
  let failure: unknown;
  try {
    for (let length = 0; length < bytes; ) {
      const next = await iterator.next();
      if (next.done) break;
      seen.push(next.value);
      length += next.value.length;
    }
  } catch (error) {
    failure = error;
  }
  const head = seen.length === 1 ? seen[0] : Buffer.concat(seen);

  async function* replay(): AsyncGenerator<Buffer> {
    try {
      yield head;
      if (head.length > 0) yield head;
      if (failure) throw failure;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  const chunks = replay();
  // A generator that has not started would skip its `finally` when it is closed.
  await chunks.next();
  return { head, chunks };
}
