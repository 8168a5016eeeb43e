// What gzip, zip, xz and zstd take from Node's zlib.

import type { Transform } from "node:stream";
import zlib from "node:zlib";
import type { ByteReader } from "./byte-reader.js";

/** Deflate expands a piece a thousandfold at most, and a log twentyfold. */
const PIECE_BYTES = 48 << 10;
export const OUTPUT_BYTES = 1 << 20;

/** Gives the output for one piece of input. It is taken at once, since a stream that fails drops its buffer. */
export function decodePiece(
  stream: Transform,
  piece: Buffer,
): Promise<{ output: Buffer[]; error?: unknown }> {
  const output: Buffer[] = [];
  return new Promise((resolve) => {
    const finish = (error: unknown): void => {
      while (stream.read() !== null);
      resolve({ output, error });
    };
    stream.removeAllListeners("data").removeAllListeners("error");
    stream.on("data", (chunk) => output.push(chunk)).on("error", finish);
    stream.write(piece, finish);
  });
}

/** Inflates one deflate stream, and leaves the bytes after it in the reader. */
export async function* inflate(reader: ByteReader): AsyncGenerator<Buffer> {
  const stream = zlib.createInflateRaw({ chunkSize: OUTPUT_BYTES });
  let ready: Buffer[] = [];
  try {
    for (let given = 0; given === stream.bytesWritten; ) {
      const piece = await reader.some(PIECE_BYTES);
      if (piece.length === 0) throw new Error("the data ends too soon");
      given += piece.length;
      // Another thread inflates this piece while the one before is used.
      const decoding = decodePiece(stream, piece);
      yield* ready.splice(0);
      const { output, error } = await decoding;
      ready = output;
      if (error) throw error;
      if (given > stream.bytesWritten) reader.unread(piece.subarray(stream.bytesWritten - given));
    }
  } finally {
    stream.destroy();
    yield* ready;
  }
}

/** Passes data on, and then holds it against the checksum that `expected` reads. */
export async function* checked(
  chunks: AsyncIterable<Buffer>,
  expected: (length: number) => Promise<number>,
): AsyncGenerator<Buffer> {
  let checksum = 0;
  let length = 0;
  for await (const chunk of chunks) {
    checksum = crc32(chunk, checksum);
    length += chunk.length;
    yield chunk;
  }
  if (checksum !== (await expected(length))) throw new Error("the checksum is wrong");
}

let table: Int32Array | undefined;

/** Node has its own from 20.15 on. */
export function crc32(bytes: Buffer, start = 0): number {
  if (zlib.crc32) return zlib.crc32(bytes, start);
  table ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let value = ~start;
  for (let at = 0; at < bytes.length; at++) value = (value >>> 8) ^ table[(value ^ bytes[at]) & 0xff];
  return ~value >>> 0;
}
