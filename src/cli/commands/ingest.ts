import type { Option } from "commander";
import { ClicktreesError, quote } from "../../io/errors.js";
import { type Output, writeTo } from "../../io/output.js";
import type { SessionRecord } from "../../records/session.js";
import { ingest } from "../../sessions/ingest.js";
import { NumericTrees } from "../../sessions/numeric-trees.js";
import { DEFAULT_MEMORY, type IngestOptions } from "../../sessions/options.js";
import type { IngestSummary } from "../../sessions/summary.js";
import { favourQuickCompiling, keepHeapTight } from "../engine.js";
import {
  addExamples,
  type Command,
  commander,
  duration,
  fieldMap,
  inputsOrStdin,
  positiveInteger,
  repeated,
} from "../options.js";
import { addOutputOptions, type Destination, type OutputOptions, withOutput, writeCsv } from "../output.js";
import { progressDisplay } from "../progress.js";
import { note } from "../terminal.js";
import { describeIngest } from "../views/ingest-summary.js";
import { showSessions } from "../views/sessions.js";

interface Flags extends IngestOptions, OutputOptions<"csv" | "cslog"> {
  field?: Record<string, string>;
  keepBots?: boolean;
  labels?: string;
  rejects?: string;
  summary?: string;
  quiet?: boolean;
}

export function define(command: Command): void {
  const choice = (flags: string, text: string, choices: string[]): Option =>
    new commander.Option(flags, text).choices(choices);
  command
    .description("turn access logs into one navigation tree per visit")
    .argument("[logs...]", "log files, compressed or not; default: standard input")
    .optionsGroup("Reading:")
    .option(
      "--log-format <format>",
      "a format's name, or an Apache LogFormat or nginx log_format; default: detected",
    )
    .option(
      "--field <field=name>",
      "where JSON or a table keeps a field, as in page=url (repeatable)",
      fieldMap,
    )
    .option("--timezone <zone>", "the zone of times that name none; default: UTC")
    .addOption(choice("--date-order <order>", "how to read 01/02/2024", ["dmy", "mdy"]))
    .option("--year <year>", "the year of dates that name none", positiveInteger)
    .option("--live", "give out each visit as it closes, for tail -F")
    .option("--lateness <time>", "with --live, how late a line may be; default: 60s", duration("s"))
    .optionsGroup("Visits:")
    .option("--site <host>", "a host of your own site (repeatable); default: taken from the log", repeated)
    .option("--forwarded", "take the client from the forwarded-for field")
    .option("--visitor <name>", "know visitors by this cookie or field")
    .option("--timeout <time>", "the pause that ends a visit; default: 30m", duration("m"))
    .addOption(
      choice("--gaps <rule>", "for a view with no usable referrer; default: infer", ["infer", "split"]),
    )
    .addOption(
      choice("--bots <rule>", "drop all bots (default), only the named, or none", ["drop", "names", "keep"]),
    )
    .addOption(new commander.Option("--keep-bots", "the same as --bots keep").implies({ bots: "keep" }))
    .optionsGroup("Filters:")
    .option("--since <time>", "use requests from this day or time on")
    .option("--until <time>", "use requests before this day or time")
    .option("--only-host <host>", "use only requests to this host (repeatable)", repeated)
    .option("--include <pattern>", "use only these pages (repeatable)", repeated)
    .option("--exclude <pattern>", "leave out these pages (repeatable)", repeated)
    .option("--page <pattern>", "count these paths as pages, whatever they look like (repeatable)", repeated)
    .optionsGroup("Labels:")
    .option("--group <pattern>", "give these pages one label, as in '/item/*' (repeatable)", repeated)
    .option("--group-ids", "write * for path segments that are numbers or UUIDs")
    .option("--keep-query <name>", "keep this query parameter (repeatable)", repeated)
    .option("--keep-slash", "keep a trailing slash")
    .option("--keep-index", "keep index.html and index.php")
    .option("--host-labels", "put the host in front of each page")
    .optionsGroup("Output and limits:");
  addOutputOptions(command, ["csv", "cslog"])
    .option("--labels <file>", "with --format cslog: write numbers for labels, and their key to this file")
    .option("--rejects <file>", "save the unreadable lines")
    .option("--summary <file>", "save the summary as JSON")
    .option("-q, --quiet", "print warnings but no summary")
    .option("--memory <MB>", `stay within this much memory; default: ${DEFAULT_MEMORY}`, positiveInteger)
    .option("--threads <count>", "default: as many as pay", positiveInteger)
    .action((files: string[], flags: Flags) => run(inputsOrStdin(files, command), flags));
  addExamples(
    command,
    [
      "clicktrees ingest /var/log/nginx/access.log* | clicktrees mine",
      "clicktrees ingest access.log --site example.com --group '/item/*' -o sessions.ndjson",
      "clicktrees ingest events.csv --field visitor=uid --field page=screen",
      "clicktrees ingest access.log --format cslog --labels labels.tsv > trees.txt",
      "tail -F access.log | clicktrees ingest --live --site example.com",
    ],
    "within --memory, whatever the size or the order of the logs; the rest goes to temporary files in\n" +
      "TMPDIR. --live holds the open visits, and --labels each different label.",
  );
}

async function run(files: string[], flags: Flags): Promise<void> {
  checkOutputs(flags);
  keepHeapTight();
  favourQuickCompiling();
  let summary: IngestSummary | undefined;
  let damage: unknown;

  /** A damaged input fails the run only after the good lines have been written. */
  async function* sessions(rejects: Output | undefined): AsyncGenerator<SessionRecord> {
    try {
      yield* ingest(files, {
        ...flags,
        fields: flags.field,
        signal: flags.live ? interruption() : undefined,
        onProgress: flags.live ? undefined : progressDisplay(),
        onReject: rejects && (({ bytes }) => rejects.write(Buffer.concat([bytes, Buffer.from("\n")]))),
        onSummary(result) {
          summary = result;
        },
      });
    } catch (error) {
      damage = error;
      if (!summary?.sessions) throw error;
    }
  }

  await withOptionalFile(flags.rejects, async (rejects) => {
    try {
      await withOutput(flags, (destination) => write(sessions(rejects), destination, flags));
    } catch (error) {
      // With no good line an older output stays as it was, but the rejects are still wanted.
      if (error !== damage || !summary) throw error;
    }
  });
  await withOptionalFile(flags.summary, (file) => file?.write(`${JSON.stringify(summary)}\n`));
  // When nothing could be read, the error says it all.
  const text = summary && !(damage && summary.lines === 0) && describeIngest(summary, flags);
  if (text) note(text);
  if (damage) throw damage;
}

/** Ctrl-C ends a live run as the end of its input would. A second one ends it at once. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM"]) {
    process.once(name, () => {
      controller.abort();
      // The input is still open, and would keep the process waiting.
      setTimeout(() => process.exit(), 1000).unref();
    });
  }
  return controller.signal;
}

function checkOutputs({ labels, format, live, output }: Flags): void {
  if (labels !== undefined && format !== "cslog")
    throw new ClicktreesError("usage", "--labels goes with --format cslog", {
      fix: "Give both, or neither.",
    });
  if (live && output !== undefined && output !== "-") {
    throw new ClicktreesError(
      "usage",
      `with --live, ${quote(output)} would appear only when the input ends`,
      {
        fix: "Leave out -o, and append with >> instead.",
      },
    );
  }
}

async function withOptionalFile(path: string | undefined, use: (file?: Output) => unknown): Promise<void> {
  await (path === undefined ? use() : writeTo(path, use));
}

function write(
  sessions: AsyncIterable<SessionRecord>,
  destination: Destination<"csv" | "cslog">,
  flags: Flags,
): Promise<unknown> {
  if (destination.format === "csv") return writeCsv(destination, "sessions", sessions, flags.live);
  if (destination.format === "text") return showSessions(sessions, destination, flags.live);
  return withOptionalFile(flags.labels, async (labels) => {
    const numeric = labels && new NumericTrees();
    for await (const session of sessions) {
      const { tree } = session;
      destination.write(
        `${destination.format === "ndjson" ? JSON.stringify(session) : (numeric?.format(tree) ?? tree)}\n`,
      );
      if (flags.live) destination.flush();
    }
    for (const [label, number] of numeric?.numbers ?? []) labels?.write(`${number}\t${label}\n`);
  });
}
