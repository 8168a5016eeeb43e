import { fileFeed } from "../../input/records.js";
import type { RuleRecord } from "../../records/rule.js";
import { RULES_OPTIONS, type RulesOptions } from "../../rules/rule-maker.js";
import { collectPatterns } from "../../rules/rules.js";
import { type Command, inputsOrStdin } from "../command.js";
import { type OutputOptions, outputOptions, showOption, withOutput, writeCsv } from "../output.js";
import { reading } from "../reading.js";
import { DEFAULT_SHOWN, showRules } from "../views/rules.js";

interface Flags extends RulesOptions, OutputOptions<"csv"> {
  show?: number;
}

export const command: Command<Flags> = {
  summary: "turn patterns into rules: visitors who did this also opened that",
  arguments: {
    "[files...]":
      "one run of mine or graph, and its sessions if the patterns were filtered; default: standard input",
  },
  options: RULES_OPTIONS.with<Flags>({
    "Output:": { ...outputOptions(["csv"]), show: showOption("rules", DEFAULT_SHOWN) },
  }),
  examples: [
    "clicktrees ingest access.log | clicktrees mine | clicktrees rules",
    "clicktrees mine sessions.ndjson --min-support 0.5% | clicktrees rules --min-confidence 60% -o rules.ndjson",
    "clicktrees mine sessions.ndjson | grep /cart | clicktrees rules - sessions.ndjson",
    "clicktrees graph sessions.ndjson --algorithm fpminer | clicktrees rules --min-confidence 0.8",
  ],
  memory: "all the patterns, about 2 kB each.",
  run: (files, flags) => run(inputsOrStdin(files, "rules"), flags),
};

async function run(files: string[], flags: Flags): Promise<void> {
  const options = { ...flags, ...reading() };
  const makers = await collectPatterns(fileFeed(files, options), options);
  function* rules(): Generator<RuleRecord> {
    for (const maker of makers) yield* maker.rules();
  }
  await withOutput(flags, async (destination) => {
    if (destination.format === "text") showRules([...rules()], destination, flags.show);
    else if (destination.format === "csv") await writeCsv(destination, "rules", rules());
    else for (const rule of rules()) destination.write(`${JSON.stringify(rule)}\n`);
  });
}
