import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { ROOT } from "../support/cli.js";

export const DOCS = readFileSync(join(ROOT, "docs/reference/tables.md"), "utf8");
export const FORMATS = ["csv", "parquet", "arrow"];

const database = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
const connection = await database.connect();

/** The rows that DuckDB gives, with relative paths starting at `folder`, and with numbers for BigInts. */
export async function query(folder, sql) {
  await connection.run(`SET file_search_path = '${folder}'`);
  const rows = (await connection.runAndReadAll(sql)).getRowObjectsJS();
  for (const row of rows)
    for (const [name, value] of Object.entries(row)) if (typeof value === "bigint") row[name] = Number(value);
  return rows;
}

export function session(id, tree, more = {}) {
  const times = { start: "2025-03-06T10:00:00.000Z", end: "2025-03-06T10:01:30.500Z" };
  return { type: "session", id, ...times, views: 4, inferred: 0, tree, ...more };
}

export function ndjson(records) {
  return records.map((record) => `${JSON.stringify(record)}\n`).join("");
}
