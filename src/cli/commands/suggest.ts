import { ClicktreesError } from "../../io/errors.js";
import { readRecords } from "../../records/read.js";
import { readGraphSource } from "../../site/read-source.js";
import { checkLinkOptions, type LinkOptions } from "../../suggest/subject.js";
import { DEFAULT_TOP, suggest } from "../../suggest/suggest.js";
import {
  addExamples,
  type Command,
  commander,
  duration,
  inputsOrStdin,
  positiveInteger,
  repeated,
  support,
} from "../options.js";
import { addOutputOptions, type OutputOptions, withOutput, writeCsv, writeRecords } from "../output.js";
import { progressDisplay } from "../progress.js";
import { note, warn } from "../terminal.js";
import { drawEvaluation } from "../views/evaluation.js";
import { describeSuggestions, drawSuggestions } from "../views/suggestions.js";

interface Flags extends LinkOptions, OutputOptions<"csv"> {
  top?: number;
  rules?: string;
  undirected?: boolean;
  evaluate?: boolean;
  folds?: number;
  seed?: number;
  quiet?: boolean;
}

/** Of each kind, so that both fit on a tall screen. */
const SHOWN = 5;

export function define(command: Command): void {
  const { Option } = commander;
  command
    .description("suggest links that seem to be missing, and shortcuts for visitors' detours")
    .argument("[files...]", "sessions, a site graph or graph files; default: standard input")
    .option(
      "--top <count>",
      `suggestions of each kind; default: ${DEFAULT_TOP}, or ${SHOWN} as text`,
      positiveInteger,
    )
    .optionsGroup("Rules:")
    .option(
      "--min-support <support>",
      "a count or a share of the pages; default: one that ends promptly",
      support,
    )
    .option("--min-confidence <share>", "as in 0.6 or 60%; default: every rule")
    .option("--max-size <vertices>", "the most vertices in a rule; default: 4", positiveInteger)
    .addOption(
      new Option("--rules <file>", "apply these graph rules, and mine none").conflicts([
        "minSupport",
        "maxSize",
        "evaluate",
      ]),
    )
    .optionsGroup("Graphs:")
    .option("--directed", "take edges as directed; the default for visits")
    .addOption(
      new Option("--undirected", "ignore direction; the default for graph files").conflicts("directed"),
    )
    .option("--group <pattern>", "make these pages a section, as in '/item/*' (repeatable)", repeated)
    .option(
      "--min-visits <count>",
      "the fewest visits behind a step or a shortcut; default: 1 and 3",
      positiveInteger,
    )
    .optionsGroup("Evaluation:")
    .option("--evaluate", "hide edges, and score the links suggested beside Jaccard, SimRank and chance")
    .option("--folds <count>", "default: 5", positiveInteger)
    .option("--seed <number>", "decides the folds; default: 1", (text) =>
      text === "0" ? 0 : positiveInteger(text),
    )
    .optionsGroup("Output and limits:");
  addOutputOptions(command, ["csv"])
    .option("-q, --quiet", "print warnings but no summary")
    .option("--max-patterns <count>", "fail past this many patterns", positiveInteger)
    .option("--time-limit <time>", "fail past this time, as in 30s or 5m", duration("s"))
    .action((files: string[], flags: Flags) => run(inputsOrStdin(files, command), flags));
  addExamples(
    command,
    [
      "clicktrees ingest access.log | clicktrees suggest",
      "clicktrees suggest sessions.ndjson --group '/shop/*/*' --top 100 -o suggestions.ndjson",
      "clicktrees suggest citations.lg --directed --evaluate --folds 10 --seed 7",
    ],
    "the visits and up to 8 million matches of rules; with --evaluate, 8 bytes for each pair of pages.",
  );
}

async function run(files: string[], flags: Flags): Promise<void> {
  checkLinkOptions(flags);
  if (!flags.evaluate && (flags.folds ?? flags.seed) !== undefined)
    throw new ClicktreesError("usage", "--folds and --seed are options of --evaluate", {
      fix: "Add --evaluate, or leave them out.",
    });
  if (flags.evaluate && flags.format === "csv")
    throw new ClicktreesError("usage", "--evaluate writes no table", { fix: "Leave out --format csv." });
  const directed = flags.undirected ? false : flags.directed;
  const options = { ...flags, directed, onProgress: progressDisplay(), onWarning: warn };
  const source = await readGraphSource(files, options);
  await withOutput(flags, async (destination) => {
    const { format, style, write } = destination;
    if (flags.evaluate) {
      const { evaluateSuggestions } = await import("../../suggest/evaluate.js");
      const records = await evaluateSuggestions(source, options);
      return format === "text" ? write(drawEvaluation(records, style)) : writeRecords(destination, records);
    }
    const top = flags.top ?? (format === "text" ? SHOWN : DEFAULT_TOP);
    const rules = flags.rules === undefined ? undefined : readRecords(flags.rules);
    const found = await suggest(source, { ...options, top, rules });
    if (format === "text") write(drawSuggestions(found, style));
    else if (format === "csv")
      await writeCsv(destination, "suggestions", [...found.links, ...found.shortcuts]);
    else await writeRecords(destination, [...found.links, ...found.shortcuts]);
    if (!flags.quiet) note(describeSuggestions(found.summary, format === "text"));
  });
}
