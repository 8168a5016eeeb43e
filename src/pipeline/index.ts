import { CLUSTER_OPTIONS, RUN_OPTIONS } from "./option-table.js";
import type { RunOptions, RunReport } from "./options.js";

export { type DraftOptions, draftPipeline, type PipelineDraft } from "./init/draft.js";

export type { ClusterOptions, StepFigures } from "./options.js";
export type { RunOptions, RunReport };

/**
 * Reads what is new in the logs that a pipeline file names, and brings the days' reports and tables up to date.
 * @example
 * const report = await runPipeline("pipelines/daily.yaml");
 * console.log(report.days);
 */
export async function runPipeline(file: string, given: RunOptions = {}): Promise<RunReport> {
  const options = RUN_OPTIONS.accept(given);
  options.cluster &&= CLUSTER_OPTIONS.accept(options.cluster);
  // Programs that run no pipeline are spared the loading of the YAML parser.
  return (await import("./run.js")).run(file, options);
}
