import { ClicktreesError } from "./errors.js";
import { peek } from "./peek.js";

export type Compression = "gzip" | "zstd" | "bzip2" | "xz";

export const MAGIC_BYTES = 10;

/** The first bytes in hexadecimal. A zstd file may open with a frame that is to be skipped. */
const MAGIC: [Compression | "zip", RegExp][] = [
  ["gzip", /^1f8b/],
  ["zstd", /^28b52ffd|^5.2a4d18/],
  ["bzip2", /^425a683.(?:314159265359|177245385090)/],
  ["xz", /^fd377a585a00/],
  ["zip", /^504b0304/],
];

export function compressionOf(head: Buffer): Compression | "zip" | undefined {
  const hex = head.toString("hex", 0, MAGIC_BYTES);
  return MAGIC.find(([, magic]) => magic.test(hex))?.[0];
}

/** Undoes compression, which is known by its first bytes and never by a file's name. */
export async function* decompress(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { head, chunks } = await peek(source, MAGIC_BYTES);
  const compression = compressionOf(head);
  if (compression === undefined) return yield* chunks;
  try {
    if (compression === "zip")
      throw new ClicktreesError("input", "this is a zip archive or a spreadsheet", {
        fix: "Pipe it through `unzip -p`, or save it as CSV.",
      });
    const { DECOMPRESSORS } = await import("./decompressors.js");
    yield* DECOMPRESSORS[compression](chunks);
  } catch (cause) {
    if (cause instanceof ClicktreesError || (cause as NodeJS.ErrnoException).syscall) throw cause;
    throw new ClicktreesError("input", `the ${compression} data is cut short or damaged`, {
      fix: "Copy the file again, or wait until it has been written in full.",
      cause,
    });
  } finally {
    await chunks.return(undefined);
  }
}
