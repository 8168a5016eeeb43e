import { ClicktreesError } from "./errors.js";
import { peek } from "./peek.js";

/** Undoes compression, which is known by its first bytes and never by a file's name. */
export async function* decompress(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { head, chunks } = await peek(source, 2);
  yield* head[0] === 0x1f && head[1] === 0x8b ? gunzip(chunks) : chunks;
}

async function* gunzip(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [{ pipeline }, { createGunzip }] = await Promise.all([import("node:stream"), import("node:zlib")]);
  try {
    yield* pipeline(chunks, createGunzip({ chunkSize: 1 << 20 }), () => {});
  } catch (cause) {
    if (!(cause as NodeJS.ErrnoException).code?.startsWith("Z_")) throw cause;
    throw new ClicktreesError("input", "the gzip data is cut short or damaged", {
      fix: "Copy the file again, or wait until it has been written in full.",
      cause,
    });
  }
}
