import { readGraphSource } from "../../input/graph-source.js";
import { ClicktreesError } from "../../io/errors.js";
import { count, flag, text } from "../../options/values.js";
import { readRecords } from "../../records/read.js";
import { EVALUATION_OPTIONS, evaluateSuggestions } from "../../suggest/evaluate.js";
import { LINK_OPTIONS, type LinkOptions } from "../../suggest/link-graph.js";
import { DEFAULT_TOP, suggest } from "../../suggest/suggest.js";
import { type Command, inputsOrStdin } from "../command.js";
import { compileOnlyHotCode } from "../engine.js";
import { type OutputOptions, outputOptions, QUIET, withOutput, writeCsv, writeRecords } from "../output.js";
import { reading } from "../reading.js";
import { note } from "../terminal.js";
import { drawEvaluation } from "../views/evaluation.js";
import { describeSuggestions, drawSuggestions } from "../views/suggestions.js";

interface Flags extends LinkOptions, OutputOptions<"csv"> {
  top?: number;
  rules?: string;
  evaluate?: boolean;
  folds?: number;
  seed?: number;
  quiet?: boolean;
}

/** Of each kind. The text view picks among them. */
const CONSIDERED = 200;

export const command: Command<Flags> = {
  summary: "suggest links that seem to be missing, and shortcuts for visitors' detours",
  arguments: { "[files...]": "logs, sessions, a site graph or graph files; default: standard input" },
  options: LINK_OPTIONS.with<Flags>({
    "Rules:": {
      rules: {
        value: text("file"),
        help: "apply these graph rules, and mine none",
        conflicts: ["minSupport", "maxSize", "evaluate"],
      },
    },
    "Evaluation:": {
      evaluate: {
        value: flag,
        help: "hide edges, and score the links suggested beside Jaccard, SimRank and chance",
      },
      ...EVALUATION_OPTIONS.pick("folds", "seed"),
    },
    "Output:": {
      top: {
        value: count,
        help: `suggestions of each kind; default: ${DEFAULT_TOP}, or as text those worth a link`,
      },
      ...outputOptions(["csv"]),
      quiet: QUIET,
    },
  }),
  examples: [
    "clicktrees ingest access.log | clicktrees suggest",
    "clicktrees suggest sessions.ndjson --group '/shop/*/*' --top 100 -o suggestions.ndjson",
    "clicktrees suggest citations.lg --directed --evaluate --folds 10 --seed 7",
  ],
  memory: "the visits and up to 8 million matches of rules; with --evaluate, 8 bytes for each pair of pages.",
  run: (files, flags) => run(inputsOrStdin(files, "suggest"), flags),
};

async function run(files: string[], flags: Flags): Promise<void> {
  compileOnlyHotCode();
  if (!flags.evaluate && (flags.folds ?? flags.seed) !== undefined)
    throw new ClicktreesError("usage", "--folds and --seed are options of --evaluate", {
      fix: "Add --evaluate, or leave them out.",
    });
  if (flags.evaluate && flags.format === "csv")
    throw new ClicktreesError("usage", "--evaluate writes no table", { fix: "Leave out --format csv." });
  const options = { ...flags, ...reading(flags) };
  const source = await readGraphSource(files, options);
  await withOutput(flags, async (destination) => {
    const { format, style, write } = destination;
    if (flags.evaluate) {
      const records = await evaluateSuggestions(source, options);
      return format === "text" ? write(drawEvaluation(records, style)) : writeRecords(destination, records);
    }
    const top = flags.top ?? (format === "text" ? CONSIDERED : DEFAULT_TOP);
    const rules = flags.rules === undefined ? undefined : readRecords(flags.rules);
    const found = await suggest(source, { ...options, top, rules });
    if (format === "text") write(drawSuggestions(found, style, flags.top !== undefined));
    else if (format === "csv")
      await writeCsv(destination, "suggestions", [...found.links, ...found.shortcuts]);
    else await writeRecords(destination, [...found.links, ...found.shortcuts]);
    if (!flags.quiet) note(describeSuggestions(found.summary, format === "text"));
  });
}
