import { OptionTable } from "../../options/table.js";
import { flag } from "../../options/values.js";
import type { Command } from "../command.js";
import { compileOnlyHotCode, keepHeapTight } from "../engine.js";

export const command: Command<{ more?: boolean }> = {
  summary: "do one task of a run on a cluster",
  description:
    "Do one task that `clicktrees run` has written for a cluster, and put its outcome beside it.\n" +
    "It is safe to repeat, also while an earlier try still runs. Any exit code but 0 asks for another try.",
  arguments: { "<task>": "a task file, within the store" },
  options: new OptionTable({
    "Options:": {
      more: { value: flag, help: "then do the tasks that standard input names, until the run ends" },
    },
  }),
  examples: ['clicktrees step "$FOLDER/$SLURM_ARRAY_TASK_ID.json"    # in a job that `run --runner` starts'],
  memory:
    "the pipeline's `memory` to read and build; at most 100,000 visits, or one group's subtrees, for the rest.",
  async run([task], { more }): Promise<void> {
    keepHeapTight();
    compileOnlyHotCode();
    const { runTask, serveTasks } = await import("../../pipeline/cluster/run-task.js");
    await (more ? serveTasks : runTask)(task);
  },
};
