// A store must not replace the reports of another, whose logs may be gone. The output holds no mark of its store,
// since it is the same bytes for the same lines. So the store notes where it writes.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { isDay } from "../../export/times.js";
import { changing } from "../../io/disk.js";
import { ClicktreesError } from "../../io/errors.js";
import { counted } from "../../io/numbers.js";
import type { Pipeline } from "../file/pipeline.js";
import { INDEX_FILE, REPORT_FILE } from "../reports/publish.js";
import { digest } from "./data.js";
import type { State } from "./state.js";

/** Refuses an output folder with reports that this store did not write. */
export function checkOutput(state: State, pipeline: Pipeline): void {
  const { output, store, file, lines } = pipeline;
  if (state.output?.path === relative(store, output) || !existsSync(output)) return;
  // The first release kept no note.
  if (!state.output && (state.toRollUp || Object.values(state.days).some(({ figures }) => figures))) return;
  const days = changing(output, () => readdirSync(output)).filter(
    (name) => isDay(name) && existsSync(join(output, name, REPORT_FILE)),
  );
  const wasMoved = state.output?.index !== undefined && state.output.index === indexDigest(output);
  if (days.length === 0 || wasMoved) return;
  throw new ClicktreesError(
    "usage",
    `${output} holds the reports of ${counted(days.length, "day")} that another store wrote`,
    {
      file,
      line: lines.output ?? lines.store,
      fix: "This store may know less, and would replace them. Name a new `output`, move those reports away, or go back to their `store`.",
    },
  );
}

/** Call before anything is written to the output, and again when its index has been. */
export function noteOutput(state: State, { store, output }: Pipeline): void {
  state.output = { path: relative(store, output), index: indexDigest(output) };
}

function indexDigest(output: string): string | undefined {
  const index = join(output, INDEX_FILE);
  return existsSync(index) ? digest(changing(index, () => readFileSync(index, "latin1"))) : undefined;
}
