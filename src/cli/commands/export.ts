import { basename, dirname, extname } from "node:path";
import { isatty } from "node:tty";
import { EXPORT_OPTIONS } from "../../export/options.js";
import { TABLE_FORMATS, TABLE_NAMES, type TableFormat, type TableName } from "../../export/tables.js";
import { ClicktreesError, quote } from "../../io/errors.js";
import { type Output, writeTo } from "../../io/output.js";
import { text } from "../../options/values.js";
import type { Feed } from "../../records/items.js";
import { type Command, inputsOrStdin } from "../command.js";
import { compileOnlyHotCode } from "../engine.js";
import { QUIET } from "../output.js";
import { clearProgress } from "../progress.js";
import { reading } from "../reading.js";
import { note, printableLines, warn } from "../terminal.js";
import { describeExport, describeRollUp } from "../views/export.js";

interface Flags {
  output?: string;
  formats?: TableFormat[];
  tables?: TableName[];
  day?: string;
  bom?: boolean;
  rollUp?: string;
  quiet?: boolean;
}

export const command: Command<Flags> = {
  summary: "write records as tables for spreadsheets, databases and BI tools",
  description:
    "Write any mix of records as tidy tables, in CSV, Parquet or Arrow.\n" +
    "A folder gets every table. A file, or standard output, gets one.\n\n" +
    `The tables: ${TABLE_NAMES.join(", ")}. Their columns are in docs/reference/tables.md.`,
  arguments: { "[files...]": "logs, records or CS-LOG trees; default: standard input" },
  options: EXPORT_OPTIONS.with<Flags>({
    "Output:": {
      output: {
        value: text("path"),
        short: "o",
        help: "a folder, or a file that ends in .csv, .parquet or .arrow",
      },
      rollUp: {
        value: text("folder"),
        help: "make the table of support by day from the YYYY-MM-DD folders in this one; with --day, only that month",
        conflicts: ["output", "tables"],
      },
      quiet: QUIET,
    },
  }),
  examples: [
    "clicktrees export sessions.ndjson patterns.ndjson -o tables --format csv,parquet",
    "clicktrees ingest access.log | clicktrees export --table session_steps > steps.csv",
    "clicktrees mine sessions.ndjson | clicktrees export -o patterns.parquet",
    "clicktrees export --roll-up reports --format parquet",
  ],
  memory: "the ids and the trees, at about 300 bytes a visit. Rows wait in temporary files in TMPDIR.",
  run,
};

function refuse(problem: string, fix: string): never {
  throw new ClicktreesError("usage", problem, { fix });
}

async function run(files: string[], flags: Flags): Promise<void> {
  compileOnlyHotCode();
  if (flags.rollUp !== undefined) return rollUp(flags.rollUp, files, flags);
  const { fileFeed } = await import("../../input/records.js");
  const feed = fileFeed(inputsOrStdin(files, "export"), reading(flags));
  const { output = "-" } = flags;
  const ending = extname(output).slice(1).toLowerCase();
  if (output === "-" || TABLE_FORMATS.includes(ending as TableFormat))
    return exportOne(feed, output, (ending || undefined) as TableFormat | undefined, flags);
  if (/^(xlsx?|ods|tsv|gz|(nd)?json|feather|ipc|pq)$/.test(ending))
    refuse(
      `export writes no .${ending} files`,
      "Name a folder, or a file that ends in .csv, .parquet or .arrow.",
    );

  const { exportFeed } = await import("../../export/export.js");
  const exported = await exportFeed(feed, output, { ...flags, onWarning: warn });
  if (!flags.quiet) note(describeExport(exported, output));
}

async function exportOne(
  feed: Feed,
  path: string,
  ending: TableFormat | undefined,
  flags: Flags,
): Promise<void> {
  const [format = "csv", ...others] = new Set([...(ending ? [ending] : []), ...(flags.formats ?? [])]);
  const place = path === "-" ? "standard output" : quote(path);
  if (others.length > 0)
    refuse(`${place} cannot be both ${format} and ${others[0]}`, "Name a folder with -o.");
  if (new Set(flags.tables).size > 1) refuse(`${place} holds only one table`, "Name a folder with -o.");
  const terminal = path === "-" && isatty(1);
  if (terminal && format !== "csv")
    refuse(`${format} is not for a terminal`, "Name a folder or a file with -o.");

  const table = flags.tables?.[0] ?? TABLE_NAMES.find((name) => name === basename(path, extname(path)));
  const { exportOneTable } = await import("../../export/one-table.js");
  const written = await writeTo(path, (output) =>
    exportOneTable(feed, terminal ? onTerminal(output) : output, {
      ...flags,
      table,
      format,
      onWarning: warn,
    }),
  );
  if (!flags.quiet && path !== "-") note(describeExport([{ ...written, files: [path] }], path));
}

function onTerminal(output: Output): Output {
  const decoder = new TextDecoder();
  return {
    flush: output.flush,
    write(data): void {
      clearProgress();
      output.write(printableLines(typeof data === "string" ? data : decoder.decode(data, { stream: true })));
    },
  };
}

async function rollUp(folder: string, files: string[], { formats, day, bom, quiet }: Flags): Promise<void> {
  if (files.length > 0)
    refuse("--roll-up reads tables, not records", "Export the records first, with -o FOLDER/YYYY-MM-DD.");
  const { rollUpPatternSupport } = await import("../../export/roll-up.js");
  const months = await rollUpPatternSupport(folder, {
    formats,
    bom,
    days: day === undefined ? undefined : [day],
  });
  if (months.length === 0)
    warn(`${folder} has no folder named as ${day ?? "2025-03-06"} with a patterns table in it.`);
  else if (!quiet) note(describeRollUp(months, dirname(months[0].files[0])));
}
