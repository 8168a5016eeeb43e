import { StringDecoder } from "node:string_decoder";
import { Assembler } from "stream-json/core/assembler.js";
import { jsonParser, type Token } from "stream-json/core/parser.js";
import { ClicktreesError } from "../io/errors.js";
import { counted } from "../io/numbers.js";
import { MAX_LINE_BYTES } from "./blocks.js";

/** A fault loses the entries of its piece, so pieces are small. */
const PIECE_BYTES = 1 << 12;
/** Indentation makes an entry larger than its line will be. */
const MAX_ENTRY_BYTES = 4 * MAX_LINE_BYTES;
/** Tells the parser that the text is over. */
const END = Symbol.for("object-stream.none");

/** Rewrites arrays of entries, or entries that span several lines, as one entry a line. */
export async function* jsonAsLines(text: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const parse = jsonParser({ streamValues: false, jsonStreaming: true }) as (
    text: string | symbol,
  ) => unknown;
  const decoder = new StringDecoder();
  const assembler = new Assembler();
  let lines = "";
  let entries = 0;
  let entryBytes = 0;
  let inArray = false;

  function feed(piece: string | symbol): void {
    const { values = [] } = Object(parse(piece)) as { values?: Token[] };
    for (const token of values) {
      if (assembler.done && token.name === (inArray ? "endArray" : "startArray")) inArray = !inArray;
      else if (assembler.consume(token).done) {
        lines += `${JSON.stringify(assembler.current)}\n`;
        entries++;
        entryBytes = 0;
      }
    }
  }

  try {
    for await (const chunk of text) {
      for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
        const piece = chunk.subarray(start, start + PIECE_BYTES);
        entryBytes += piece.length;
        feed(decoder.write(piece));
        if (entryBytes > MAX_ENTRY_BYTES) throw tooLarge(entries + 1);
      }
      yield Buffer.from(lines);
      lines = "";
    }
    feed(END);
  } catch (cause) {
    if (cause instanceof ClicktreesError) throw cause;
    throw new ClicktreesError(
      "input",
      `the JSON is cut short or malformed after ${counted(entries, "entry", "entries")}`,
      {
        fix: "Export it again.",
        cause,
      },
    );
  } finally {
    yield Buffer.from(lines);
  }
}

function tooLarge(entry: number): ClicktreesError {
  return new ClicktreesError(
    "input",
    `entry ${entry} of the JSON is larger than ${MAX_ENTRY_BYTES >> 20} MB`,
    {
      fix: "Give an array with one request an entry. `jq -c '.KEY[]'` takes one out of an object.",
    },
  );
}
