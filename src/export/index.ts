export { type ExportedTable, type ExportOptions, exportTables, type TableFileOptions } from "./export.js";
export { type GraphPatternLike, patternId, type TreePatternLike } from "./ids.js";
export { type RollUpOptions, rollUpPatternSupport } from "./roll-up.js";
export type { TableFormat, TableName } from "./tables.js";
