// A run on a cluster is the same run with another executor. Each step becomes a `Job`: waves of task files in the
// store, which a `Scheduler` has the workers do by calling `clicktrees step`.
//
// This folder divides the work and adds up the results; `steps/` is what the tasks do.

import { ClicktreesError } from "../../io/errors.js";
import { checkSpreadOptions } from "../../trees/spread/mine-spread.js";
import type { Context } from "../context.js";
import type { Executor } from "../executor.js";
import type { Pipeline } from "../file/pipeline.js";
import type { ClusterOptions } from "../options.js";
import { checkAddress, connectToDask } from "./dask.js";
import { type Cluster, Job } from "./job.js";
import { remoteWorkers } from "./remote-workers.js";
import { programScheduler } from "./scheduler.js";
import { spreadReading } from "./spread-reading.js";
import { spreadBuilding, spreadMerging, spreadSurvey } from "./spread-visits.js";

/** Refuses a wrong call, before any work. */
export function checkCluster(options: ClusterOptions, { analysis, file, lines }: Pipeline): void {
  const { address, runner, scheduler } = options;
  const refuse = (problem: string, fix: string): never => {
    throw new ClicktreesError("usage", problem, { fix });
  };
  if ([address, runner, scheduler].filter((each) => each !== undefined).length !== 1)
    refuse("a cluster needs either an address or a runner", "Give one of --cluster and --runner.");
  if (address !== undefined) checkAddress(address);
  if (runner === "") refuse("--runner names no program", "Give the path of an executable file.");
  try {
    checkSpreadOptions(analysis.mine ?? {});
  } catch (error) {
    if (!(error instanceof ClicktreesError)) throw error;
    const line = lines[analysis.mine?.ordered ? "mine.ordered" : "mine.embedded"];
    throw new ClicktreesError(error.kind, error.problem, { file, line, fix: error.fix });
  }
}

/** Makes the cluster the context's workers and its executor. */
export async function joinCluster(options: ClusterOptions, context: Context): Promise<void> {
  const { address, runner, parts } = options;
  const { workers, report } = context;
  if (address) context.onProgress?.({ stage: `connecting to ${address}` });
  const scheduler =
    options.scheduler ?? (runner ? programScheduler(runner) : await connectToDask(options, workers.folder()));
  workers.remote = { workers: remoteWorkers(scheduler, report), parts };
  context.executor = clusterExecutor(workers.for(0, context));
}

function clusterExecutor(cluster: Cluster): Executor {
  return {
    readRanges: (ranges) => Job.run(cluster, "reading", (job) => spreadReading(job, ranges)),
    mergeEvents: (day, events) =>
      Job.run(cluster, `${day}: shuffling`, (job) => spreadMerging(job, day, events)),
    surveyDay: (input) =>
      Job.run(cluster, `${input.day}: finding the site and its bots`, (job) => spreadSurvey(job, input)),
    buildDay: (input, handedOn, findings) =>
      Job.run(cluster, `${input.day}: building trees`, (job) =>
        spreadBuilding(job, input, handedOn, findings),
      ),
  };
}
