import { readInto } from "../input/forest.js";
import type { Input } from "../io/input.js";
import type { IngestOptions } from "../sessions/options.js";
import { Given } from "./given.js";

/** Reads files of records, bare trees or server logs. The logs are ingested together, as `options` say. */
export async function readInputs(inputs: readonly Input[], options: IngestOptions): Promise<Given> {
  const given = new Given();
  await readInto(given.builder, inputs, {
    ingest: options,
    onProgress: options.onProgress,
    onSession: (session, tree) => given.tally.add(session as object, tree),
    onRecord: (record) => given.add(record),
    onSummary: (summary) => given.add(summary),
  });
  return given;
}
