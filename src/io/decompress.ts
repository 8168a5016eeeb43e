// Compression and archives are known by their first bytes, and never by a file's name.

import { decodeText } from "./decode.js";
import { ClicktreesError } from "./errors.js";
import { type ArchivedFile, DESKTOP_FILE } from "./unpack/archive.js";
import { ByteReader } from "./unpack/byte-reader.js";

/** Each decodes one member, holds little at a time, and gives what it has before it reports damage. */
const COMPRESSIONS = {
  gzip: () => import("./unpack/gzip.js"),
  zstd: () => import("./unpack/zstd.js"),
  bzip2: () => import("./unpack/bzip2.js"),
  xz: () => import("./unpack/xz.js"),
};
const ARCHIVES = {
  zip: () => import("./unpack/zip.js"),
  tar: () => import("./unpack/tar.js"),
};

export type Compression = keyof typeof COMPRESSIONS | keyof typeof ARCHIVES;

/** tar's mark lies farthest in. */
export const MAGIC_BYTES = 263;
const SHORT_MAGIC_BYTES = 10;
const LINE_FEED = 0x0a;
/** A zip of a tar.gz of gzipped logs has four layers. An archive may also hold itself. */
const MOST_LAYERS = 8;

/** The first bytes in hexadecimal. A zstd file may open with a frame that is to be skipped. */
const MAGIC: [Compression, RegExp][] = [
  ["gzip", /^1f8b/],
  ["zstd", /^28b52ffd|^5.2a4d18/],
  ["bzip2", /^425a683.(?:314159265359|177245385090)/],
  ["xz", /^fd377a585a00/],
  ["zip", /^504b0304/],
  ["tar", /^(?!00).{514}7573746172(?:00|20)/],
];

export function compressionOf(head: Buffer): Compression | undefined {
  const hex = head.toString("hex", 0, MAGIC_BYTES);
  return MAGIC.find(([, magic]) => magic.test(hex))?.[0];
}

/** Undoes compression. An archive gives the text of its files, one after the other. */
export async function* decompress(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  for await (const { name, data } of unpack(source)) {
    if (name === "") {
      yield* data;
      continue;
    }
    let last = LINE_FEED;
    for await (const chunk of decodeText(data)) {
      last = chunk.at(-1) ?? last;
      yield chunk;
    }
    if (last !== LINE_FEED) yield Buffer.of(LINE_FEED);
  }
}

/** The files of an archive, decompressed. Anything else is one file whose name is "". */
export async function* unpack(
  source: AsyncIterable<Buffer>,
  name = "",
  layers = 0,
): AsyncGenerator<ArchivedFile> {
  const reader = new ByteReader(source);
  try {
    const kind = await kindAhead(reader);
    if (kind === undefined) return yield { name, data: reader.take() };
    if (layers === MOST_LAYERS)
      throw new ClicktreesError("input", `the data is packed more than ${MOST_LAYERS} times over`, {
        fix: "Unpack it first.",
      });
    if (kind !== "zip" && kind !== "tar")
      return yield* unpack(reported(decodeMembers(reader), kind), name, layers + 1);
    for await (const file of reported((await ARCHIVES[kind]()).filesOf(reader), kind)) {
      const data = reported(file.data, kind);
      if (DESKTOP_FILE.test(file.name) || file.name.endsWith("/")) for await (const _skipped of data);
      else yield* unpack(data, name ? `${name}/${file.name}` : file.name || "unnamed", layers + 1);
    }
    // A checksum of the layer above may still be to come.
    for await (const _skipped of reader.take());
  } finally {
    await reader.close();
  }
}

/** A live log must not be kept waiting, and tar has no line end before its mark. */
async function kindAhead(reader: ByteReader): Promise<Compression | undefined> {
  const head = await reader.peek(SHORT_MAGIC_BYTES);
  return compressionOf(head) ?? compressionOf(await reader.peek(MAGIC_BYTES, LINE_FEED));
}

/** Zeros may pad members, and a server may have gone on writing text to a file that was compressed. */
async function* decodeMembers(reader: ByteReader): AsyncGenerator<Buffer> {
  let last = LINE_FEED;
  for (let kind = await kindAhead(reader); kind && kind !== "zip" && kind !== "tar"; ) {
    for await (const chunk of (await COMPRESSIONS[kind]()).decodeMember(reader)) {
      last = chunk.at(-1) ?? last;
      yield chunk;
    }
    await reader.skipZeros();
    kind = await kindAhead(reader);
  }
  const rest = await reader.peek(MAGIC_BYTES);
  if (rest.length === 0) return;
  if (last !== LINE_FEED) yield Buffer.of(LINE_FEED);
  const isText = rest.every((byte) => byte >= 0x20 || (byte >= 9 && byte <= 13) || byte === 0x1b);
  if (!isText || (rest.length < SHORT_MAGIC_BYTES && !rest.includes(LINE_FEED)))
    throw new Error("other data follows a member");
  yield* reader.take();
}

async function* reported<Item>(items: AsyncIterable<Item>, kind: Compression): AsyncGenerator<Item> {
  try {
    yield* items;
  } catch (cause) {
    if (cause instanceof ClicktreesError || (cause as NodeJS.ErrnoException).syscall) throw cause;
    throw new ClicktreesError("input", `the ${kind} data is cut short or damaged`, {
      fix: "Copy the file again, or wait until it has been written in full.",
      cause,
    });
  }
}
