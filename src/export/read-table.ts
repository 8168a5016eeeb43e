import { readFileSync } from "node:fs";
import { ClicktreesError, fileError } from "../io/errors.js";
import { splitCells } from "../logs/cells.js";
import { unguarded } from "./csv.js";
import type { Columns, ColumnType, RowOf, TableFormat } from "./tables.js";

/** Reads the `columns` of an exported table. It may have more, as the tables of later releases will. */
export async function readTable<Of extends Columns>(
  path: string,
  format: TableFormat,
  columns: Of,
): Promise<RowOf<Of>[]> {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError(error, "input", path);
  }
  const polars = format === "csv" ? undefined : await import("./polars.js");
  try {
    return (polars ? polars.readRows(bytes, format, columns) : csvRows(bytes, columns)) as RowOf<Of>[];
  } catch (cause) {
    const [problem] = String((cause as Error).message).split("\n");
    throw new ClicktreesError("input", `this is not the table that export wrote (${problem.slice(0, 200)})`, {
      file: path,
      fix: "Export that day again.",
      cause,
    });
  }
}

/** For tables whose cells hold no line end. Polars takes longer to load than this takes for a year of days. */
function csvRows(bytes: Buffer, columns: Columns): object[] {
  const [header, ...lines] = bytes
    .toString()
    .replace(/^\ufeff/, "")
    .split(/\r?\n/);
  if (lines.at(-1) === "") lines.pop();
  const names = splitCells(header, ",") ?? [];
  const wanted = Object.entries(columns).map(([name, type]) => {
    if (!names.includes(name)) throw new Error(`it has no column ${name}`);
    return { name, type, at: names.indexOf(name) };
  });
  return lines.map((line, number) => {
    const cells = splitCells(line, ",");
    if (cells?.length !== names.length) throw new Error(`line ${number + 2} has not ${names.length} cells`);
    const row: Record<string, unknown> = {};
    for (const { name, type, at } of wanted) {
      row[name] = parseCell(cells[at], type);
      if (row[name] === undefined) throw new Error(`line ${number + 2} has no ${type} for ${name}`);
    }
    return row;
  });
}

/** Undefined if the cell is not of the type. */
function parseCell(cell: string, type: ColumnType): unknown {
  if (cell === "") return null;
  if (type === "boolean") return /^(true|false)$/i.test(cell) ? cell.length === 4 : undefined;
  if (type !== "integer" && type !== "real") return unguarded(cell);
  return (type === "real" ? Number.isFinite : Number.isInteger)(Number(cell)) ? Number(cell) : undefined;
}
