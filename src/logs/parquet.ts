import { mkdtempSync, readSync, rmSync } from "node:fs";
import { open, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  type ParquetParsers,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaTree,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { ClicktreesError, fileError } from "../io/errors.js";
import { columnFinder } from "./columns.js";
import { toByteText } from "./line.js";
import type { ReadOptions } from "./read-options.js";

const BATCH_ROWS = 200_000;
const ROWS_AT_ONCE = 5000;

/** Rewrites a Parquet file as JSON lines. Its index is at its end, so a stream has to be saved first. */
export async function* parquetAsLines(
  source: string | AsyncIterable<Buffer>,
  options: ReadOptions,
): AsyncGenerator<Buffer> {
  if (typeof source === "string") return yield* readRows(source, options);
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), "clicktrees-"));
    const path = join(folder, "input.parquet");
    await writeFile(path, source);
    yield* readRows(path, options);
  } catch (error) {
    throw error instanceof ClicktreesError ? error : fileError(error, "output", tmpdir());
  } finally {
    if (folder) rmSync(folder, { recursive: true, force: true });
  }
}

async function* readRows(path: string, options: ReadOptions): AsyncGenerator<Buffer> {
  const handle = await open(path);
  try {
    const { size } = await handle.stat();
    const file = {
      byteLength: size,
      slice(start: number, end = size): ArrayBuffer {
        // The library asks for parts ahead, so an error thrown here would go unseen and end the process.
        if (!(start >= 0 && start <= end && end <= size)) return new ArrayBuffer(0);
        const bytes = new Uint8Array(end - start);
        readSync(handle.fd, bytes, 0, bytes.length, start);
        return bytes.buffer;
      },
    };
    const metadata = await parquetMetadataAsync(file);
    const columns = usefulColumns(parquetSchema(metadata).children, options);
    const names = columns.map(({ element }) => element.name);
    const writers = columns.map(writerOf);
    let groupStart = 0;
    for (const group of metadata.row_groups) {
      const groupEnd = groupStart + Number(group.num_rows);
      for (let rowStart = groupStart; rowStart < groupEnd; rowStart += BATCH_ROWS) {
        const rowEnd = Math.min(rowStart + BATCH_ROWS, groupEnd);
        let rows: unknown[][] = [];
        const onComplete = (found: unknown[][]): void => {
          rows = found;
        };
        await parquetRead({
          file,
          metadata,
          columns: names,
          rowStart,
          rowEnd,
          compressors,
          parsers,
          onComplete,
        });
        if (rows.length !== rowEnd - rowStart) throw new Error("rows are missing");
        for (let first = 0; first < rows.length; first += ROWS_AT_ONCE) {
          const lines = rows
            .slice(first, first + ROWS_AT_ONCE)
            .map((row) => `{${writers.map((write, column) => write(row[column])).join(",")}}\n`);
          yield Buffer.from(lines.join(""));
        }
      }
      groupStart = groupEnd;
    }
    if (groupStart !== Number(metadata.num_rows)) throw new Error("rows are missing");
  } catch (cause) {
    const lacking = /.*(?:not supported|unsupported).*/.exec((cause as Error).message)?.[0];
    const problem = lacking ? `cannot be read (${lacking})` : "is cut short or damaged";
    throw new ClicktreesError("input", `the Parquet data ${problem}`, {
      fix: lacking ? "Export it as CSV." : "Export it again.",
      cause,
    });
  } finally {
    await handle.close();
  }
}

/** With too few known names, all columns are kept: their values may tell, and a message lists them. */
function usefulColumns(columns: SchemaTree[], options: ReadOptions): SchemaTree[] {
  const findColumn = columnFinder(options);
  const named = columns.filter(
    ({ element, children }) => children.length > 0 || findColumn([toByteText(element.name)]),
  );
  return named.length >= 3 ? named : columns;
}

/** Writes a column's key and value. */
function writerOf({ element: { name, logical_type: type } }: SchemaTree): (value: unknown) => string {
  const key = `${JSON.stringify(name)}:`;
  const isWallTime = type?.type === "TIMESTAMP" && !type.isAdjustedToUTC;
  return (value) => {
    if (typeof value === "string") return key + JSON.stringify(isWallTime ? value.slice(0, -1) : value);
    return key + JSON.stringify(value ?? null, plainValue);
  };
}

/** JSON would round a 64-bit id. */
function plainValue(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  return value instanceof Uint8Array ? Buffer.from(value).toString("hex") : value;
}

/** A value beyond the calendar stays a number, and its row is refused like any other. */
function isoTime(count: bigint | null, perMillisecond: bigint): string | null {
  if (count === null) return null;
  const text = new Date(Number(count / perMillisecond)).toJSON() ?? `${count}?`;
  const micros = ((count % perMillisecond) * 1000n) / perMillisecond;
  return micros > 0n ? text.replace("Z", `${String(micros).padStart(3, "0")}Z`) : text;
}

const parsers: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (count) => isoTime(count, 1n),
  timestampFromMicroseconds: (count) => isoTime(count, 1000n),
  timestampFromNanoseconds: (count) => isoTime(count, 1_000_000n),
  dateFromDays: (days) => (days === null ? null : new Date(days * 86_400_000).toJSON()?.slice(0, 10)),
  // An id that is stored as bytes must stay distinct.
  stringFromBytes(bytes): string | null {
    if (!bytes) return null;
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const text = buffer.toString();
    if (!text.includes("\ufffd")) return text;
    return buffer.toString("latin1").replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`);
  },
};
