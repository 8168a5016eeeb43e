import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { makeFolder } from "../io/disk.js";
import { fileError } from "../io/errors.js";
import { csvLines } from "./csv.js";
import type { ExportedTable, TableFileOptions } from "./export.js";
import { type DayFile, supportRows } from "./month.js";
import { withScratch } from "./scratch.js";
import { Spool } from "./spool.js";
import { chosen, PATTERN_SUPPORT, TABLE_FORMATS, type TableFormat } from "./tables.js";
import { checkDay, isDay } from "./times.js";

/** For `rollUpPatternSupport`. */
export interface RollUpOptions extends TableFileOptions {
  /** The days that were written or removed since the last roll-up. Only their months are made again. By default all. */
  days?: readonly string[];
}

const TABLE = "pattern_support";

/**
 * Rolls `folder/YYYY-MM-DD/patterns.*` up into support by day, as `folder/pattern_support/YYYY-MM.FORMAT`.
 * With one file a month, a day that changes costs the same however long the history is.
 * Returns the months that were written. A month with no day left loses its files.
 * @example
 * await exportTables(mine(ingest("access.log")), "days/2025-03-06");
 * await rollUpPatternSupport("days");
 */
export async function rollUpPatternSupport(
  folder: string,
  options: RollUpOptions = {},
): Promise<ExportedTable[]> {
  const formats = chosen("format", options.formats ?? ["csv"], TABLE_FORMATS);
  for (const day of options.days ?? []) checkDay(day);
  if (formats.length === 0) return [];
  const target = join(folder, TABLE);
  const exported: ExportedTable[] = [];
  for (const month of monthsOf(options.days ?? [...list(folder).filter(isDay), ...rolledUp(target)])) {
    const path = (format: TableFormat): string => join(target, `${month}.${format}`);
    const days = dayFiles(folder, month, formats);
    if (days.length === 0) {
      for (const format of TABLE_FORMATS) rmSync(path(format), { force: true });
      continue;
    }
    await withScratch(async (scratch) => {
      const spool = new Spool(PATTERN_SUPPORT, scratch);
      const line = csvLines(PATTERN_SUPPORT);
      await supportRows(days, (row) => spool.add(line(row)));
      makeFolder(target);
      for (const format of formats) await spool.save(path(format), format, options.bom);
      exported.push({ table: TABLE, rows: spool.rows, files: formats.map(path) });
    });
  }
  return exported;
}

function monthsOf(names: readonly string[]): string[] {
  return [...new Set(names.map((name) => name.slice(0, "YYYY-MM".length)))].sort();
}

function rolledUp(target: string): string[] {
  return existsSync(target) ? list(target).filter((file) => /^\d{4}-\d\d\./.test(file)) : [];
}

function list(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    throw fileError(error, "input", folder);
  }
}

/** The formats in use come first, since a file in another may be left from before a change of settings. */
function dayFiles(folder: string, month: string, inUse: TableFormat[]): DayFile[] {
  const formats = [...inUse, ...TABLE_FORMATS];
  return Array.from({ length: 31 }, (_, at) => `${month}-${String(at + 1).padStart(2, "0")}`).flatMap(
    (day) => {
      const files = formats.map((format) => ({ day, format, path: join(folder, day, `patterns.${format}`) }));
      return (isDay(day) && files.find(({ path }) => existsSync(path))) || [];
    },
  );
}
