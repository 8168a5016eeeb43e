import { closeSync, createReadStream, fstatSync, openSync, readSync, statSync } from "node:fs";
import { decodeText, encodingOf } from "./decode.js";
import { compressionOf, decompress, MAGIC_BYTES } from "./decompress.js";
import { fileError } from "./errors.js";

/** A path, `-` for standard input, or data with a name to use in messages. */
export type Input = string | { name: string; data: string | Uint8Array | AsyncIterable<string | Uint8Array> };

const CHUNK_BYTES = 1 << 20;

export function inputName(input: Input): string {
  if (typeof input !== "string") return input.name;
  return input === "-" ? "standard input" : input;
}

export function inputList(inputs: Input | readonly Input[]): readonly Input[] {
  return Array.isArray(inputs) ? inputs : [inputs as Input];
}

/** The content of an input as UTF-8, whatever its compression or Unicode encoding, from the byte `start` on. */
export async function* readText(input: Input, start = 0): AsyncGenerator<Buffer> {
  try {
    if (start === 0) yield* decodeText(decompress(readBytes(input)));
    else if (plainSize(input) !== undefined) yield* readFile(input as string, start);
    else yield* skip(readText(input), start);
  } catch (error) {
    throw fileError(error, "input", inputName(input));
  }
}

/** The size of a file whose bytes are its text, so that reading can start anywhere; otherwise undefined. */
export function plainSize(input: Input): number | undefined {
  const size = fileSize(input);
  if (size === undefined) return undefined;
  const [head = Buffer.alloc(0)] = readFile(input as string, 0, MAGIC_BYTES);
  return compressionOf(head) === undefined && encodingOf(head) === "utf-8" ? size : undefined;
}

/** Undefined for all but a regular file. What is wrong with a path shows when it is read. */
export function fileSize(input: Input): number | undefined {
  try {
    const stats = typeof input === "string" && input !== "-" ? statSync(input) : undefined;
    return stats?.isFile() ? stats.size : undefined;
  } catch {
    return undefined;
  }
}

async function* readBytes(input: Input): AsyncGenerator<Buffer> {
  if (input === "-") yield* fstatSync(0).isFile() ? readChunks(0, null) : process.stdin;
  // Waiting on a named pipe must not hold up timers.
  else if (typeof input === "string")
    yield* fileSize(input) === undefined ? createReadStream(input) : readFile(input, 0);
  else if (typeof input.data === "string" || input.data instanceof Uint8Array) yield toBuffer(input.data);
  else for await (const chunk of input.data) yield toBuffer(chunk);
}

function* readFile(path: string, start: number, chunkBytes = CHUNK_BYTES): Generator<Buffer> {
  const descriptor = openSync(path, "r");
  try {
    yield* readChunks(descriptor, start, chunkBytes);
  } finally {
    closeSync(descriptor);
  }
}

/** A `start` of null is where the descriptor stands. */
function* readChunks(descriptor: number, start: number | null, chunkBytes = CHUNK_BYTES): Generator<Buffer> {
  for (let position = start; ; ) {
    const chunk = Buffer.allocUnsafe(chunkBytes);
    const length = readSync(descriptor, chunk, 0, chunkBytes, position);
    if (length === 0) return;
    if (position !== null) position += length;
    yield chunk.subarray(0, length);
  }
}

async function* skip(chunks: AsyncIterable<Buffer>, bytes: number): AsyncGenerator<Buffer> {
  let left = bytes;
  for await (const chunk of chunks) {
    if (left < chunk.length) yield chunk.subarray(Math.max(left, 0));
    left -= chunk.length;
  }
}

function toBuffer(data: string | Uint8Array): Buffer {
  return typeof data === "string"
    ? Buffer.from(data)
    : Buffer.from(data.buffer, data.byteOffset, data.length);
}
