import type { RunOptions, RunReport } from "./options.js";

export { type DraftOptions, draftPipeline, type PipelineDraft } from "./init/draft.js";

export type { ClusterOptions, StepFigures } from "./options.js";
export type { RunOptions, RunReport };

/** Reads what is new in the logs that a pipeline file names, and brings the days' reports and tables up to date. */
export async function runPipeline(file: string, options?: RunOptions): Promise<RunReport> {
  // Programs that run no pipeline are spared the loading of the YAML parser.
  return (await import("./run.js")).run(file, options);
}
