import { join } from "node:path";
import { makeFolder } from "../io/disk.js";
import { type Feed, feedOf, type Items } from "../records/items.js";
import { EXPORT_OPTIONS } from "./options.js";
import { type Scratch, withScratch } from "./scratch.js";
import { Spool } from "./spool.js";
import { chosen, TABLE_FORMATS, TABLE_NAMES, TABLES, type TableFormat, type TableName } from "./tables.js";
import { Tabulator } from "./tabulator.js";
import { checkDay } from "./times.js";

/** How tables are written to files. */
export interface TableFileOptions {
  /** By default, CSV alone. */
  formats?: readonly TableFormat[];
  /** Start each CSV file with a byte-order mark, by which Excel knows that it is UTF-8. */
  bom?: boolean;
}

/** For `exportTables`. */
export interface ExportOptions extends TableFileOptions {
  /** By default all, also those that the records give no rows. */
  tables?: readonly TableName[];
  /** Fills the `day` column, so that the tables of several days can be stacked. As in `2025-03-06`. */
  day?: string;
  onWarning?: (message: string) => void;
}

/** A table that was written. */
export interface ExportedTable {
  table: string;
  rows: number;
  /** Its path in each format. */
  files: string[];
}

/**
 * Writes any mix of records, in any order, as `folder/TABLE.FORMAT`. The folder is made if need be.
 * No file is touched until every record has been read, and each is then replaced whole or not at all.
 * @example
 * await exportTables(ingest("access.log"), "tables", { formats: ["csv", "parquet"] });
 */
export async function exportTables(
  records: Items,
  folder: string,
  options: ExportOptions = {},
): Promise<ExportedTable[]> {
  return exportFeed(feedOf(records), folder, EXPORT_OPTIONS.accept(options));
}

/** @internal */
export async function exportFeed(
  feed: Feed,
  folder: string,
  options: ExportOptions,
): Promise<ExportedTable[]> {
  const formats = chosen("format", options.formats ?? ["csv"], TABLE_FORMATS);
  if (formats.length === 0) return [];
  return withScratch(async (scratch) => {
    const { spools } = await tabulate(feed, scratch, options);
    makeFolder(folder);
    const exported: ExportedTable[] = [];
    for (const [table, spool] of spools) {
      const files = formats.map((format) => join(folder, `${table}.${format}`));
      for (const [at, format] of formats.entries()) await spool.save(files[at], format, options.bom);
      exported.push({ table, rows: spool.rows, files });
    }
    return exported;
  });
}

/** @internal `seen` holds the main table of each type of record that came. */
export async function tabulate(
  feed: Feed,
  scratch: Scratch,
  options: ExportOptions,
): Promise<{ spools: Map<TableName, Spool>; seen: Set<TableName> }> {
  checkDay(options.day);
  const tables = chosen("table", options.tables ?? TABLE_NAMES, TABLE_NAMES);
  const spools = new Map(tables.map((table) => [table, new Spool(TABLES[table], scratch)]));
  const sinks = Object.fromEntries([...spools].map(([table, spool]) => [table, spool.add]));
  const tabulator = new Tabulator(sinks, { day: options.day, onWarning: options.onWarning });
  await feed((record) => tabulator.add(record));
  await tabulator.finish();
  return { spools, seen: tabulator.seen };
}
