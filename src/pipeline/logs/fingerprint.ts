// A log is known by its text, which stays the same when the file is renamed, copied or compressed.

import { closeSync, openSync, readSync } from "node:fs";
import { compressionOf, MAGIC_BYTES } from "../../io/decompress.js";
import { ClicktreesError, fileError } from "../../io/errors.js";
import { plainSize, readText } from "../../io/input.js";
import { peek } from "../../io/peek.js";
import { isContainer } from "../../logs/log.js";
import { keyedHash } from "../store/secret.js";
import type { Mark } from "../store/state.js";
import type { LogFile } from "./find-logs.js";

/** The bytes before a mark that its hash covers. */
export const WINDOW = 4096;
/** At 4 KB, and then at each fourfold. */
const MARK_OFFSETS = Array.from({ length: 20 }, (_, power) => WINDOW * 4 ** power);
/** A last line without its end is taken to be whole when the file has been still for this long. */
const STILL_MS = 86_400_000;

export interface Fingerprint {
  /** The first bytes of the text. */
  head: Buffer;
  /** The bytes before `length`. */
  tail: Buffer;
  /** Where the last line that can be read now ends. */
  length: number;
  /** Half a line follows. */
  unfinished: boolean;
  /** By offset: the hashes at the usual marks, at those asked for, and at `length`. */
  hashes: Map<number, string>;
  /** What keeps the text after `length` from being read. */
  damage?: ClicktreesError;
}

/** Reads a few pieces of a plain file, and the whole of any other. `wanted` may choose offsets by the head. */
export async function fingerprint(
  file: LogFile,
  secret: string,
  wanted: (head: Buffer) => number[],
): Promise<Fingerprint> {
  try {
    const isFinal = (head: Buffer): boolean =>
      isContainer(head) || isCompressed(file) || Date.now() - file.modified > STILL_MS;
    const scan = plainSize(file.path) === undefined ? scanText : scanPlain;
    return await scan(
      file,
      (bytes) => keyedHash(secret, bytes),
      isFinal,
      (head) => [...MARK_OFFSETS, ...wanted(head)],
    );
  } catch (error) {
    throw fileError(error, "input", file.path);
  }
}

export function marksOf({ length, hashes }: Fingerprint): Mark[] {
  return [...MARK_OFFSETS.filter((offset) => offset < length), length].map((at) => [
    at,
    hashes.get(at) as string,
  ]);
}

/** Knows a compressed file again without undoing the compression, whose last bytes are a checksum of it all. */
export function packedHash(file: LogFile, secret: string): string | undefined {
  try {
    if (!isCompressed(file)) return undefined;
    const ends = [Math.min(WINDOW, file.size), file.size].map((end) => windowAt(file.path, end));
    return keyedHash(secret, Buffer.concat([...ends, Buffer.from(String(file.size))]));
  } catch (error) {
    throw fileError(error, "input", file.path);
  }
}

function isCompressed({ path }: LogFile): boolean {
  return compressionOf(windowAt(path, MAGIC_BYTES)) !== undefined;
}

type Scan = (
  file: LogFile,
  hash: (bytes: Buffer) => string,
  isFinal: (head: Buffer) => boolean,
  offsetsFor: (head: Buffer) => number[],
) => Fingerprint | Promise<Fingerprint>;

const scanPlain: Scan = ({ path, size }, hash, isFinal, offsetsFor) => {
  const head = windowAt(path, Math.min(WINDOW, size));
  let length = size;
  for (let found = isFinal(head); !found && length > 0; ) {
    const end = lastLineEnd(windowAt(path, length));
    found = end > 0;
    length = Math.max(length - WINDOW, 0) + end;
  }
  const offsets = new Set([...offsetsFor(head).filter((offset) => offset < length), length]);
  const hashes = new Map([...offsets].map((offset) => [offset, hash(windowAt(path, offset))]));
  return { head, tail: windowAt(path, length), length, unfinished: length < size, hashes };
};

const scanText: Scan = async ({ path }, hash, isFinal, offsetsFor) => {
  let damage: ClicktreesError | undefined;
  async function* upToDamage(): AsyncGenerator<Buffer> {
    try {
      yield* readText(path);
    } catch (error) {
      if (!(error instanceof ClicktreesError)) throw error;
      damage = error;
    }
  }
  const peeked = await peek(upToDamage(), WINDOW);
  const head = Buffer.from(peeked.head.subarray(0, WINDOW));
  const offsets = offsetsFor(head);
  const hashes = new Map<number, string>();
  let [before, tail] = [Buffer.alloc(0), Buffer.alloc(0)];
  let [start, length] = [0, 0];
  for await (const chunk of peeked.chunks) {
    const upTo = (end: number): Buffer<ArrayBuffer> =>
      Buffer.concat([before, chunk.subarray(Math.max(end - WINDOW, 0), end)]).subarray(-WINDOW);
    const whole = lastLineEnd(chunk);
    if (whole > 0) [length, tail] = [start + whole, upTo(whole)];
    for (const offset of offsets)
      if (offset > start && offset <= start + chunk.length) hashes.set(offset, hash(upTo(offset - start)));
    before = upTo(chunk.length);
    start += chunk.length;
  }
  if (damage && (length === 0 || isContainer(head))) throw damage;
  if (!damage && isFinal(head)) [length, tail] = [start, before];
  hashes.set(length, hash(tail));
  return { head, tail, length, unfinished: !damage && length < start, hashes, damage };
};

function lastLineEnd(bytes: Buffer): number {
  const feed = bytes.lastIndexOf("\n") + 1;
  return feed + bytes.subarray(feed).lastIndexOf("\r") + 1;
}

function windowAt(path: string, end: number): Buffer {
  const bytes = Buffer.allocUnsafe(Math.min(end, WINDOW));
  const descriptor = openSync(path, "r");
  try {
    return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, end - bytes.length));
  } finally {
    closeSync(descriptor);
  }
}
