import { DEFAULT_CANDIDATES } from "../../compare/candidates.js";
import {
  type Comparison,
  checkDiffOptions,
  compareGroups,
  DEFAULT_ALPHA,
  type DiffOptions,
} from "../../compare/compare.js";
import { diff, diffByGoal } from "../../compare/diff.js";
import { FieldSplit } from "../../compare/field-split.js";
import { ClicktreesError } from "../../io/errors.js";
import { inputName } from "../../io/input.js";
import { readForest } from "../../trees/read-forest.js";
import {
  addExamples,
  type Command,
  commander,
  duration,
  inputsOrStdin,
  positiveInteger,
  support,
} from "../options.js";
import { addOutputOptions, type OutputOptions, withOutput, writeCsv, writeRecords } from "../output.js";
import { progressDisplay } from "../progress.js";
import { note, warn } from "../terminal.js";
import { DEFAULT_SHOWN, describeComparison, showDifferences } from "../views/differences.js";

interface Flags extends DiffOptions, OutputOptions<"csv"> {
  by?: string;
  goal?: string;
  show?: number;
  quiet?: boolean;
}

export function define(command: Command): void {
  command
    .description("find the patterns that differ between two sets of visits")
    .argument("[sessions...]", "two files, A and B; with --by or --goal, any number, read as one set")
    .optionsGroup("Splitting one set:")
    .option("--by <field>", "by a field: device, device=mobile or device=desktop,mobile")
    .addOption(
      new commander.Option(
        "--goal <page>",
        "by whether a visit reached this page; * is a wildcard",
      ).conflicts("by"),
    )
    .optionsGroup("Testing:")
    .option("--alpha <share>", `the accepted chance of any false finding; default: ${DEFAULT_ALPHA}`)
    .option("--all", "keep the findings that add nothing to stronger ones")
    .option(
      "--top <count>",
      `test this many frequent patterns, beside all pages and steps; default: ${DEFAULT_CANDIDATES}`,
      positiveInteger,
    )
    .option(
      "--min-support <support>",
      "test all closed patterns this frequent in both sets together",
      support,
    )
    .option("--max-size <nodes>", "test no larger patterns", positiveInteger)
    .optionsGroup("Output and limits:");
  addOutputOptions(command, ["csv"])
    .option(
      "--show <count>",
      `how many differences the text view draws; default: ${DEFAULT_SHOWN}`,
      positiveInteger,
    )
    .option("-q, --quiet", "print warnings but no summary")
    .option("--max-patterns <count>", "fail rather than mine more patterns", positiveInteger)
    .option("--time-limit <time>", "fail rather than mine, or test, for longer", duration("s"))
    .action(async (files: string[], flags: Flags) => {
      checkDiffOptions(flags);
      const comparison = await compare(files, command, flags);
      await withOutput(flags, async (destination) => {
        if (destination.format === "text") showDifferences(comparison, destination, flags.show);
        else if (destination.format === "csv") await writeCsv(destination, "differences", comparison);
        else await writeRecords(destination, comparison);
      });
      if (!flags.quiet) note(describeComparison(comparison, flags.goal));
    });
  addExamples(
    command,
    [
      "clicktrees diff monday.ndjson tuesday.ndjson",
      "clicktrees diff sessions.ndjson --by device=desktop,mobile",
      "clicktrees diff sessions.ndjson --by 'start=2025-03-06*'",
      "clicktrees ingest access.log | clicktrees diff --goal /checkout",
    ],
    "both sets of trees, and the visits that hold each pattern tested.",
  );
}

async function compare(files: string[], command: Command, flags: Flags): Promise<Comparison> {
  const options = { ...flags, onProgress: progressDisplay(), onWarning: warn };
  if (flags.goal !== undefined) {
    return diffByGoal(await readForest(inputsOrStdin(files, command), options), flags.goal, options);
  }
  if (flags.by !== undefined) {
    const split = new FieldSplit(flags.by);
    const forest = await readForest(inputsOrStdin(files, command), {
      ...options,
      onSession: (session, tree) => split.see(session, tree),
    });
    return compareGroups(split.groups(forest, note), options);
  }
  if (files.length !== 2 || files.every((file) => file === "-")) {
    throw new ClicktreesError("usage", "diff needs two sets of visits", {
      fix: "Name two files (one may be - for standard input), or split one set with --by FIELD or --goal PAGE.",
    });
  }
  const [a, b] = files;
  const names = [inputName(a), inputName(b)] as const;
  return diff(await readForest(a, options), await readForest(b, options), { ...options, names });
}
