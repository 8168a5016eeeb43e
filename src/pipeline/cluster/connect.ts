// A run on a cluster is the same run with other workers. Each wave of tasks becomes files in the store, which a
// `Scheduler` has the workers do by calling `clicktrees step`.

import { ClicktreesError } from "../../io/errors.js";
import { checkSpreadOptions } from "../../trees/spread/mine-spread.js";
import type { Context } from "../context.js";
import type { Pipeline } from "../file/pipeline.js";
import type { ClusterOptions } from "../options.js";
import { checkAddress, connectToDask } from "./dask.js";
import { remoteWorkers } from "./remote-workers.js";
import { programScheduler } from "./scheduler.js";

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

/** Makes the cluster the context's workers. */
export async function joinCluster(options: ClusterOptions, context: Context): Promise<void> {
  const { address, runner, parts } = options;
  const { workers, report } = context;
  if (address) context.onProgress?.({ stage: `connecting to ${address}` });
  const scheduler =
    options.scheduler ?? (runner ? programScheduler(runner) : await connectToDask(options, workers.folder()));
  workers.remote = { workers: remoteWorkers(scheduler, report), parts };
}
