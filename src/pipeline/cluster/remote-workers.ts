import { existsSync } from "node:fs";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { makeFolder } from "../../io/disk.js";
import { ClicktreesError } from "../../io/errors.js";
import type { RunReport } from "../options.js";
import type { Outcome, Task, Workers } from "../tasks/task.js";
import type { Scheduler } from "./scheduler.js";
import { getJson, outcomePath, putJson, VERSION } from "./task-file.js";

/** Some tasks of one step that wait for the next wave. */
interface Request {
  tasks: Task[];
  onDone(count: number): void;
}

/**
 * Writes tasks as files, has the scheduler do them, and notes in `report` what they took. A scheduler takes one wave
 * at a time, so all the tasks that come meanwhile, of any step or day, make up the next.
 */
export function remoteWorkers(scheduler: Scheduler, report: RunReport): Workers {
  let waves = 0;
  let last: Promise<unknown> = Promise.resolve();
  let next: { requests: Request[]; outcomes: Promise<Outcome[][]> } | undefined;

  async function runWave(requests: Request[]): Promise<Outcome[][]> {
    // Those who waited for the last wave ask for more within this turn of the event loop.
    await setImmediate();
    next = undefined;
    const [{ step, folder: jobFolder }] = requests[0].tasks;
    const folder = join(jobFolder, `${++waves}-${step}`);
    makeFolder(folder);
    let count = 0;
    const paths = requests.map(({ tasks }) =>
      tasks.map((task) => {
        const path = join(folder, `${++count}.json`);
        putJson(path, { clicktrees: VERSION, ...task });
        return path;
      }),
    );
    const started = performance.now();
    await scheduler.run(paths.flat(), (done) => requests[0].onDone((done * paths[0].length) / count));
    const seconds = (performance.now() - started) / 1000;
    return requests.map(({ tasks }, at) => {
      const outcomes = paths[at].map(outcomeOf);
      account(report, tasks[0].step, outcomes, (seconds * tasks.length) / count);
      return outcomes;
    });
  }

  return {
    slots: scheduler.slots,
    isRemote: true,
    async run(tasks, { onDone }): Promise<Outcome[]> {
      if (!next) {
        const requests: Request[] = [];
        // No wave follows one that failed.
        next = { requests, outcomes: last.then(() => runWave(requests)) };
        last = next.outcomes;
      }
      const place = next.requests.push({ tasks, onDone }) - 1;
      return (await next.outcomes)[place];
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
