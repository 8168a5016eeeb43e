// One stream of an xz file. The package's decoder knows neither SHA-256 nor dictionaries above 64 MB,
// so each block is handed to it as a stream of its own that asks for neither.

import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { ClicktreesError } from "../errors.js";
import type { ByteReader } from "./byte-reader.js";
import { crc32 } from "./zlib.js";

const { XzReadableStream }: typeof import("xz-decompress") = createRequire(import.meta.url)("xz-decompress");

const NO_CHECK = 0;
const SHA_256 = 10;
const CHECK_BYTES: Record<number, number> = { [NO_CHECK]: 0, 1: 4, 4: 8, [SHA_256]: 32 };
const LZMA2 = 0x21;
const DICTIONARY_BYTES = 64 << 20;
/** How a block header spells that size. */
const DICTIONARY_CODE = 28;

export async function* decodeMember(reader: ByteReader): AsyncGenerator<Buffer> {
  const header = await reader.read(12);
  const check = header[7];
  if (!(check in CHECK_BYTES) || crc32(header.subarray(6, 8)) !== header.readUInt32LE(8))
    throw new Error("the header is damaged");
  let blocks = 0;
  for (; (await reader.peek(1))[0] !== 0; blocks++) yield* decodeBlock(reader, header.subarray(0, 6), check);

  // The index has a zero, the number of blocks and two numbers for each. Its checksum and the footer follow.
  let length = 0;
  for (let numbers = 2 + 2 * blocks; numbers > 0; length++) if ((await reader.read(1))[0] < 0x80) numbers--;
  if (!(await reader.read(padding(length) + 16)).toString("latin1").endsWith("YZ"))
    throw new Error("the index is damaged");
}

async function* decodeBlock(reader: ByteReader, magic: Buffer, check: number): AsyncGenerator<Buffer> {
  const header = Buffer.from(await reader.read(((await reader.peek(1))[0] + 1) * 4));
  const fields = header.subarray(0, -4);
  if (crc32(fields) !== header.readUInt32LE(fields.length)) throw new Error("a block's header is damaged");
  if (fields[1] & 3) throw unsupported("has a filter besides LZMA2");
  const dictionary = fields.lastIndexOf(Buffer.of(LZMA2, 1)) + 2;
  const isNarrowed = fields[dictionary] > DICTIONARY_CODE;
  if (isNarrowed) fields[dictionary] = DICTIONARY_CODE;
  const hash = check === SHA_256 ? createHash("sha256") : undefined;
  const flags = Buffer.of(0, hash ? NO_CHECK : check);
  let digest: Buffer | undefined;
  let unpacked = 0;
  let failure: unknown;

  async function* asStream(): AsyncGenerator<Buffer> {
    yield Buffer.concat([magic, sealed(flags), sealed(fields)]);
    let packed = header.length + 1;
    // Each chunk of LZMA2 starts with its sizes.
    for (let head = await reader.peek(6); head[0] !== 0; head = await reader.peek(6)) {
      const [control] = head;
      const size = head.readUInt16BE(1) + 1;
      const length = control < 0x80 ? 3 + size : (control < 0xc0 ? 6 : 7) + head.readUInt16BE(3);
      unpacked += control < 0x80 ? size : ((control & 0x1f) << 16) + size;
      packed += length;
      yield* reader.take(length);
    }
    const end = await reader.read(1 + padding(packed));
    digest = await reader.read(CHECK_BYTES[check]);
    const kept = hash ? Buffer.alloc(0) : digest;
    const records = Buffer.of(0, 1, ...varint(packed + kept.length), ...varint(unpacked));
    const index = sealed(Buffer.concat([records, Buffer.alloc(padding(records.length))]));
    const footer = sealed(Buffer.concat([word(index.length / 4 - 1), flags]));
    yield Buffer.concat([end, kept, index, footer.subarray(-4), footer.subarray(0, -4), Buffer.from("YZ")]);
  }

  const pieces = asStream();
  const stream = new ReadableStream<Uint8Array>(
    {
      async pull(controller): Promise<void> {
        const next = await pieces.next().catch((error) => {
          failure = error;
        });
        if (!next || next.done) controller.close();
        else controller.enqueue(next.value);
      },
    },
    { highWaterMark: 0 },
  );
  try {
    for await (const chunk of new XzReadableStream(stream)) {
      hash?.update(chunk);
      yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  } catch (error) {
    if (failure || !isNarrowed || unpacked <= DICTIONARY_BYTES) throw failure ?? error;
    throw unsupported("needs a dictionary above 64 MB");
  }
  if (failure) throw failure;
  if (hash && !digest?.equals(hash.digest())) throw new Error("the checksum is wrong");
}

function padding(length: number): number {
  return -length & 3;
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

function sealed(bytes: Buffer): Buffer {
  return Buffer.concat([bytes, word(crc32(bytes))]);
}

function varint(value: number): number[] {
  return value < 0x80 ? [value] : [(value % 0x80) | 0x80, ...varint(Math.floor(value / 0x80))];
}

function unsupported(problem: string): ClicktreesError {
  return new ClicktreesError("input", `the xz data ${problem}`, { fix: "Pipe it through `xz -dc`." });
}
