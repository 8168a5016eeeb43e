import { peek } from "./peek.js";

type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be";

const SIGNATURE_BYTES = 8;

/** UTF-16 is known by its byte-order mark, or by the zeros between its first letters. */
export function encodingOf(head: Buffer): Encoding {
  const hex = head.toString("hex", 0, SIGNATURE_BYTES);
  if (/^fffe|^(?:(?!00)..00){4}/.test(hex)) return "utf-16le";
  if (/^feff|^(?:00(?!00)..){4}/.test(hex)) return "utf-16be";
  return hex.startsWith("efbbbf") ? "utf-8-bom" : "utf-8";
}

/** Gives UTF-8 without a byte-order mark. */
export async function* decodeText(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { head, chunks } = await peek(source, SIGNATURE_BYTES);
  const encoding = encodingOf(head);
  if (encoding.startsWith("utf-16")) return yield* transcode(chunks, encoding);
  let markBytes = encoding === "utf-8-bom" ? 3 : 0;
  for await (const chunk of chunks) {
    yield chunk.subarray(markBytes);
    markBytes = 0;
  }
}

async function* transcode(chunks: AsyncIterable<Buffer>, encoding: string): AsyncGenerator<Buffer> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}
