import { findOutcomes, OUTCOMES_OPTIONS, type OutcomesOptions } from "../../outcomes/outcomes.js";
import { type Command, inputsOrStdin } from "../command.js";
import { compileOnlyHotCode } from "../engine.js";
import { type OutputOptions, outputOptions, QUIET, showOption, withOutput, writeRecords } from "../output.js";
import { readVisits } from "../read-visits.js";
import { reading } from "../reading.js";
import { note } from "../terminal.js";
import { DEFAULT_SHOWN, showOutcomes, summariseOutcomes } from "../views/outcomes.js";

interface Flags extends OutcomesOptions, OutputOptions<never> {
  show?: number;
  quiet?: boolean;
}

export const command: Command<Flags> = {
  summary: "find goals, visits that leave at once, broken links and wrong turns",
  arguments: { "[files...]": "logs or session records; default: standard input" },
  options: OUTCOMES_OPTIONS.with<Flags>({
    "Output:": {
      ...outputOptions([]),
      show: showOption("findings of each kind", DEFAULT_SHOWN),
      quiet: QUIET,
    },
  }),
  examples: [
    "clicktrees outcomes access.log",
    "clicktrees outcomes sessions.ndjson --goal /checkout/thanks --goal /newsletter",
  ],
  memory: "all the trees, with the source, times, forms and errors of each.",
  run,
};

async function run(files: string[], flags: Flags): Promise<void> {
  compileOnlyHotCode();
  const options = { ...flags, ...reading(flags) };
  const summary = await withOutput(flags, async (destination) => {
    const visits = await readVisits(inputsOrStdin(files, "outcomes"), options);
    const found = findOutcomes(visits, options);
    if (destination.format === "text") return showOutcomes(found, destination, flags.show);
    await writeRecords(destination, found);
    return summariseOutcomes(found);
  });
  if (summary && !flags.quiet) note(summary);
}
