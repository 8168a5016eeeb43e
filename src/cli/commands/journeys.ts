import { findJourneys } from "../../journeys/journeys.js";
import { DEFAULT_JOURNEYS, JOURNEYS_OPTIONS, type JourneysOptions } from "../../journeys/options.js";
import { type Command, inputsOrStdin } from "../command.js";
import { compileOnlyHotCode } from "../engine.js";
import { type OutputOptions, outputOptions, QUIET, showOption, withOutput, writeRecords } from "../output.js";
import { readVisits } from "../read-visits.js";
import { reading } from "../reading.js";
import { note } from "../terminal.js";
import { describeJourneys, showJourneys } from "../views/journeys.js";

interface Flags extends JourneysOptions, OutputOptions<never> {
  show?: number;
  quiet?: boolean;
}

export const command: Command<Flags> = {
  summary: "list the few trees that together say what visitors do",
  arguments: { "[files...]": "logs, session records or CS-LOG trees; default: standard input" },
  options: JOURNEYS_OPTIONS.with<Flags>({
    "Output:": { ...outputOptions([]), show: showOption("journeys", DEFAULT_JOURNEYS), quiet: QUIET },
  }),
  examples: [
    "clicktrees journeys access.log",
    "clicktrees journeys sessions.ndjson --top 20 -o journeys.ndjson",
    "clicktrees match /checkout sessions.ndjson | clicktrees journeys",
  ],
  memory: "all the trees, with the source, device and times of each.",
  run,
};

async function run(files: string[], flags: Flags): Promise<void> {
  compileOnlyHotCode();
  const options = { ...flags, ...reading(flags) };
  const summary = await withOutput(flags, async (destination) => {
    const visits = await readVisits(inputsOrStdin(files, "journeys"), options);
    const found = findJourneys(visits, options);
    const text = describeJourneys(found, visits.forest);
    if (destination.format === "text") return showJourneys(found, text, destination, flags.show ?? flags.top);
    await writeRecords(destination, found);
    return text;
  });
  if (summary && !flags.quiet) note(summary);
}
