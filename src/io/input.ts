import { closeSync, openSync, readSync } from "node:fs";
import { decodeText } from "./decode.js";
import { decompress } from "./decompress.js";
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

/** The content of an input as UTF-8, whatever its compression or Unicode encoding. */
export async function* readText(input: Input): AsyncGenerator<Buffer> {
  try {
    yield* decodeText(decompress(readBytes(input)));
  } catch (error) {
    throw fileError(error, "input", inputName(input));
  }
}

async function* readBytes(input: Input): AsyncGenerator<Buffer> {
  if (input === "-") yield* process.stdin;
  else if (typeof input === "string") yield* readFile(input);
  else if (typeof input.data === "string" || input.data instanceof Uint8Array) yield toBuffer(input.data);
  else for await (const chunk of input.data) yield toBuffer(chunk);
}

function* readFile(path: string): Generator<Buffer> {
  const descriptor = openSync(path, "r");
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = readSync(descriptor, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(descriptor);
  }
}

function toBuffer(data: string | Uint8Array): Buffer {
  return typeof data === "string"
    ? Buffer.from(data)
    : Buffer.from(data.buffer, data.byteOffset, data.length);
}
