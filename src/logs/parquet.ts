import { mkdtempSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pl from "nodejs-polars";
import { ClicktreesError, fileError } from "../io/errors.js";
import { columnFinder } from "./columns.js";
import type { ReadOptions } from "./format.js";
import { toByteText } from "./line.js";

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
  try {
    const scan = (): pl.LazyDataFrame => pl.scanParquet(path, { glob: false, lowMemory: true });
    const { schema } = await scan().limit(0).collect();
    const findColumn = columnFinder(options);
    const names = Object.keys(schema);
    const wanted = names.filter(
      (name) => schema[name].variant === "Struct" || findColumn([toByteText(name)]),
    );
    // With too few known columns, all are kept for the message that lists them.
    const columns = (wanted.length >= 3 ? wanted : names).map((name) => {
      const column = pl.nth(names.indexOf(name));
      // JSON would round a 64-bit id.
      return /Int64|Binary/.test(schema[name].variant) ? column.cast(pl.String) : column;
    });
    for (let first = 0; ; first += BATCH_ROWS) {
      const batch = await scan()
        .slice(first, BATCH_ROWS)
        .select(...columns)
        .collect();
      for (let row = 0; row < batch.height; row += ROWS_AT_ONCE)
        yield batch.slice(row, ROWS_AT_ONCE).writeJSON({ format: "lines" });
      if (batch.height < BATCH_ROWS) return;
    }
  } catch (cause) {
    throw new ClicktreesError("input", "the Parquet data is cut short or damaged", {
      fix: "Export it again.",
      cause,
    });
  }
}
