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
import { newRunFolder, removeJobFolder } from "../store/job-folders.js";
import { checkAddress, connectToDask } from "./dask.js";
import { type Cluster, Job } from "./job.js";
import { programScheduler, type Scheduler } from "./scheduler.js";
import { spreadMining } from "./spread-mining.js";
import { spreadReading } from "./spread-reading.js";
import { spreadBuilding, spreadMerging, spreadSurvey } from "./spread-visits.js";

/** Carries a failure of the cluster past the analysis, which would make a note of it and go on. */
class Interruption extends Error {}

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

/** Lets `work` run with the cluster as the context's executor. */
export async function onCluster(
  options: ClusterOptions,
  context: Context,
  work: () => Promise<void>,
): Promise<void> {
  const folder = newRunFolder(context.pipeline.store);
  let scheduler: Scheduler | undefined;
  try {
    const { address, runner, parts } = options;
    if (address) context.onProgress?.({ stage: `connecting to ${address}` });
    scheduler =
      options.scheduler ?? (runner ? programScheduler(runner) : await connectToDask(options, folder));
    context.executor = clusterExecutor({ scheduler, folder, parts, context });
    await work();
  } catch (error) {
    throw error instanceof Interruption ? error.cause : error;
  } finally {
    await scheduler?.close();
    removeJobFolder(folder);
  }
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
    miner: (forest, options) =>
      Job.run(cluster, "mining", (job) => spreadMining(job, forest, options)).catch((cause) => {
        const isOfMining =
          cause instanceof ClicktreesError && (cause.kind === "limit" || cause.kind === "usage");
        throw isOfMining ? cause : new Interruption("the cluster failed", { cause });
      }),
  };
}
