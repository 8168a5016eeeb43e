import type { Command } from "../command.js";

export const command: Command = {
  summary: "do one task of a run on a cluster",
  description:
    "Do one task that `clicktrees run` has written for a cluster, and put its outcome beside it.\n" +
    "It is safe to repeat, also while an earlier try still runs. Any exit code but 0 asks for another try.",
  arguments: { "<task>": "a task file, within the store" },
  examples: ['clicktrees step "$FOLDER/$SLURM_ARRAY_TASK_ID.json"    # in a job that `run --runner` starts'],
  memory:
    "the pipeline's `memory` to read and build; one part of a day's trees, or one group's subtrees, to mine.",
  run: async ([task]) => (await import("../../pipeline/cluster/run-task.js")).runTask(task),
};
