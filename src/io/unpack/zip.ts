// The files of a zip archive, by the headers in front of each, so that it can come through a pipe.

import { ClicktreesError, quote } from "../errors.js";
import type { ArchivedFile } from "./archive.js";
import type { ByteReader } from "./byte-reader.js";
import { checked, inflate } from "./zlib.js";

const Signature = { File: 0x04034b50, Sizes: 0x08074b50, Directory: 0x02014b50 };
const Flag = { Encrypted: 1, SizesFollow: 8 };
const STORED = 0;
const DEFLATED = 8;
const ZIP64 = 1;
const SPREADSHEET = /^(?:\[Content_Types\]\.xml|mimetype)$|^(?:_rels|xl|docProps)\//;

export async function* filesOf(reader: ByteReader): AsyncGenerator<ArchivedFile> {
  for (;;) {
    const header = await reader.read(30);
    if (header.readUInt32LE() === Signature.Directory) return;
    if (header.readUInt32LE() !== Signature.File) throw new Error("a header is damaged");
    const flags = header.readUInt16LE(6);
    const method = header.readUInt16LE(8);
    const name = (await reader.read(header.readUInt16LE(26))).toString();
    const wide = extraField(await reader.read(header.readUInt16LE(28)), ZIP64);
    const size = wide && wide.length >= 16 ? Number(wide.readBigUInt64LE(8)) : header.readUInt32LE(18);
    const sizesFollow = (flags & Flag.SizesFollow) !== 0;
    if (SPREADSHEET.test(name))
      throw new ClicktreesError("input", "this is a spreadsheet or a document", { fix: "Save it as CSV." });
    if (flags & Flag.Encrypted) throw unsupported(name, "is encrypted");
    if (method !== STORED && method !== DEFLATED)
      throw unsupported(name, `is packed by method ${method}, and not by deflate`);

    const stored = sizesFollow && size === 0 ? untilSizes(reader) : reader.take(size);
    const data = checked(method === DEFLATED ? inflate(reader) : stored, async (length) => {
      if (!sizesFollow) return header.readUInt32LE(14);
      if ((await reader.peek(4)).readUInt32LE() === Signature.Sizes) await reader.read(4);
      // Some writers widen the sizes without saying so in the header.
      const isWide = wide || length >= 2 ** 32 || (await reader.peek(14)).toString("latin1", 12) !== "PK";
      return (await reader.read(isWide ? 20 : 12)).readUInt32LE();
    });
    yield { name, data };
  }
}

function extraField(extra: Buffer, id: number): Buffer | undefined {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2))
    if (extra.readUInt16LE(at) === id) return extra.subarray(at + 4, at + 4 + extra.readUInt16LE(at + 2));
  return undefined;
}

/** A stored file of unknown size ends at the record that gives that size. */
async function* untilSizes(reader: ByteReader): AsyncGenerator<Buffer> {
  const recordBytes = 12;
  for (let length = 0; ; ) {
    const ahead = await reader.peek(1 << 16);
    const at = ahead.indexOf("PK\x07\x08");
    if (at === 0 && ahead.readUInt32LE(8) === length % 2 ** 32) return;
    const piece = await reader.read(Math.max(at < 0 ? ahead.length - recordBytes : at, 1));
    length += piece.length;
    yield piece;
  }
}

function unsupported(name: string, problem: string): ClicktreesError {
  return new ClicktreesError("input", `${quote(name)} in the zip archive ${problem}`, {
    fix: "Unpack the archive, or pipe it through `unzip -p`.",
  });
}
