import { closeSync, openSync, readSync } from "node:fs";
import { fileError } from "../io/errors.js";

const CHUNK_BYTES = 1 << 19;
const LINE_FEED = 0x0a;

/**
 * Reads an uncompressed file from the byte `start` on, in chunks that end with a line where they can. Each overwrites
 * the one before: new buffers would have V8 collect its whole heap every few dozen megabytes.
 */
export async function* readPlainFile(path: string, start: number): AsyncGenerator<Buffer> {
  const chunk = Buffer.allocUnsafeSlow(CHUNK_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (let position = start; ; ) {
      const length = readSync(descriptor, chunk, 0, CHUNK_BYTES, position);
      if (length === 0) return;
      const end = chunk.lastIndexOf(LINE_FEED, length - 1) + 1 || length;
      position += end;
      yield chunk.subarray(0, end);
    }
  } catch (error) {
    throw fileError(error, "input", path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
