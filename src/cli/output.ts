import { isatty } from "node:tty";
import type { TableName } from "../export/tables.js";
import { type Output, writeTo } from "../io/output.js";
import type { AnyRecord, Stream } from "../records/read.js";
import { type Command, commander } from "./options.js";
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

/** Adds `--format` and `-o`. Every command has the formats `ndjson` and `text`. */
export function addOutputOptions(command: Command, moreFormats: string[] = []): Command {
  const format = new commander.Option("--format <format>", "default: text on a terminal, else ndjson");
  return command
    .addOption(format.choices(["ndjson", "text", ...moreFormats]))
    .option("-o, --output <file>", "write to this file, whole or not at all");
}

/** Runs `produce` on the destination that the options name. */
export function withOutput<Format extends string, Result>(
  options: OutputOptions<Format>,
  produce: (destination: Destination<Format>) => Result | Promise<Result>,
): Promise<Result> {
  const toFile = options.output !== undefined && options.output !== "-";
  const toTerminal = !toFile && isatty(1);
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
