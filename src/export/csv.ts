import { stringify } from "csv-stringify/sync";
import { ClicktreesError, quote } from "../io/errors.js";
import { type Columns, type ColumnType, type Row, type RowOf, TABLES, type TableName } from "./tables.js";
import { isDay, utcTime } from "./times.js";

/** Takes whole lines of CSV. By default they are one row. */
export type LineSink = (lines: string, rows?: number) => void;
/** Where the lines of each table go. The tables that are left out cost nothing. */
export type LineSinks = Partial<Record<TableName, LineSink>>;
export type RowSinks = { [Name in TableName]?: (row: Row<Name>) => void };

/** Spreadsheets in many languages split at a semicolon or a tab, quoted or not. So a cell may begin after those too. */
const CELL_START = "^|[;\\t\\r\\n]";
/** Text that already looks guarded gets a `'` too, which makes the guard safe to take off. */
const FORMULA = `['"]*[=+\\-@＝＋－＠]`;
const NEEDS_GUARD = new RegExp(`(?<=${CELL_START})(?=${FORMULA})|^(?='*[\\t\\r])`, "g");
/** What takes off each `'` that keeps text from being a formula, for an engine without look-ahead. */
export const UNGUARDINGS: [pattern: string, replacement: string][] = [
  [`(${CELL_START})'(${FORMULA})`, "$1$2"],
  ["^'('*[\\t\\r])", "$1"],
];

export function unguarded(cell: string): string {
  if (!cell.includes("'")) return cell;
  return UNGUARDINGS.reduce((text, [pattern, by]) => text.replace(new RegExp(pattern, "g"), by), cell);
}

/** Text that csv-stringify would leave as it is. Passing it by makes a large table several times as fast. */
const PLAIN = /^[\w/][^",;\t\r\n]*$/;
const CSV_OPTIONS = { quoted_match: /^$|[;\t]/, eof: false };

export function textCell(text: string): string {
  if (PLAIN.test(text)) return text;
  return stringify([[text.replace(NEEDS_GUARD, "'")]], CSV_OPTIONS);
}

/** As in JSON, infinity is empty. The point keeps tools from taking a column of ones for integers. */
export function realCell(value: number): string {
  return Number.isSafeInteger(value) ? `${value}.0` : Number.isFinite(value) ? `${value}` : "";
}

/** Undefined if the value is not of the type. */
function cell(type: ColumnType, value: unknown): string | undefined {
  switch (type) {
    case "text":
      return typeof value === "string" ? textCell(value) : undefined;
    case "integer":
      return Number.isSafeInteger(value) ? `${value}` : undefined;
    case "boolean":
      return typeof value === "boolean" ? `${value}` : undefined;
    case "real":
      return typeof value === "number" ? realCell(value) : undefined;
    case "time":
      return typeof value === "string" ? utcTime(value) : undefined;
    case "date":
      return typeof value === "string" && isDay(value) ? value : undefined;
  }
}

const EXPECTED: Record<ColumnType, string> = {
  text: "a string",
  integer: "a whole number",
  real: "a number",
  boolean: "true or false",
  time: "a time with its zone, as in 2025-03-06T10:00:00Z",
  date: "a day, as in 2025-03-06",
};

export function csvHeader(columns: Columns, bom = false): string {
  return `${bom ? "\ufeff" : ""}${Object.keys(columns).map(textCell).join()}\n`;
}

/**
 * Makes a function that writes a row as a line of CSV, and refuses a value of the wrong type.
 * Given whole rows, csv-stringify takes five times as long, so it gets only the cells that need quoting.
 */
export function csvLines<Of extends Columns>(columns: Of): (row: RowOf<Of>) => string {
  const names = Object.keys(columns);
  const types = Object.values(columns);
  // Values repeat down a column.
  const lastValues: unknown[] = names.map(() => undefined);
  const lastCells: string[] = names.map((_, at) => (at === 0 ? "" : ","));
  return (row) => {
    let line = "";
    for (let at = 0; at < names.length; at++) {
      const value = row[names[at]];
      if (value !== lastValues[at]) {
        const text = value === undefined || value === null ? "" : cell(types[at], value);
        if (text === undefined) throw wrongType(names[at], types[at], value);
        lastValues[at] = value;
        lastCells[at] = at === 0 ? text : `,${text}`;
      }
      line += lastCells[at];
    }
    return `${line}\n`;
  };
}

/** `day` fills the column of that name. */
export function rowSinks(sinks: LineSinks, day: string | undefined): RowSinks {
  const entries = Object.entries(sinks).map(([name, sink]) => {
    const line = csvLines(TABLES[name as TableName]);
    return [name, (row: object) => sink(line(day ? Object.assign(row, { day }) : row))];
  });
  return Object.fromEntries(entries);
}

function wrongType(column: string, type: ColumnType, value: unknown): ClicktreesError {
  const shown = typeof value === "string" ? quote(value) : String(JSON.stringify(value)).slice(0, 60);
  return new ClicktreesError("input", `the column ${column} cannot hold ${shown}`, {
    fix: `Give ${EXPECTED[type]}.`,
  });
}
