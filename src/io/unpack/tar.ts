// The files of a tar archive, in the ustar, pax and GNU dialects.

import { ClicktreesError, quote } from "../errors.js";
import type { ArchivedFile } from "./archive.js";
import type { ByteReader } from "./byte-reader.js";

const RECORD = 512;
const LONGEST_HEADER = 1 << 20;

export async function* filesOf(reader: ByteReader): AsyncGenerator<ArchivedFile> {
  /** What a header that came before says of the next file. */
  let extended = "";
  // Zeros end an archive, and another may be joined to it.
  for (let isEnded = false; !isEnded || (await reader.peek(1)).length > 0; ) {
    const header = await reader.read(RECORD);
    isEnded = !header.some(Boolean);
    if (isEnded) {
      await reader.skipZeros();
      continue;
    }
    const text = (start: number, length: number): string =>
      header.toString("utf8", start, start + length).split("\0", 1)[0];
    const sum = header.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? 0x20 : byte), 0);
    if (sum !== Number.parseInt(text(148, 8), 8)) throw new Error("a header is damaged");
    const type = text(156, 1);
    const given = (key: string): string | undefined =>
      new RegExp(`^\\d+ ${key}=(.*)`, "m").exec(extended)?.[1];
    const stated = header[124] & 0x80 ? header.readUIntBE(130, 6) : Number.parseInt(text(124, 12), 8) || 0;
    const size = Number(given("size") ?? stated);
    const folder = text(257, 6) === "ustar" ? text(345, 155) : "";
    const name = given("path") ?? (folder && `${folder}/`) + text(0, 100);
    if (type === "S" || extended.includes(" GNU.sparse."))
      throw new ClicktreesError("input", `the tar archive holds the sparse file ${quote(name)}`, {
        fix: "Unpack it with `tar -xf`.",
      });

    extended = "";
    if ((type === "x" || type === "L") && size < LONGEST_HEADER) {
      const content = (await reader.read(size)).toString();
      extended = type === "x" ? content : `0 path=${content.split("\0", 1)[0]}`;
    } else if (/^[07]?$/.test(type)) yield { name, data: reader.take(size) };
    else for await (const _skipped of reader.take(size));
    await reader.read(-size & (RECORD - 1));
  }
}
