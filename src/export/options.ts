import { OptionTable } from "../options/table.js";
import { choice, commaListOf, flag, text } from "../options/values.js";
import { TABLE_FORMATS, TABLE_NAMES } from "./tables.js";
import { checkDay } from "./times.js";

export const EXPORT_OPTIONS = new OptionTable<{ day?: string; bom?: boolean }>({
  "Tables:": {
    formats: {
      key: "format",
      value: commaListOf(choice("formats", TABLE_FORMATS)),
      help: "as in csv,parquet; default: csv",
    },
    tables: {
      key: "table",
      value: commaListOf(choice("names", TABLE_NAMES)),
      help: "write only these, as in sessions,patterns",
    },
    day: {
      value: text("date"),
      help: "fill the day column, as in 2025-03-06",
      check: ({ day }) => checkDay(day),
    },
    bom: { value: flag, help: "start CSV with a byte-order mark, by which Excel knows UTF-8" },
  },
});
