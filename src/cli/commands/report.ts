import { extname } from "node:path";
import { isatty } from "node:tty";
import { type AnalyseOptions, analyseGiven, checkAnalyseOptions } from "../../analysis/analyse.js";
import type { Analysis } from "../../analysis/analysis.js";
import { readInputs } from "../../analysis/read-inputs.js";
import { writeTo } from "../../io/output.js";
import { tellNote } from "../../report/words/left-out.js";
import { checkOptions } from "../../sessions/options.js";
import {
  addExamples,
  type Command,
  commander,
  inputsOrStdin,
  positiveInteger,
  repeated,
  support,
} from "../options.js";
import { clearProgress, progressDisplay } from "../progress.js";
import { note, warn } from "../terminal.js";

type Format = "html" | "markdown" | "text";

interface Flags {
  title?: string;
  timezone?: string;
  earlier?: string[];
  site?: string[];
  minSupport?: string;
  top?: number;
  maxPatterns?: number;
  format?: Format;
  output?: string;
}

const FORMAT_OF_ENDING: Record<string, Format> = { ".md": "markdown", ".txt": "text" };

export function define(command: Command): void {
  command
    .summary("write one HTML page that explains the visits")
    .description(
      "Write one HTML page that explains the visits, or a short digest of it.\n" +
        "Reads logs, sessions, patterns or any mix of records, and works out what is missing.",
    )
    .argument("[files...]", "default: standard input")
    .option("--title <text>", "default: the site's host")
    .option("--timezone <zone>", "where days begin, and the zone of log times that name none; default: UTC")
    .option(
      "--earlier <file>",
      "visits to compare with (repeatable); default: the input's days before its last",
      repeated,
    )
    .option("--site <host>", "for logs, a host of your own site (repeatable)", repeated)
    .option(
      "--min-support <x>",
      "list the closed patterns in this many visits (120) or share (0.2%)",
      support,
    )
    .option("--top <k>", "list about this many patterns; default: 100", positiveInteger)
    .option(
      "--max-patterns <n>",
      "fail past this many; default: past 250,000, leave them out and say so",
      positiveInteger,
    )
    .addOption(
      new commander.Option(
        "--format <format>",
        "default: by the ending of -o; text on a terminal, else html",
      ).choices(["html", "markdown", "text"]),
    )
    .option("-o, --output <file>", "write to this file, whole or not at all")
    .action((files: string[], flags: Flags) => run(inputsOrStdin(files, command), flags));
  addExamples(
    command,
    [
      "clicktrees report /var/log/nginx/access.log* -o report.html",
      "clicktrees ingest access.log --group '/item/*' --summary - | clicktrees report -o report.html",
      "clicktrees report today.ndjson --earlier last-week.ndjson --format markdown",
      "clicktrees mine sessions.ndjson --embedded | clicktrees report sessions.ndjson - -o report.html",
    ],
    "all the trees, at up to 70 bytes a node, and all patterns and rules, at about 4 kB a pattern.",
  );
}

async function run(files: string[], flags: Flags): Promise<void> {
  const { timezone, site, minSupport, top, maxPatterns, output } = flags;
  const onProgress = progressDisplay();
  const reading = { site, timezone, onProgress };
  const options: AnalyseOptions = {
    mine: { minSupport, top, maxPatterns, closed: true },
    timezone,
    onProgress,
  };
  checkAnalyseOptions(options);
  checkOptions(reading);
  const onTerminal = (output ?? "-") === "-" && isatty(1);
  const ending = extname(output ?? "").toLowerCase();
  const format = flags.format ?? FORMAT_OF_ENDING[ending] ?? (onTerminal ? "text" : "html");

  await writeTo(output, async (destination) => {
    if (flags.earlier) options.earlier = (await readInputs(flags.earlier, reading)).forest;
    const analysis = await analyseGiven(await readInputs(files, reading), options);
    const text = await render(analysis, format, flags);
    clearProgress();
    destination.write(text);
    // A digest tells these itself.
    if (format === "html")
      for (const each of analysis.notes) if (each.skipped || each.stage === "read") warn(tellNote(each));
  });
  if (onTerminal && !flags.format) note("\nThis is the digest. Add -o report.html for the whole report.");
}

async function render(analysis: Analysis, format: Format, { title, timezone }: Flags): Promise<string> {
  if (format === "html")
    return (await import("../../report/report.js")).renderReport(analysis, { title, timezone });
  return (await import("../../report/digest.js")).renderDigest(analysis, { title, timezone, format });
}
