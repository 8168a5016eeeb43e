import { readRecords } from "../../records/read.js";
import type { RuleRecord } from "../../records/rule.js";
import type { RulesOptions } from "../../rules/rule-maker.js";
import { collectPatterns } from "../../rules/rules.js";
import { addExamples, type Command, inputsOrStdin, positiveInteger } from "../options.js";
import { addOutputOptions, type OutputOptions, withOutput, writeCsv } from "../output.js";
import { progressDisplay } from "../progress.js";
import { warn } from "../terminal.js";
import { DEFAULT_SHOWN, showRules } from "../views/rules.js";

interface Flags extends RulesOptions, OutputOptions<"csv"> {
  show?: number;
}

export function define(command: Command): void {
  command
    .description("turn patterns into rules: visitors who did this also opened that")
    .argument("[patterns...]", "the records of one run of mine or graph; default: standard input")
    .option("--min-confidence <share>", "as in 0.6 or 60%; default: every rule")
    .option("--min-lift <ratio>", "keep the tree rules with at least this lift")
    .option("--max-consequent <edges>", "the most edges that a graph rule predicts", positiveInteger)
    .option(
      "--show <count>",
      `how many rules the text view draws; default: ${DEFAULT_SHOWN}`,
      positiveInteger,
    );
  addOutputOptions(command, ["csv"]).action(async (files: string[], flags: Flags) => {
    const records = readRecords(inputsOrStdin(files, command));
    const makers = await collectPatterns(records, {
      ...flags,
      onProgress: progressDisplay(),
      onWarning: warn,
    });
    await withOutput(flags, async (destination) => {
      if (destination.format === "text") {
        showRules(
          makers.flatMap((maker) => [...maker.rules()]),
          destination,
          flags.show,
        );
        return;
      }
      function* rules(): Generator<RuleRecord> {
        for (const maker of makers) yield* maker.rules();
      }
      if (destination.format === "csv") await writeCsv(destination, "rules", rules());
      else for (const rule of rules()) destination.write(`${JSON.stringify(rule)}\n`);
    });
  });
  addExamples(
    command,
    [
      "clicktrees ingest access.log | clicktrees mine | clicktrees rules",
      "clicktrees mine sessions.ndjson --min-support 0.5% | clicktrees rules --min-confidence 60% -o rules.ndjson",
      "clicktrees graph sessions.ndjson --algorithm fpminer | clicktrees rules --min-confidence 0.8",
    ],
    "all the patterns, about 2 kB each.",
  );
}
