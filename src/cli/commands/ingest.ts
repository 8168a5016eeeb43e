import { ClicktreesError, quote } from "../../io/errors.js";
import { type Output, writeTo } from "../../io/output.js";
import { text } from "../../options/values.js";
import type { SessionRecord } from "../../records/session.js";
import { ingestAsJson, parsedSessions } from "../../sessions/ingest.js";
import { NumericTrees } from "../../sessions/numeric-trees.js";
import { INGEST_OPTIONS } from "../../sessions/option-table.js";
import type { IngestOptions } from "../../sessions/options.js";
import type { IngestSummary } from "../../sessions/summary.js";
import { type Command, inputsOrStdin } from "../command.js";
import { compileOnlyHotCode, keepHeapTight } from "../engine.js";
import {
  type Destination,
  type OutputOptions,
  outputOptions,
  QUIET,
  withOutput,
  writeCsv,
} from "../output.js";
import { progressDisplay } from "../progress.js";
import { note } from "../terminal.js";
import { showExplanations } from "../views/explanations.js";
import { describeIngest } from "../views/ingest-summary.js";
import { showSessions } from "../views/sessions.js";

interface Flags extends IngestOptions, OutputOptions<"csv" | "cslog"> {
  labels?: string;
  rejects?: string;
  summary?: string;
  quiet?: boolean;
}

export const command: Command<Flags> = {
  summary: "turn access logs into one navigation tree per visit",
  arguments: { "[logs...]": "log files, compressed or not; default: standard input" },
  options: INGEST_OPTIONS.with<Flags>({
    "Output:": {
      ...outputOptions(["csv", "cslog"]),
      labels: {
        value: text("file"),
        help: "with --format cslog: write numbers for labels, and their key to this file",
      },
      rejects: { value: text("file"), help: "save the unreadable lines" },
      summary: { value: text("file"), help: "save the summary as JSON" },
      quiet: QUIET,
    },
  }),
  examples: [
    "clicktrees ingest /var/log/nginx/access.log* | clicktrees mine",
    "clicktrees ingest access.log --site example.com --group '/item/*' -o sessions.ndjson",
    "clicktrees ingest access.log --explain /cart",
    "clicktrees ingest events.csv --field visitor=uid --field page=screen",
    "clicktrees ingest access.log --format cslog --labels labels.tsv > trees.txt",
    "tail -F access.log | clicktrees ingest --live --site example.com",
  ],
  memory:
    "within --memory, whatever the size or the order of the logs; the rest goes to temporary files in\n" +
    "TMPDIR. --live holds the open visits, and --labels each different label.",
  run: (files, flags) => run(inputsOrStdin(files, "ingest"), flags),
};

async function run(files: string[], flags: Flags): Promise<void> {
  checkOutputs(flags);
  keepHeapTight();
  compileOnlyHotCode();
  let summary: IngestSummary | undefined;
  let damage: unknown;

  /** A damaged input fails the run only after the good lines have been written. */
  async function* sessions(rejects: Output | undefined): AsyncGenerator<string[]> {
    try {
      yield* ingestAsJson(files, {
        ...flags,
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
      await withOutput(flags, async (destination) => {
        if (flags.explain === undefined) await write(sessions(rejects), destination, flags);
        else {
          for await (const _ of sessions(rejects));
          // The answer is for a person, also in a pipe, unless a format is asked for.
          destination.write(showExplanations(summary?.explanations ?? [], flags.explain, flags.format));
        }
      });
    } catch (error) {
      // With no good line an older output stays as it was, but the rejects are still wanted.
      if (error !== damage || !summary) throw error;
    }
  });
  await withOptionalFile(flags.summary, (file) => file?.write(`${JSON.stringify(summary)}\n`));
  // When nothing could be read, the error says it all.
  const description = summary && !(damage && summary.lines === 0) && describeIngest(summary, flags);
  if (description) note(description);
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
  batches: AsyncIterable<string[]>,
  destination: Destination<"csv" | "cslog">,
  flags: Flags,
): Promise<unknown> {
  const sessions = parsedSessions(batches);
  if (destination.format === "csv") return writeCsv(destination, "sessions", sessions, flags.live);
  if (destination.format === "text") return showSessions(sessions, destination, flags.live);
  if (destination.format === "cslog") return writeTrees(sessions, destination, flags);
  return writeLines(batches, destination, flags);
}

async function writeLines(batches: AsyncIterable<string[]>, output: Output, flags: Flags): Promise<void> {
  for await (const batch of batches) {
    if (batch.length > 0) output.write(`${batch.join("\n")}\n`);
    if (flags.live) output.flush();
  }
}

function writeTrees(sessions: AsyncIterable<SessionRecord>, output: Output, flags: Flags): Promise<void> {
  return withOptionalFile(flags.labels, async (labels) => {
    const numeric = labels && new NumericTrees();
    for await (const { tree } of sessions) {
      output.write(`${numeric?.format(tree) ?? tree}\n`);
      if (flags.live) output.flush();
    }
    for (const [label, number] of numeric?.numbers ?? []) labels?.write(`${number}\t${label}\n`);
  });
}
