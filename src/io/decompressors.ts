// Each reads any number of members, holds little at a time, and gives what it has before it reports damage.

import { createRequire } from "node:module";
import type { Compression } from "./decompress.js";

type Chunks = AsyncIterable<Buffer>;

const require = createRequire(import.meta.url);
const OUTPUT_BYTES = 1 << 20;

export const DECOMPRESSORS: Record<Compression, (chunks: Chunks) => Chunks> = {
  gzip: gunzip,
  zstd: unzstd,
  bzip2: bunzip2,
  xz: unxz,
};

async function* gunzip(chunks: Chunks): Chunks {
  const [{ pipeline }, { createGunzip }] = await Promise.all([import("node:stream"), import("node:zlib")]);
  const stream = createGunzip({ chunkSize: OUTPUT_BYTES });
  // A stream that fails drops what it has buffered, so the output is taken from it at once.
  const ready: Buffer[] = [];
  let outcome: { error?: unknown } | undefined;
  let wake = (): void => {};
  stream.on("data", (chunk: Buffer) => {
    if (ready.push(chunk) >= 4) stream.pause();
    wake();
  });
  const finish = (error?: unknown): void => {
    outcome ??= { error };
    wake();
  };
  stream.on("end", finish).on("error", finish);
  pipeline(chunks, stream, () => {});
  try {
    while (ready.length > 0 || !outcome) {
      if (ready.length > 0) yield ready.shift() as Buffer;
      else await new Promise<void>((resolve) => (wake = resolve));
      stream.resume();
    }
    for (let rest = stream.read(); rest; rest = stream.read()) yield rest;
    if (outcome.error) throw outcome.error;
  } finally {
    stream.destroy();
  }
}

async function* unzstd(chunks: Chunks): Chunks {
  // Four bytes can stand for 128 KB, so the input goes in by small pieces.
  const pieceBytes = 1 << 10;
  const { Decompress } = await import("fzstd");
  const ready: Buffer[] = [];
  const decoder = new Decompress((block) => ready.push(Buffer.from(block)));
  try {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += pieceBytes) {
        decoder.push(chunk.subarray(start, start + pieceBytes));
        yield* ready.splice(0);
      }
    }
    decoder.push(new Uint8Array(0), true);
  } finally {
    yield* ready;
  }
}

/** The package's stream decodes all that it is given at once, so its block decoder is driven from here. */
async function* bunzip2(chunks: Chunks): Chunks {
  const largestBlock = 1 << 20;
  const bzip2 = Object.create(require("unbzip2-stream/lib/bzip2.js"));
  const bitsOf = require("unbzip2-stream/lib/bit_iterator.js");
  const queue: Buffer[] = [];
  const workspace = new Int32Array(900_000);
  let bits: { bytesRead: number } | undefined;
  let received = 0;
  /** Null between two members. */
  let checksum: number | null = null;

  function* decode(reserve: number): Generator<Buffer> {
    while (received - (bits?.bytesRead ?? 0) > reserve) {
      bits ??= bitsOf(() => queue.shift());
      if (checksum === null) bzip2.header(bits);
      let block = Buffer.allocUnsafe(OUTPUT_BYTES);
      let length = 0;
      const put = (byte: number): void => {
        if (length === block.length) block = Buffer.concat([block], 2 * length);
        block[length++] = byte;
      };
      checksum = bzip2.decompress(bits, put, workspace, workspace.length, checksum ?? 0);
      yield block.subarray(0, length);
    }
  }

  for await (const chunk of chunks) {
    if (chunk.length > 0) queue.push(chunk);
    received += chunk.length;
    yield* decode(largestBlock);
  }
  yield* decode(0);
  if (checksum !== null) throw new Error("the last member has no end");
}

const XZ_HEADER = Buffer.from("fd377a585a0000", "hex");

/** The package stops after one member, so each gets a decoder of its own. */
async function* unxz(chunks: Chunks): Chunks {
  const { XzReadableStream }: typeof import("xz-decompress") = require("xz-decompress");
  const pieces = cutBefore(XZ_HEADER, chunks);
  const startsMember = (piece: Buffer): boolean => piece.subarray(0, XZ_HEADER.length).equals(XZ_HEADER);
  let next = await pieces.next();
  while (!next.done) {
    let isFirst = true;
    const member = new ReadableStream<Uint8Array>(
      {
        async pull(controller): Promise<void> {
          if (next.done || (!isFirst && startsMember(next.value))) return controller.close();
          isFirst = false;
          const { value } = next;
          next = await pieces.next();
          controller.enqueue(value);
        },
      },
      { highWaterMark: 0 },
    );
    for await (const chunk of new XzReadableStream(member))
      yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    // Zeros may pad a member.
    for (; !next.done && !startsMember(next.value); next = await pieces.next())
      if (next.value.some(Boolean)) throw new Error("other data follows a member");
  }
}

/** The same bytes, cut so that each `mark` stands whole at the start of a piece. */
async function* cutBefore(mark: Buffer, chunks: Chunks): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    rest = Buffer.concat([rest, chunk]);
    for (let at = rest.indexOf(mark, 1); at > 0; at = rest.indexOf(mark, 1)) {
      yield rest.subarray(0, at);
      rest = rest.subarray(at);
    }
    if (rest.length < 2 * mark.length) continue;
    yield rest.subarray(0, -mark.length);
    rest = rest.subarray(-mark.length);
  }
  if (rest.length > 0) yield rest;
}
