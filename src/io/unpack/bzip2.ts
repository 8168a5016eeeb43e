// One stream of a bzip2 file. The package's own stream decodes all that it is given at once, so its
// block decoder is driven from here.

import { createRequire } from "node:module";
import type { ByteReader } from "./byte-reader.js";

const require = createRequire(import.meta.url);
const LARGEST_BLOCK = 1 << 20;
const workspace = new Int32Array(900_000);

export async function* decodeMember(reader: ByteReader): AsyncGenerator<Buffer> {
  const bzip2 = Object.create(require("unbzip2-stream/lib/bzip2.js"));
  const bitsOf = require("unbzip2-stream/lib/bit_iterator.js");
  const queue = [await reader.some()];
  /** The bytes that the decoder may not have reached. */
  let recent = queue[0];
  let received = recent.length;
  const bits: { bytesRead: number } = bitsOf(() => queue.shift());

  /** Null after the last block. */
  let checksum: number | null = 0;
  for (let isFirst = true; checksum !== null; isFirst = false) {
    const fresh = [recent.subarray(recent.length - (received - bits.bytesRead))];
    while (received - bits.bytesRead < LARGEST_BLOCK && (await reader.peek(1)).length > 0) {
      const chunk = await reader.some();
      queue.push(chunk);
      fresh.push(chunk);
      received += chunk.length;
    }
    recent = fresh.length === 1 ? fresh[0] : Buffer.concat(fresh);
    if (isFirst) bzip2.header(bits);
    let block = Buffer.allocUnsafe(LARGEST_BLOCK);
    let length = 0;
    const put = (byte: number): void => {
      if (length === block.length) block = Buffer.concat([block], 2 * length);
      block[length++] = byte;
    };
    checksum = bzip2.decompress(bits, put, workspace, workspace.length, checksum);
    yield block.subarray(0, length);
  }
  reader.unread(recent.subarray(recent.length - (received - bits.bytesRead)));
}
