import { readForest } from "../../input/forest.js";
import { mine } from "../../trees/mine.js";
import { MINE_OPTIONS, type MineOptions } from "../../trees/mine-options.js";
import { writePatterns } from "../../trees/pattern-writer.js";
import { type Command, inputsOrStdin } from "../command.js";
import { favourQuickCompiling } from "../engine.js";
import {
  type Destination,
  type OutputOptions,
  outputOptions,
  QUIET,
  showOption,
  withOutput,
  writeCsv,
} from "../output.js";
import { progressDisplay } from "../progress.js";
import { reading } from "../reading.js";
import { note, warn } from "../terminal.js";
import { describeMining } from "../views/mining-summary.js";

interface Flags extends MineOptions, OutputOptions<"csv"> {
  show?: number;
  quiet?: boolean;
}

const DEFAULT_SHOWN = 12;

export const command: Command<Flags> = {
  summary: "find the subtrees that many visits share",
  description:
    "Find the subtrees that many visits share. With no threshold, it chooses one as --top 100 does.",
  arguments: { "[files...]": "logs, sessions or CS-LOG trees; default: standard input" },
  options: MINE_OPTIONS.with<Flags>({
    "Output:": { ...outputOptions(["csv"]), show: showOption("patterns", DEFAULT_SHOWN), quiet: QUIET },
  }),
  examples: [
    "clicktrees ingest access.log | clicktrees mine",
    "clicktrees mine visits.ndjson --contains /checkout --top 20",
    "clicktrees mine visits.ndjson --embedded --root /",
    "clicktrees mine cslogs.txt.gz --min-support 0.2% --closed -o patterns.ndjson",
  ],
  memory: "all the trees, at up to 70 bytes a node. A large result is written as it is found.",
  run,
};

async function run(files: string[], options: Flags): Promise<void> {
  favourQuickCompiling();
  const inputs = inputsOrStdin(files, "mine");
  const reporting = { onProgress: progressDisplay(), onWarning: warn };
  const summary = await withOutput(options, async (destination: Destination<"csv">) => {
    if (destination.format === "text") {
      const [{ readVisits }, { drawPatterns }] = await Promise.all([
        import("../read-visits.js"),
        import("../views/patterns.js"),
      ]);
      const visits = await readVisits(inputs, reading(options));
      return drawPatterns(
        await mine(visits.forest, { ...options, ...reporting }),
        visits,
        destination,
        options,
      );
    }
    const mining = await mine(await readForest(inputs, reading(options)), { ...options, ...reporting });
    if (destination.format === "ndjson") return describeMining(mining, writePatterns(mining, destination));
    return describeMining(mining, await writeCsv(destination, "patterns", mining));
  });
  if (summary && !options.quiet) note(summary);
}
