import { ClicktreesError } from "../io/errors.js";
import type { ClusterOptions } from "../pipeline/options.js";
import { type Command, duration, positiveInteger } from "./options.js";

export interface ClusterFlags extends Pick<ClusterOptions, "runner" | "parts" | "python" | "workerCommand"> {
  cluster?: string;
  clusterTimeout?: number;
}

export function addClusterOptions(command: Command): void {
  command
    .optionsGroup("On a cluster whose workers share the store and the logs:")
    .option("--cluster <address>", "run on this Dask scheduler, as in tcp://HOST:8786")
    .option("--python <program>", "the Python that has Dask (default: looked for)")
    .option("--worker-command <program>", "clicktrees on Dask's workers (default: looked for)")
    .option(
      "--cluster-timeout <time>",
      "wait this long for Dask and for its first worker (default: 10s)",
      duration("s"),
    )
    .option(
      "--runner <program>",
      "in place of Dask, a script that has Slurm or the like run `clicktrees step`",
    )
    .option("--parts <n>", "divide each step into this many tasks (default: by size)", positiveInteger);
}

export function clusterOptions(flags: ClusterFlags): ClusterOptions | undefined {
  const { cluster: address, clusterTimeout: timeout, runner, parts, python, workerCommand } = flags;
  const isSpread = (address ?? runner) !== undefined;
  const needDask = { python, "worker-command": workerCommand, "cluster-timeout": timeout };
  const idle = Object.entries({ ...(address === undefined && needDask), ...(!isSpread && { parts }) }).find(
    ([, value]) => value !== undefined,
  );
  if (idle)
    throw new ClicktreesError("usage", `--${idle[0]} does nothing without --cluster`, {
      fix: "Add --cluster ADDRESS, or leave it out.",
    });
  return isSpread ? { address, runner, parts, python, workerCommand, timeout } : undefined;
}
