import { extname } from "node:path";
import type { ExportedTable } from "../../export/export.js";
import { counted, formatCount } from "../../io/numbers.js";

export function describeExport(tables: ExportedTable[], place: string): string {
  if (tables.length === 1)
    return `Wrote ${counted(tables[0].rows, "row")} of ${tables[0].table} to ${place}.`;
  const filled = tables.filter(({ rows }) => rows > 0);
  const width = Math.max(...filled.map(({ rows }) => formatCount(rows).length));
  const formats = tables[0].files.map((file) => extname(file).slice(1)).join(" and ");
  const empty = tables.length - filled.length;
  return [
    `Wrote ${counted(tables.length, "table")} to ${place}, as ${formats}.${filled.length > 0 ? " Their rows:" : ""}`,
    ...filled.map(({ table, rows }) => `  ${formatCount(rows).padStart(width)} ${table}`),
    ...(empty > 0 ? [`The input has no rows for ${filled.length > 0 ? `the other ${empty}` : "them"}.`] : []),
  ].join("\n");
}

export function describeRollUp(months: ExportedTable[], place: string): string {
  const rows = months.reduce((sum, month) => sum + month.rows, 0);
  return `Wrote ${counted(rows, "row")} of support by day to ${place}, for ${counted(months.length, "month")}.`;
}
