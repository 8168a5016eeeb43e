import { located } from "../io/errors.js";
import { fileSize, type Input, inputName, plainSize, readText } from "../io/input.js";
import { peek } from "../io/peek.js";
import { type Block, readBlocks } from "./blocks.js";
import { detectLayout, type Layout, SAMPLE_LINES, sampleLines } from "./detect.js";
import { parquet } from "./formats/json.js";
import { withHeaders } from "./headers.js";
import { readPlainFile } from "./plain-file.js";
import { type Range, RangeCutter } from "./range.js";
import type { ReadOptions } from "./read-options.js";
import { formatOf } from "./reader.js";
import { rejoin } from "./rejoin.js";
import { withoutColours } from "./wrappers.js";

export interface Log {
  layout: Layout;
  blocks: AsyncIterable<Block>;
  /** Where the next range starts, once the blocks have been read. */
  end(): number;
}

/** A file's text as lines, whatever it was stored as. */
interface Lines {
  text: AsyncIterable<Buffer>;
  container?: "parquet" | "json";
}

/** An array of objects, or an object that is spread over lines. */
const WHOLE_JSON = /^\s*(?:\[\s*(?:\{\s*"|\]\s*$)|\{[ \t]*\r?\n\s*")/;
const SAMPLE_BYTES = 1 << 20;
/** The lines of a live log that an inferred format waits for. */
const LIVE_LINES = 10;

/** Opens a log and detects its format. A live log is judged by the lines that have come so far. */
export async function openLog(input: Input, options: ReadOptions & { live?: boolean }): Promise<Log> {
  const lines = await openLines(input, options);
  const cutter = new RangeCutter({});
  const { layout, blocks } = await detect(readBlocks(cutter.cut(lines.text, 0)), lines, options);
  return {
    layout,
    blocks: prepared(blocks, layout, options),
    end: () => cutter.end,
  };
}

/** Opens a part of a log, which is read as it would be in the whole. The input must bear being read again. */
export async function openRange(input: Input, range: Range, options: ReadOptions): Promise<Log> {
  const head = await openLines(input, options);
  // Half a line, which a server is still writing, says nothing of the format.
  const mayGrow = range.growing || (fileSize(input) ?? 0) > (range.end ?? Infinity);
  const { layout, close } = await detect(readBlocks(head.text, mayGrow), head, options);
  await close();
  const { start = 0 } = range;
  const state = { headers: [] };
  if (layout.hasHeaders && start > 0) {
    const before = new RangeCutter({ end: start }).cut((await openLines(input, options)).text, 0);
    for await (const _block of prepared(readBlocks(before), layout, options, state));
  }

  const cutter = new RangeCutter(range);
  const from = head.container ? 0 : Math.max(start - 1, 0);
  const text = from > 0 ? textOf(input, from) : (await openLines(input, options)).text;
  async function* blocks(): AsyncGenerator<Block> {
    for await (const block of readBlocks(cutter.cut(text, from), range.growing))
      yield { ...block, offset: block.offset + (cutter.start ?? 0) };
  }
  return { layout, blocks: prepared(blocks(), layout, options, state), end: () => cutter.end };
}

/** Makes each block readable by itself. */
function prepared(
  blocks: AsyncIterable<Block>,
  layout: Layout,
  options: ReadOptions,
  state = { headers: [] },
): AsyncIterable<Block> {
  const records = rejoin(layout.coloured ? uncoloured(blocks) : blocks, layout);
  const tracker = formatOf(layout, options).trackHeaders?.(options, layout.findings ?? {});
  // The headers of a wrapped log lie inside the wrapping, so one reader has to see all its lines.
  return tracker && layout.layers === 0 ? withHeaders(records, tracker, state) : records;
}

async function* uncoloured(blocks: AsyncIterable<Block>): AsyncGenerator<Block> {
  for await (const block of blocks)
    yield { ...block, bytes: Buffer.from(withoutColours(block.bytes.toString("latin1")), "latin1") };
}

/** The size of a log whose ranges cost no more to read than their length; otherwise undefined. */
export async function splittableSize(input: Input, options: ReadOptions): Promise<number | undefined> {
  const size = plainSize(input);
  if (size === undefined) return undefined;
  const lines = await openLines(input, options);
  const { layout, blocks, close } = await detect(readBlocks(lines.text), lines, options);
  await close();
  return lines.container || layout.hasHeaders || rejoin(blocks, layout) !== blocks ? undefined : size;
}

/** Whether a text that starts so is one document, which has no lines and is never appended to. */
export function isContainer(head: Buffer): boolean {
  const start = head.toString("latin1", 0, 256);
  return start.startsWith("PAR1\x15") || WHOLE_JSON.test(start);
}

async function openLines(input: Input, options: ReadOptions & { live?: boolean }): Promise<Lines> {
  const { head, chunks } = await peek(readText(input), options.live ? 1 : 256);
  const start = head.toString("latin1", 0, 256);
  if (start.startsWith("PAR1\x15")) {
    const { parquetAsLines } = await import("./parquet.js");
    const isFile = plainSize(input) !== undefined;
    if (isFile) await chunks.return(undefined);
    return {
      text: named(parquetAsLines(isFile ? (input as string) : chunks, options), input),
      container: "parquet",
    };
  }
  if (!WHOLE_JSON.test(start)) {
    if (plainSize(input) === undefined) return { text: chunks };
    await chunks.return(undefined);
    return { text: textOf(input, 0) };
  }
  const { jsonAsLines } = await import("./json-array.js");
  return { text: named(jsonAsLines(chunks), input), container: "json" };
}

function textOf(input: Input, start: number): AsyncGenerator<Buffer> {
  return plainSize(input) === undefined ? readText(input, start) : readPlainFile(input as string, start);
}

async function* named(text: AsyncIterable<Buffer>, input: Input): AsyncGenerator<Buffer> {
  try {
    yield* text;
  } catch (error) {
    throw located(error, inputName(input));
  }
}

/** Looks at the first blocks, and gives them all again. Damage among them is reported in its turn. */
async function detect(
  source: AsyncGenerator<Block>,
  { container }: Lines,
  options: ReadOptions & { live?: boolean },
): Promise<{ layout: Layout; blocks: AsyncIterable<Block>; close(): Promise<unknown> }> {
  const seen: Block[] = [];
  let damage: unknown;
  let sample: string[] = [];
  const judge = (): Layout => detectLayout(sample, options, container === "parquet" ? parquet : undefined);
  for (let bytes = 0; sample.length < SAMPLE_LINES && bytes < SAMPLE_BYTES; ) {
    const next = await source.next().catch((error) => {
      damage = error;
    });
    if (!next || next.done) break;
    seen.push({ ...next.value, bytes: Buffer.from(next.value.bytes) });
    bytes += next.value.bytes.length;
    sample = sample.concat(sampleLines(next.value)).slice(0, SAMPLE_LINES);
    if (!options.live) continue;
    const { description, findings } = judge();
    if (description !== "unknown" && (!findings?.template || sample.length >= LIVE_LINES)) break;
  }
  async function* blocks(): AsyncGenerator<Block> {
    try {
      yield* seen.splice(0);
      if (damage) throw damage;
      yield* source;
    } finally {
      await source.return(undefined);
    }
  }
  return { layout: judge(), blocks: blocks(), close: () => source.return(undefined) };
}
