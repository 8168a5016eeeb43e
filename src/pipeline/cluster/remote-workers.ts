import { existsSync } from "node:fs";
import { join } from "node:path";
import { makeFolder } from "../../io/disk.js";
import { ClicktreesError } from "../../io/errors.js";
import type { RunReport } from "../options.js";
import type { Outcome, Task, Workers } from "../tasks/task.js";
import type { Scheduler } from "./scheduler.js";
import { getJson, outcomePath, putJson, VERSION } from "./task-file.js";

/** Writes each wave of tasks as files, has the scheduler do them, and notes in `report` what they took. */
export function remoteWorkers(scheduler: Scheduler, report: RunReport): Workers {
  let waves = 0;
  let last: Promise<unknown> = Promise.resolve();

  async function runWave(tasks: Task[], onDone: (count: number) => void): Promise<Outcome[]> {
    const [{ step, folder: jobFolder }] = tasks;
    const folder = join(jobFolder, `${++waves}-${step}`);
    makeFolder(folder);
    const paths = tasks.map((task, index) => {
      const path = join(folder, `${index + 1}.json`);
      putJson(path, { clicktrees: VERSION, ...task });
      return path;
    });
    const started = performance.now();
    await scheduler.run(paths, onDone);
    const outcomes = paths.map(outcomeOf);
    account(report, step, outcomes, (performance.now() - started) / 1000);
    return outcomes;
  }

  return {
    slots: scheduler.slots,
    isRemote: true,
    run(tasks, { onDone }): Promise<Outcome[]> {
      // A scheduler takes one wave at a time, and none after one that failed.
      const wave = last.then(() => runWave(tasks, onDone));
      last = wave;
      return wave;
    },
    close: () => scheduler.close(),
  };
}

function account(report: RunReport, step: string, outcomes: Outcome[], seconds: number): void {
  report.steps ??= [];
  let sum = report.steps.find((each) => each.step === step);
  if (!sum) {
    sum = { step, tasks: 0, seconds: 0, taskSeconds: 0, longestSeconds: 0, cpuSeconds: 0, megabytes: 0 };
    report.steps.push(sum);
  }
  sum.seconds += seconds;
  for (const cost of outcomes.flatMap((outcome) => outcome.cost ?? [])) {
    sum.tasks++;
    sum.taskSeconds += cost.seconds;
    sum.cpuSeconds += cost.cpuSeconds;
    sum.longestSeconds = Math.max(sum.longestSeconds, cost.seconds);
    sum.megabytes = Math.max(sum.megabytes, cost.megabytes);
  }
}

function outcomeOf(task: string): Outcome {
  const path = outcomePath(task);
  const outcome = existsSync(path) ? getJson<Outcome>(path) : undefined;
  if (!outcome)
    throw new ClicktreesError("output", "the task was given out as done, but has no outcome", {
      file: task,
      fix: "Check that every task is run and waited for, and that the store is on a shared file system.",
    });
  const { error, cost } = outcome;
  if (error?.kind === "input") error.problem = `on worker ${cost?.host}: ${error.problem}`;
  return outcome;
}
