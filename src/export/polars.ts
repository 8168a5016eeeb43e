// Polars is slow to load, so this file is imported only when it is needed.

import pl from "nodejs-polars";
import { ClicktreesError } from "../io/errors.js";
import { UNGUARDINGS } from "./csv.js";
import { scratchName } from "./scratch.js";
import type { Columns, ColumnType, TableFormat } from "./tables.js";

const TYPES: Record<ColumnType, pl.DataType> = {
  text: pl.String,
  integer: pl.Int64,
  real: pl.Float64,
  boolean: pl.Bool,
  time: pl.Datetime("ms", "UTC"),
  date: pl.Date,
};

/** The binding takes no more than 32,767. A fixed size gives the same bytes on any number of cores. */
const ROWS_IN_A_GROUP = 32_000;

function schemaOf(columns: Columns): Record<string, pl.DataType> {
  return Object.fromEntries(Object.entries(columns).map(([name, type]) => [name, TYPES[type]]));
}

/** Takes off the `'` that keeps a cell of CSV from being a formula. */
function unguarded(columns: Columns): pl.Expr[] {
  return Object.entries(columns).map(([name, type]) =>
    type === "text"
      ? UNGUARDINGS.reduce((cells, [pattern, by]) => cells.str.replaceAll(pattern, by, false), pl.col(name))
      : pl.col(name),
  );
}

function emptyFrame(columns: Columns): pl.DataFrame {
  return pl.DataFrame(
    Object.entries(columns).map(([name, type]) => pl.Series(name, [], pl.Int64).cast(TYPES[type])),
  );
}

/** Streams files of CSV lines with no header into one file at `path`. */
export async function convert(
  { parts, columns, guarded, rows }: { parts: string[]; columns: Columns; guarded: boolean; rows: number },
  format: "parquet" | "arrow",
  path: string,
): Promise<void> {
  const options = { schema: schemaOf(columns), hasHeader: false, ignoreErrors: false, lowMemory: true };
  const scans = parts.map((part) => pl.scanCSV(asGlob(part), options));
  let table = scans.length === 0 ? emptyFrame(columns).lazy() : pl.concat(scans);
  if (guarded) table = table.select(...unguarded(columns));
  // Snappy and the oldest Arrow layout are what every reader knows.
  const sink =
    format === "parquet"
      ? table.sinkParquet(path, {
          compression: "snappy",
          statistics: true,
          rowGroupSize: ROWS_IN_A_GROUP,
          sinkOptions: { syncOnClose: "none", maintainOrder: true, mkdir: false },
        })
      : table.sinkIpc(path, { compatLevel: "oldest", syncOnClose: "none" });
  try {
    await sink.collect({ streaming: true });
    const written = await rowsOf(path, format);
    if (written !== rows) throw new Error(`Polars wrote ${written} of ${rows} rows`);
  } catch (cause) {
    throw new ClicktreesError("output", `cannot write: ${firstLine(cause)}`, {
      file: scratchName(),
      fix: "Check that it has room, and run again.",
      cause,
    });
  }
}

async function rowsOf(path: string, format: "parquet" | "arrow"): Promise<number> {
  const table = (format === "parquet" ? pl.scanParquet : pl.scanIPC)(asGlob(path));
  return Number((await table.select(pl.len()).collect()).row(0)[0]);
}

/** Polars takes every path that it scans for a pattern. */
function asGlob(path: string): string {
  return path.replace(/[*?[]/g, "[$&]");
}

export function readRows(bytes: Buffer, format: TableFormat, columns: Columns): object[] {
  const frame = format === "parquet" ? pl.readParquet(bytes) : pl.readIPC(bytes);
  // 64-bit integers would reach JavaScript as BigInts.
  const series = Object.entries(columns).map(([name, type]) =>
    type === "integer" ? frame.getColumn(name).cast(pl.Float64) : frame.getColumn(name),
  );
  return pl.DataFrame(series).toRecords();
}

function firstLine(error: unknown): string {
  return String((error as Error).message)
    .split("\n")[0]
    .slice(0, 200);
}
