import { isatty } from "node:tty";
import { writeTo } from "../../io/output.js";
import type { RunReport } from "../../pipeline/options.js";
import { addClusterOptions, type ClusterFlags, clusterOptions } from "../cluster-options.js";
import { keepHeapTight } from "../engine.js";
import { addExamples, type Command } from "../options.js";
import { progressDisplay } from "../progress.js";
import { note, warn } from "../terminal.js";
import { describeRun } from "../views/run-summary.js";

interface Flags extends ClusterFlags {
  fromNowOn?: boolean;
  redo?: boolean;
  verbose?: boolean;
  quiet?: boolean;
}

export function define(command: Command): void {
  command
    .summary("read what is new in the logs, and write each day's report and tables")
    .description(
      "Read what is new in the logs that a pipeline file names, and write each day's report and tables.\n" +
        "Each line counts once, however often it runs. Away from a terminal, it is silent when all is well.",
    )
    .argument("<pipeline>", "a YAML file; `clicktrees init` writes a first one")
    .option("--redo", "build and write every day in the store again")
    .option("--from-now-on", "accept changed options that stored lines cannot follow, for new lines only")
    .option("-v, --verbose", "print a summary; the default on a terminal")
    .option("-q, --quiet", "print warnings but no summary")
    .action(run);
  addClusterOptions(command);
  addExamples(
    command,
    [
      "clicktrees init /var/log/nginx/access.log* -o daily.yaml",
      "clicktrees run daily.yaml",
      "clicktrees run daily.yaml --cluster tcp://scheduler:8786",
      "45 0 * * * clicktrees run /srv/clicktrees/daily.yaml    # in a crontab",
    ],
    "the trees of one day and of those that it is compared with. Logs of any size are read within the\n" +
      "pipeline's `memory`; the rest goes to temporary files in TMPDIR.",
  );
}

async function run(file: string, { fromNowOn, redo, verbose, quiet, ...flags }: Flags): Promise<void> {
  keepHeapTight();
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
