import { join } from "node:path";
import type { Spool } from "../../../export/spool.js";
import type { TableName } from "../../../export/tables.js";
import { NewFile } from "../../tasks/files.js";
import type { Settings } from "../settings.js";

export async function saveTable(
  folder: string,
  table: TableName,
  spool: Spool,
  { formats, bom }: Settings["tables"],
): Promise<void> {
  for (const format of formats)
    await NewFile.with(join(folder, `${table}.${format}`), (file) => spool.write(file, format, bom));
}
