import { isatty } from "node:tty";
import { ClicktreesError } from "../../io/errors.js";
import { writeTo } from "../../io/output.js";
import { flagOf } from "../../options/table.js";
import { flag } from "../../options/values.js";
import { CLUSTER_OPTIONS, RUN_OPTIONS } from "../../pipeline/option-table.js";
import type { ClusterOptions, RunReport } from "../../pipeline/options.js";
import type { Command } from "../command.js";
import { compileOnlyHotCode, keepHeapTight } from "../engine.js";
import { QUIET } from "../output.js";
import { progressDisplay } from "../progress.js";
import { note, warn } from "../terminal.js";
import { describeRun } from "../views/run-summary.js";

interface Flags extends ClusterOptions {
  fromNowOn?: boolean;
  redo?: boolean;
  verbose?: boolean;
  quiet?: boolean;
}

export const command: Command<Flags> = {
  summary: "read what is new in the logs, and write each day's report and tables",
  description:
    "Read what is new in the logs that a pipeline file names, and write each day's report and tables.\n" +
    "Each line counts once, however often it runs. Away from a terminal, it is silent when all is well.",
  arguments: { "<pipeline>": "a YAML file; `clicktrees init` writes a first one" },
  options: RUN_OPTIONS.with<Flags>({
    ...CLUSTER_OPTIONS.groups,
    "Output:": {
      verbose: { value: flag, short: "v", help: "print a summary; the default on a terminal" },
      quiet: QUIET,
    },
  }),
  examples: [
    "clicktrees init /var/log/nginx/access.log* -o daily.yaml",
    "clicktrees run daily.yaml",
    "clicktrees run daily.yaml --cluster tcp://scheduler:8786",
    "45 0 * * * clicktrees run /srv/clicktrees/daily.yaml    # in a crontab",
  ],
  memory:
    "for each thread, 100,000 visits and as many to compare with, or a day's trees. Logs are read within the\n" +
    "pipeline's `memory`; the rest goes to temporary files in TMPDIR.",
  run: ([file], flags) => run(file, flags),
};

function clusterOptions(flags: ClusterOptions): ClusterOptions | undefined {
  const { address, runner, parts, python, workerCommand, timeout } = flags;
  const isSpread = (address ?? runner) !== undefined;
  const idle = {
    ...(address === undefined && { python, workerCommand, timeout }),
    ...(!isSpread && { parts }),
  };
  for (const [name, value] of Object.entries(idle)) {
    if (value === undefined) continue;
    throw new ClicktreesError(
      "usage",
      `${flagOf(name, CLUSTER_OPTIONS.rows[name])} does nothing without --cluster`,
      {
        fix: "Add --cluster ADDRESS, or leave it out.",
      },
    );
  }
  return isSpread ? { address, runner, parts, python, workerCommand, timeout } : undefined;
}

async function run(file: string, { fromNowOn, redo, verbose, quiet, ...flags }: Flags): Promise<void> {
  keepHeapTight();
  compileOnlyHotCode();
  const { runPipeline } = await import("../../pipeline/index.js");
  let report: RunReport | undefined;
  try {
    await runPipeline(file, {
      fromNowOn,
      redo,
      cluster: clusterOptions(flags),
      onProgress: progressDisplay(),
      onWarning: warn,
      onReport(result) {
        report = result;
      },
    });
  } finally {
    const digest = report?.digest;
    if (report && !quiet && (verbose || isatty(2))) note(describeRun(report));
    if (digest) await writeTo(undefined, (output) => output.write(digest));
  }
}
