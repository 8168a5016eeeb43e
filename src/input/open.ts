import { ClicktreesError } from "../io/errors.js";
import { fileSize, type Input, inputList, inputName } from "../io/input.js";
import type { Progress } from "../search/budget.js";
import type { IngestOptions } from "../sessions/options.js";
import type { IngestSummary } from "../sessions/summary.js";
import { detect } from "./detect.js";

export interface ReadInputOptions {
  /** How logs become sessions. By default, as `ingest` does with no options. */
  ingest?: IngestOptions;
  /** Told what became of the logs' lines. Without it, the summary's warnings go to `onWarning`. */
  onSummary?: (summary: IngestSummary) => void;
  onProgress?: (progress: Progress) => void;
  onWarning?: (message: string) => void;
}

/** An input that can be read once. */
export interface Opened {
  content: "lines" | "graphs";
  input: Input;
}

/**
 * The inputs in turn, each with what it holds. The logs come last, as one input of session records: a visit may
 * run from one file into the next, and a reader then gives just what it would after `clicktrees ingest |`.
 */
export async function* openInputs(
  inputs: Input | readonly Input[],
  options: ReadInputOptions,
): AsyncGenerator<Opened> {
  const logs: Input[] = [];
  for (const given of inputList(inputs)) {
    const { content, chunks } = await detect(given, options.ingest);
    const input = { name: inputName(given), data: chunks };
    if (content !== "log") {
      try {
        yield { content, input };
      } finally {
        await chunks.return(undefined);
      }
    } else if (fileSize(given) === undefined) {
      logs.push(input);
    } else {
      // Given the path, several threads can read it.
      await chunks.return(undefined);
      logs.push(given);
    }
  }
  if (logs.length === 0) return;
  const name = `the sessions of ${inputName(logs[0])}${logs.length > 1 ? " and other logs" : ""}`;
  yield { content: "lines", input: { name, data: sessionLines(logs, options) } };
}

async function* sessionLines(logs: Input[], options: ReadInputOptions): AsyncGenerator<string> {
  const { ingestAsJson } = await import("../sessions/ingest.js");
  const { onProgress, onWarning } = options;
  function onSummary(summary: IngestSummary): void {
    options.ingest?.onSummary?.(summary);
    if (options.onSummary) options.onSummary(summary);
    else for (const warning of summary.warnings) onWarning?.(warning);
  }
  for await (const batch of ingestAsJson(logs, { onProgress, ...options.ingest, onSummary }))
    if (batch.length > 0) yield `${batch.join("\n")}\n`;
}

export function graphsAreNoTrees(input: Input): ClicktreesError {
  return new ClicktreesError("input", "this is a file of graphs, not of visits", {
    file: inputName(input),
    fix: "Give logs, sessions or CS-LOG trees. `clicktrees graph` mines graphs.",
  });
}
