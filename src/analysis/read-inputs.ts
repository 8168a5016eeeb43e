import { located } from "../io/errors.js";
import { fileSize, type Input, inputName, readText } from "../io/input.js";
import { readLineBlocks } from "../io/line-blocks.js";
import { counted } from "../io/numbers.js";
import { peek } from "../io/peek.js";
import type { IngestOptions } from "../sessions/options.js";
import { TreeFile } from "../trees/read/tree-file.js";
import { Given } from "./given.js";

const SAMPLE_BYTES = 64 << 10;
const SAMPLE_LINES = 50;
const OUR_RECORD =
  /^\s*\{.*"type"\s*:\s*"(session|pattern|subgraph|rule|suggestion|difference|page|step|summary)"/;

/** Reads files of records, bare trees or server logs. The logs are ingested together, as `options` say. */
export async function readInputs(inputs: readonly Input[], options: IngestOptions): Promise<Given> {
  const given = new Given();
  const logs: Input[] = [];
  for (const original of inputs) {
    const { head, chunks } = await peek(readText(original), SAMPLE_BYTES);
    const input = { name: inputName(original), data: chunks };
    if (!(await isLog(head, options))) {
      await readRecordFile(input, given, options);
    } else if (fileSize(original) === undefined) {
      logs.push(input);
    } else {
      // Given the path, several threads can read it.
      await chunks.return(undefined);
      logs.push(original);
    }
  }
  if (logs.length > 0) {
    const { ingest } = await import("../sessions/ingest.js");
    for await (const session of ingest(logs, { ...options, onSummary: (summary) => given.add(summary) }))
      given.add(session);
  }
  return given;
}

async function isLog(head: Buffer, options: IngestOptions): Promise<boolean> {
  const lines = head.toString("latin1", 0, SAMPLE_BYTES).split(/\r\n?|\n/);
  const sample = lines.filter((line) => line.trim() !== "").slice(0, SAMPLE_LINES);
  if (sample.length === 0) return false;
  // A JSON log may have a "type" too, but never with a tree, a support or our other fields beside it.
  if (OUR_RECORD.test(sample[0]) && /"(tree|support|visits|from|pageViews)"/.test(sample[0])) return false;
  const { isContainer } = await import("../logs/log.js");
  const { detectLayout } = await import("../logs/detect.js");
  return isContainer(head) || detectLayout(sample, options).description !== "unknown";
}

async function readRecordFile(input: Input, given: Given, { onProgress }: IngestOptions): Promise<void> {
  const { builder, tally } = given;
  const file = new TreeFile(builder, (session) => tally.add(session as object, builder.size - 1));
  file.onOther = (record) => given.add(record);
  for await (const block of readLineBlocks(input, file)) {
    try {
      file.read(block);
    } catch (error) {
      throw located(error, inputName(input), file.line);
    }
    onProgress?.({ stage: `reading, ${counted(builder.size, "visit")}` });
  }
}
