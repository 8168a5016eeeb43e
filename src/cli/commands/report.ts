import { extname } from "node:path";
import { isatty } from "node:tty";
import { analyseGiven, checkAnalyseOptions } from "../../analysis/analyse.js";
import type { Analysis } from "../../analysis/analysis.js";
import type { AnalyseOptions } from "../../analysis/options.js";
import { readInputs } from "../../analysis/read-inputs.js";
import { writeTo } from "../../io/output.js";
import { OptionTable } from "../../options/table.js";
import { choice, count, support, text, texts, whole } from "../../options/values.js";
import { OUTCOMES_OPTIONS } from "../../outcomes/outcomes.js";
import { tellNote } from "../../report/words/left-out.js";
import { INGEST_OPTIONS } from "../../sessions/option-table.js";
import type { IngestOptions } from "../../sessions/options.js";
import { type Command, inputsOrStdin } from "../command.js";
import { compileOnlyHotCode } from "../engine.js";
import { OUTPUT_FILE } from "../output.js";
import { clearProgress, progressDisplay } from "../progress.js";
import { note, warn } from "../terminal.js";

type Format = "html" | "markdown" | "text";

interface Flags extends IngestOptions {
  title?: string;
  goals?: string[];
  earlier?: string[];
  minSupport?: string;
  top?: number;
  maxPatterns?: number;
  format?: Format;
  output?: string;
}

const FORMAT_OF_ENDING: Record<string, Format> = { ".md": "markdown", ".txt": "text" };

/** A report needs the whole log, and explains `timezone` itself. */
const LOG_OPTIONS = Object.fromEntries(
  Object.entries(INGEST_OPTIONS.groups).map(([heading, { live, lateness, timezone, ...rows }]) => [
    heading.replace(":", ", for logs:"),
    rows,
  ]),
);

export const command: Command<Flags> = {
  summary: "write one HTML page that explains the visits",
  description:
    "Write one HTML page that explains the visits, or a short digest of it.\n" +
    "Reads logs, sessions, patterns or any mix of records, and works out what is missing.",
  arguments: { "[files...]": "default: standard input" },
  options: new OptionTable<Flags>({
    "The report:": {
      title: { value: text("text"), help: "default: the site's host" },
      goals: OUTCOMES_OPTIONS.pick("goals").goals,
      timezone: {
        ...INGEST_OPTIONS.pick("timezone").timezone,
        help: "where days begin, and the zone of log times that name none; default: the log's own",
      },
      earlier: {
        value: texts("file"),
        help: "visits to compare with; default: the days before the input's last day, week or month",
      },
    },
    "Patterns:": {
      minSupport: {
        value: support,
        help: "list the closed patterns in this many visits (120) or share (0.2%)",
      },
      top: { value: whole("k"), help: "list about this many patterns; default: 100" },
      maxPatterns: {
        value: count,
        help: "fail past this many; default: past 250,000, leave them out and say so",
      },
    },
    ...LOG_OPTIONS,
    "Output:": {
      format: {
        value: choice("format", ["html", "markdown", "text"]),
        help: "default: by the ending of -o; text on a terminal, else html",
      },
      output: OUTPUT_FILE,
    },
  }),
  examples: [
    "clicktrees report /var/log/nginx/access.log* -o report.html",
    "clicktrees report access.log --goal /checkout/thanks --group '/item/*' -o report.html",
    "clicktrees report today.ndjson --earlier last-week.ndjson --format markdown",
    "clicktrees mine sessions.ndjson --embedded | clicktrees report sessions.ndjson - -o report.html",
  ],
  memory: "all the trees, at up to 70 bytes a node, and all patterns and rules, at about 4 kB a pattern.",
  run: (files, flags) => run(inputsOrStdin(files, "report"), flags),
};

async function run(files: string[], flags: Flags): Promise<void> {
  compileOnlyHotCode();
  const { title, goals, earlier, minSupport, top, maxPatterns, format: _, output, ...ingesting } = flags;
  const onProgress = progressDisplay();
  const reading = { ...ingesting, onProgress };
  const options: AnalyseOptions = {
    mine: { minSupport, top, maxPatterns, closed: true },
    goals,
    timezone: flags.timezone,
    shownOnly: true,
    onProgress,
  };
  checkAnalyseOptions(options);
  const onTerminal = (output ?? "-") === "-" && isatty(1);
  const ending = extname(output ?? "").toLowerCase();
  const format = flags.format ?? FORMAT_OF_ENDING[ending] ?? (onTerminal ? "text" : "html");

  await writeTo(output, async (destination) => {
    const before = earlier && (await readInputs(earlier, reading));
    const analysis = await analyseGiven(await readInputs(files, reading), options, before);
    const text = await render(analysis, format, title);
    clearProgress();
    destination.write(text);
    // A digest tells these itself.
    if (format === "html")
      for (const each of analysis.notes)
        if (each.skipped || each.stage === "read" || each.stage === "outcomes") warn(tellNote(each));
  });
  if (onTerminal && !flags.format) note("\nThis is the digest. Add -o report.html for the whole report.");
}

async function render(analysis: Analysis, format: Format, title?: string): Promise<string> {
  if (format === "html") return (await import("../../report/report.js")).renderReport(analysis, { title });
  return (await import("../../report/digest.js")).renderDigest(analysis, { title, format });
}
