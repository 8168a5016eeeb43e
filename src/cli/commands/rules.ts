import { readRecords } from "../../records/read.js";
import type { RuleRecord } from "../../records/rule.js";
import { RULES_OPTIONS, type RulesOptions } from "../../rules/rule-maker.js";
import { collectPatterns } from "../../rules/rules.js";
import { type Command, inputsOrStdin } from "../command.js";
import { type OutputOptions, outputOptions, showOption, withOutput, writeCsv } from "../output.js";
import { progressDisplay } from "../progress.js";
import { warn } from "../terminal.js";
import { DEFAULT_SHOWN, showRules } from "../views/rules.js";

interface Flags extends RulesOptions, OutputOptions<"csv"> {
  show?: number;
}

export const command: Command<Flags> = {
  summary: "turn patterns into rules: visitors who did this also opened that",
  arguments: { "[patterns...]": "the records of one run of mine or graph; default: standard input" },
  options: RULES_OPTIONS.with<Flags>({
    "Output:": { ...outputOptions(["csv"]), show: showOption("rules", DEFAULT_SHOWN) },
  }),
  examples: [
    "clicktrees ingest access.log | clicktrees mine | clicktrees rules",
    "clicktrees mine sessions.ndjson --min-support 0.5% | clicktrees rules --min-confidence 60% -o rules.ndjson",
    "clicktrees graph sessions.ndjson --algorithm fpminer | clicktrees rules --min-confidence 0.8",
  ],
  memory: "all the patterns, about 2 kB each.",
  run: (files, flags) => run(inputsOrStdin(files, "rules"), flags),
};

async function run(files: string[], flags: Flags): Promise<void> {
  const options = { ...flags, onProgress: progressDisplay(), onWarning: warn };
  const makers = await collectPatterns(readRecords(files), options);
  function* rules(): Generator<RuleRecord> {
    for (const maker of makers) yield* maker.rules();
  }
  await withOutput(flags, async (destination) => {
    if (destination.format === "text") showRules([...rules()], destination, flags.show);
    else if (destination.format === "csv") await writeCsv(destination, "rules", rules());
    else for (const rule of rules()) destination.write(`${JSON.stringify(rule)}\n`);
  });
}
