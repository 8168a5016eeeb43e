import { mine } from "../../trees/mine.js";
import {
  checkMineOptions,
  DEFAULT_MAX_PATTERNS,
  type MineOptions,
  TREE_ALGORITHMS,
} from "../../trees/mine-options.js";
import { writePatterns } from "../../trees/pattern-writer.js";
import { readForest } from "../../trees/read-forest.js";
import { favourQuickCompiling } from "../engine.js";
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
import { addOutputOptions, type Destination, type OutputOptions, withOutput, writeCsv } from "../output.js";
import { progressDisplay } from "../progress.js";
import { note, warn } from "../terminal.js";
import { describeMining } from "../views/mining-summary.js";

interface Options extends MineOptions, OutputOptions<"csv"> {
  show: number;
  quiet?: boolean;
}

export function define(command: Command): void {
  command
    .summary("find the subtrees that many visits share")
    .description(
      "Find the subtrees that many visits share. Reads session records or CS-LOG trees.\n" +
        "With no threshold, it chooses one as --top 100 does.",
    )
    .argument("[files...]", "default: standard input")
    .optionsGroup("Which patterns:")
    .option("--min-support <x>", "all that are in this many trees (120) or this share (0.2%)", support)
    .option(
      "--top <k>",
      "the closed ones at the highest threshold that gives k with an edge",
      positiveInteger,
    )
    .option("--closed", "only those with no larger pattern of equal support")
    .option("--maximal", "only those with no larger frequent pattern")
    .option("--min-size <nodes>", "only those with at least this many nodes", positiveInteger)
    .option("--max-size <nodes>", "only those with at most this many nodes", positiveInteger)
    .option("--root <label>", "only those that start here (repeat for any of several)", repeated)
    .option("--contains <label>", "only those that have this label (repeat for all of several)", repeated)
    .optionsGroup("What counts as an occurrence, and how it is found:")
    .option("--ordered", "siblings must come in the pattern's order")
    .option("--embedded", "an edge of the pattern may skip pages")
    .addOption(
      new commander.Option(
        "--algorithm <name>",
        "apriori finds the same patterns level by level, more slowly",
      )
        .choices(TREE_ALGORITHMS)
        .default("growth"),
    )
    .optionsGroup("Limits:")
    .option("--max-patterns <n>", "fail past this many patterns", positiveInteger, DEFAULT_MAX_PATTERNS)
    .option("--time-limit <time>", "fail if the search takes longer, such as 90s or 5m", duration("s"))
    .option("--threads <n>", "use at most this many threads", positiveInteger)
    .optionsGroup("Output:")
    .option("--show <n>", "how many patterns the text view draws", positiveInteger, 12)
    .option("-q, --quiet", "print warnings but no summary")
    .action(run);
  addOutputOptions(command, ["csv"]);
  addExamples(
    command,
    [
      "clicktrees ingest access.log | clicktrees mine",
      "clicktrees mine visits.ndjson --contains /checkout --top 20",
      "clicktrees mine visits.ndjson --embedded --root /",
      "clicktrees mine cslogs.txt.gz --min-support 0.2% --closed -o patterns.ndjson",
    ],
    "all the trees, at up to 70 bytes a node. A large result is written as it is found.",
  );
}

async function run(files: string[], options: Options, command: Command): Promise<void> {
  checkMineOptions(options);
  favourQuickCompiling();
  const inputs = inputsOrStdin(files, command);
  const reporting = { onProgress: progressDisplay(), onWarning: warn };
  const summary = await withOutput(options, async (destination: Destination<"csv">) => {
    const mining = await mine(await readForest(inputs, reporting), { ...options, ...reporting });
    if (destination.format === "ndjson") return describeMining(mining, writePatterns(mining, destination));
    if (destination.format === "csv")
      return describeMining(mining, await writeCsv(destination, "patterns", mining));
    const { drawPatterns } = await import("../views/patterns.js");
    drawPatterns(mining, options.show, destination);
    return undefined;
  });
  if (summary && !options.quiet) note(summary);
}
