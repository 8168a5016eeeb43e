import { ClicktreesError } from "../io/errors.js";
import type { Output } from "../io/output.js";
import type { Feed } from "../records/items.js";
import { type ExportOptions, tabulate } from "./export.js";
import { withScratch } from "./scratch.js";
import type { Spool } from "./spool.js";
import type { TableFormat, TableName } from "./tables.js";
import { MAIN_TABLES } from "./tabulator.js";

interface OneTableOptions extends Omit<ExportOptions, "formats" | "tables"> {
  /** By default, the table with a row for each record. */
  table?: TableName;
  format: TableFormat;
}

export function exportOneTable(
  feed: Feed,
  output: Output,
  options: OneTableOptions,
): Promise<{ table: TableName; rows: number }> {
  return withScratch(async (scratch) => {
    const tables = options.table ? [options.table] : [...MAIN_TABLES.values()];
    const { spools, seen } = await tabulate(feed, scratch, { ...options, tables });
    if (!options.table && seen.size > 1) {
      throw new ClicktreesError("usage", `the records fill several tables: ${[...seen].join(", ")}`, {
        fix: "Name a folder with -o, or choose one with --table.",
      });
    }
    const table = options.table ?? [...seen][0] ?? "sessions";
    const spool = spools.get(table) as Spool;
    await spool.write(output, options.format, options.bom);
    return { table, rows: spool.rows };
  });
}
