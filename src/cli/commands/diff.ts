import { type Comparison, compareGroups, DIFF_OPTIONS, type DiffOptions } from "../../compare/compare.js";
import { FieldSplit } from "../../compare/field-split.js";
import { splitByGoal } from "../../compare/goal.js";
import { joinGroups } from "../../compare/groups.js";
import { readForest } from "../../input/forest.js";
import { ClicktreesError } from "../../io/errors.js";
import { inputName } from "../../io/input.js";
import { text } from "../../options/values.js";
import { type Command, inputsOrStdin } from "../command.js";
import { compileOnlyHotCode } from "../engine.js";
import {
  type OutputOptions,
  outputOptions,
  QUIET,
  showOption,
  withOutput,
  writeCsv,
  writeRecords,
} from "../output.js";
import { readVisits } from "../read-visits.js";
import { reading } from "../reading.js";
import { note } from "../terminal.js";
import { DEFAULT_SHOWN, describeComparison, showDifferences } from "../views/differences.js";

interface Flags extends DiffOptions, OutputOptions<"csv"> {
  by?: string;
  goal?: string;
  show?: number;
  quiet?: boolean;
}

export const command: Command<Flags> = {
  summary: "find the patterns that differ between two sets of visits",
  arguments: {
    "[files...]": "two, A and B, of logs or sessions; with --by or --goal, any number, read as one set",
  },
  options: DIFF_OPTIONS.with<Flags>({
    "Splitting one set:": {
      by: { value: text("field"), help: "by a field: device, device=mobile or device=desktop,mobile" },
      goal: {
        value: text("page"),
        help: "by whether a visit reached this page or form's target; * is a wildcard",
        conflicts: ["by"],
      },
    },
    "Output:": { ...outputOptions(["csv"]), show: showOption("differences", DEFAULT_SHOWN), quiet: QUIET },
  }),
  examples: [
    "clicktrees diff monday.ndjson tuesday.ndjson",
    "clicktrees diff sessions.ndjson --by device=desktop,mobile",
    "clicktrees diff sessions.ndjson --by 'start=2025-03-06*'",
    "clicktrees ingest access.log | clicktrees diff --goal /checkout",
  ],
  memory: "both sets of trees, and the visits that hold each pattern tested.",
  run,
};

async function run(files: string[], flags: Flags): Promise<void> {
  compileOnlyHotCode();
  const comparison = await compare(files, flags);
  await withOutput(flags, async (destination) => {
    if (destination.format === "text") showDifferences(comparison, destination, flags.show);
    else if (destination.format === "csv") await writeCsv(destination, "differences", comparison);
    else await writeRecords(destination, comparison);
  });
  if (!flags.quiet) note(describeComparison(comparison, flags.goal));
}

async function compare(files: string[], flags: Flags): Promise<Comparison> {
  const options = { ...flags, ...reading(flags) };
  if (flags.goal !== undefined) {
    const visits = await readVisits(inputsOrStdin(files, "diff"), options);
    return compareGroups(splitByGoal(visits, flags.goal, options.onWarning), options);
  }
  if (flags.by !== undefined) {
    const split = new FieldSplit(flags.by);
    const forest = await readForest(inputsOrStdin(files, "diff"), {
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
  return compareGroups(
    joinGroups(await readVisits(a, options), await readVisits(b, options), names),
    options,
  );
}
