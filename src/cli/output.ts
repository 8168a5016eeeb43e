import type { TableName } from "../export/tables.js";
import { type Output, writeTo } from "../io/output.js";
import type { Option, Rows } from "../options/table.js";
import { choice, count, flag, text } from "../options/values.js";
import type { AnyRecord, Stream } from "../records/read.js";
import { isTerminal } from "./is-terminal.js";
import { clearProgress } from "./progress.js";
import { createStyle, printableLines, type Style } from "./terminal.js";

export interface OutputOptions<Format extends string = never> {
  format?: "ndjson" | "text" | Format;
  output?: string;
}

/** Where a command's result goes, and how it should look there. */
export interface Destination<Format extends string = never> extends Output {
  format: "ndjson" | "text" | Format;
  style: Style;
  terminal: boolean;
}

export const OUTPUT_FILE: Option<object> = {
  value: text("file"),
  short: "o",
  help: "write to this file, whole or not at all",
};

export const QUIET: Option<object> = { value: flag, short: "q", help: "print warnings but no summary" };

/** The rows for `--format` and `-o`. Every command has the formats `ndjson` and `text`. */
export function outputOptions(moreFormats: string[] = []): Rows<object> {
  const value = choice("format", ["ndjson", "text", ...moreFormats]);
  return { format: { value, help: "default: text on a terminal, else ndjson" }, output: OUTPUT_FILE };
}

/** The row for `--show`. `what` is a plural, as in "patterns". */
export function showOption(what: string, byDefault: number): Option<object> {
  return { value: count, help: `how many ${what} the text view draws; default: ${byDefault}` };
}

/** Runs `produce` on the destination that the options name. */
export function withOutput<Format extends string, Result>(
  options: OutputOptions<Format>,
  produce: (destination: Destination<Format>) => Result | Promise<Result>,
): Promise<Result> {
  const toFile = options.output !== undefined && options.output !== "-";
  const toTerminal = !toFile && isTerminal(1);
  return writeTo(options.output, (output) =>
    produce({
      format: options.format ?? (toTerminal ? "text" : "ndjson"),
      style: createStyle(toTerminal),
      terminal: toTerminal,
      flush: output.flush,
      write(data) {
        if (toTerminal) clearProgress();
        output.write(data);
        if (toTerminal) output.flush();
      },
    }),
  );
}

export async function writeRecords(output: Output, records: Stream<object>): Promise<void> {
  for await (const record of records) output.write(`${JSON.stringify(record)}\n`);
}

/** Writes records as one of `export`'s tables, and returns how many came. Its code loads only now. */
export async function writeCsv(
  destination: Destination<string>,
  table: TableName,
  records: Stream<AnyRecord>,
  live = false,
): Promise<number> {
  const { streamCsv } = await import("../export/stream.js");
  return streamCsv(table, records, (line) => {
    destination.write(destination.terminal ? printableLines(line) : line);
    if (live) destination.flush();
  });
}
