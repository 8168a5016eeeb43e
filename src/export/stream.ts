import type { AnyRecord, Stream } from "../records/read.js";
import { csvHeader } from "./csv.js";
import { TABLES, type TableName } from "./tables.js";
import { Tabulator } from "./tabulator.js";

/** Writes the records that a command makes as lines of one table, and holds none. Returns how many came. */
export async function streamCsv(
  table: TableName,
  records: Stream<AnyRecord>,
  write: (line: string) => void,
): Promise<number> {
  let count = 0;
  // The header waits, so that a command which fails before its first record has written nothing.
  const start = (): void => write(csvHeader(TABLES[table]));
  const tabulator = new Tabulator({ [table]: write }, { distinct: true });
  for await (const record of records) {
    if (count++ === 0) start();
    tabulator.add(record);
  }
  if (count === 0) start();
  return count;
}
