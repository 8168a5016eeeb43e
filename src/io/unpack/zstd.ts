// One frame of a zstd file (RFC 8878). libzstd decodes it and verifies its checksum: Node's own where
// it has one, else one in WebAssembly.

import type { Transform } from "node:stream";
import zlib from "node:zlib";
import { ClicktreesError } from "../errors.js";
import type { ByteReader } from "./byte-reader.js";
import { decodePiece, OUTPUT_BYTES } from "./zlib.js";

/** What zlib has from Node 22.15 on. */
interface NodeZstd {
  createZstdDecompress(options: object): Transform;
}

/** The number of libzstd's parameter `ZSTD_d_windowLogMax`. */
const WINDOW_LOG_MAX = 100;
const SINGLE_SEGMENT = 0x20;
const HAS_CHECKSUM = 4;
const RUN_BLOCK = 1;
/** The largest window of a 32-bit libzstd, as a power of two. */
const WASM_WINDOW_LOG = 30;

export async function* decodeMember(reader: ByteReader): AsyncGenerator<Buffer> {
  const start = await reader.peek(5);
  if (start[0] !== 0x28) {
    for await (const _skipped of reader.take((await reader.read(8)).readUInt32LE(4)));
    return;
  }
  const flags = start[4];
  const hasWindow = (flags & SINGLE_SEGMENT) === 0;
  const dictionaryBytes = [0, 1, 2, 4][flags & 3];
  const sizeBytes = [hasWindow ? 0 : 1, 2, 4, 8][flags >> 6];
  const header = Buffer.from(await reader.read(5 + Number(hasWindow) + dictionaryBytes + sizeBytes));
  if (
    header.subarray(-dictionaryBytes - sizeBytes, header.length - sizeBytes).some(Boolean) &&
    dictionaryBytes
  )
    throw unsupported("was made with a dictionary of its own", "zstd -dc -D DICTIONARY");
  const blocks = blocksOf(reader, (flags & HAS_CHECKSUM) !== 0);
  yield* "createZstdDecompress" in zlib ? withNode(header, blocks) : withWasm(header, blocks);
}

async function* blocksOf(reader: ByteReader, hasChecksum: boolean): AsyncGenerator<Buffer> {
  for (let isLast = false; !isLast; ) {
    const header = (await reader.peek(3)).readUIntLE(0, 3);
    isLast = (header & 1) === 1;
    yield await reader.read(3 + (((header >> 1) & 3) === RUN_BLOCK ? 1 : header >> 3));
  }
  if (hasChecksum) yield await reader.read(4);
}

async function* withNode(header: Buffer, blocks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const params = { [WINDOW_LOG_MAX]: 31 };
  const stream = (zlib as unknown as NodeZstd).createZstdDecompress({ chunkSize: OUTPUT_BYTES, params });
  async function* decode(piece: Buffer): AsyncGenerator<Buffer> {
    const { output, error } = await decodePiece(stream, piece);
    yield* output;
    if (error) throw error;
  }
  try {
    yield* decode(header);
    for await (const block of blocks) yield* decode(block);
  } finally {
    stream.destroy();
  }
}

/** A window that is too large is narrowed, which changes nothing until the output outgrows it. */
async function* withWasm(header: Buffer, blocks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { openDecoder } = await import("./libzstd.js");
  const widest = (WASM_WINDOW_LOG - 10) << 3;
  const isSingle = (header[4] & SINGLE_SEGMENT) !== 0;
  const tooWide = (): ClicktreesError =>
    unsupported("has a window above 1 GB, which needs Node 22.15 or later", "zstd -dc --long=31");
  if (isSingle && header[4] >> 6 >= 2 && header.readUInt32LE(5) > 2 ** WASM_WINDOW_LOG) throw tooWide();
  let room = !isSingle && header[5] > widest ? 2 ** WASM_WINDOW_LOG : Infinity;
  if (room < Infinity) header[5] = widest;
  const decoder = await openDecoder(2 ** WASM_WINDOW_LOG);
  try {
    yield* decoder.decode(header);
    for await (const block of blocks) {
      for (const output of decoder.decode(block)) {
        room -= output.length;
        if (room < 0) throw tooWide();
        yield output;
      }
    }
  } finally {
    decoder.close();
  }
}

function unsupported(problem: string, command: string): ClicktreesError {
  return new ClicktreesError("input", `the zstd data ${problem}`, { fix: `Pipe it through \`${command}\`.` });
}
