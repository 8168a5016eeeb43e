// A file of sessions is NDJSON in gzip members, so any tool reads it. As in BGZF, each member's header also gives its
// length, and here its number of lines. So a task finds its stretch of the visits without unpacking the others.

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { ClicktreesError, fileError } from "../../io/errors.js";
import { readLines } from "../../io/lines.js";

const GZIP_HEADER_BYTES = 10;
/** gzip's header with an extra field of 12 bytes, which holds the subfield `CT` of 8. */
const HEADER_START = Buffer.from("1f8b08040000000000ff0c0043540800", "hex");
const HEADER_BYTES = HEADER_START.length + 8;

/** Some lines, each with its end, as one member. */
export function packSessions(text: string, lines: number): Buffer {
  const body = gzipSync(text, { level: 1, chunkSize: 1 << 16 }).subarray(GZIP_HEADER_BYTES);
  const member = Buffer.concat([HEADER_START, Buffer.alloc(8), body]);
  member.writeUInt32LE(member.length, HEADER_START.length);
  member.writeUInt32LE(lines, HEADER_START.length + 4);
  return member;
}

/** Gives `use` the lines from number `first` up to `end`, counted from 0, each with its number. */
export async function eachSessionLine(
  path: string,
  use: (line: string, number: number) => void,
  first = 0,
  end = Infinity,
): Promise<void> {
  let number = 0;
  function take(lines: string[]): void {
    for (const line of lines) {
      if (number >= first && number < end) use(line, number);
      number++;
    }
  }
  const descriptor = reading(path, () => openSync(path, "r"));
  try {
    const { size } = fstatSync(descriptor);
    for (let offset = 0; offset < size && number < end; ) {
      const header = bytesAt(path, descriptor, offset, HEADER_BYTES);
      if (!header.subarray(0, HEADER_START.length).equals(HEADER_START)) {
        if (offset > 0) throw damaged(path);
        // The first release wrote plain members.
        for await (const { lines } of readLines(path)) take(lines);
        return;
      }
      const [length, lines] = [0, 4].map((at) => header.readUInt32LE(HEADER_START.length + at));
      if (length < HEADER_BYTES || offset + length > size) throw damaged(path);
      if (number + lines <= first) number += lines;
      else take(unpack(path, bytesAt(path, descriptor, offset, length)));
      offset += length;
    }
    if (number < end && end < Infinity) throw damaged(path);
  } finally {
    closeSync(descriptor);
  }
}

function unpack(path: string, member: Buffer): string[] {
  try {
    return gunzipSync(member, { chunkSize: Math.min(Math.max(8 * member.length, 1 << 10), 1 << 21) })
      .toString()
      .split("\n")
      .slice(0, -1);
  } catch (cause) {
    throw damaged(path, cause);
  }
}

function bytesAt(path: string, descriptor: number, offset: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  if (reading(path, () => readSync(descriptor, bytes, 0, length, offset)) < length) throw damaged(path);
  return bytes;
}

function reading<Result>(path: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw fileError(error, "input", path);
  }
}

function damaged(file: string, cause?: unknown): ClicktreesError {
  return new ClicktreesError("input", "the file is damaged", { file, fix: "Run with --redo.", cause });
}
