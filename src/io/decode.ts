import { peek } from "./peek.js";

/** Gives UTF-8 without a byte-order mark. UTF-16 is known by its mark. */
export async function* decodeText(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { head, chunks } = await peek(source, 3);
  if (head[0] === 0xff && head[1] === 0xfe) return yield* transcode(chunks, "utf-16le");
  if (head[0] === 0xfe && head[1] === 0xff) return yield* transcode(chunks, "utf-16be");
  let markBytes = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0;
  for await (const chunk of chunks) {
    yield chunk.subarray(markBytes);
    markBytes = 0;
  }
}

async function* transcode(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}
