import { existsSync, mkdtempSync, renameSync } from "node:fs";
import { join } from "node:path";
import { ClicktreesError } from "../../io/errors.js";
import type { Context } from "../context.js";
import { DataFolder } from "../store/data.js";
import { changing, makeFolder } from "../store/disk.js";
import { removeJobFolder } from "../store/job-folders.js";
import type { DataName } from "../store/state.js";
import type { StepInput, StepName, StepResult } from "./run-task.js";
import type { Scheduler } from "./scheduler.js";
import { getJson, type Outcome, outcomePath, putJson, revivedError, VERSION } from "./task-file.js";

export interface Cluster {
  scheduler: Scheduler;
  /** The folder of this run's jobs. */
  folder: string;
  parts?: number;
  context: Context;
}

/** A task that is smaller than `least` costs more to start than it saves, and one above `most` holds too much. */
export interface TaskSize {
  least: number;
  most: number;
}

/**
 * Some waves of tasks that do one step of a run, in a folder of their own. Tasks never write to the store's data:
 * one that outlives its worker would meet the sweep there. What counts is moved in by `keep`.
 */
export class Job {
  readonly data: DataFolder;
  readonly context: Context;
  private readonly cluster: Cluster;
  private readonly title: string;
  private waves = 0;

  private constructor(cluster: Cluster, title: string) {
    this.cluster = cluster;
    this.context = cluster.context;
    this.title = title;
    this.data = new DataFolder(changing(cluster.folder, () => mkdtempSync(join(cluster.folder, "job-"))));
  }

  static async run<Result>(
    cluster: Cluster,
    title: string,
    work: (job: Job) => Promise<Result>,
  ): Promise<Result> {
    const job = new Job(cluster, title);
    try {
      return await work(job);
    } finally {
      removeJobFolder(job.data.folder);
    }
  }

  /** Into how many tasks to divide work of this size. */
  partsFor(size: number, { least, most }: TaskSize): number {
    const { parts, scheduler } = this.cluster;
    const { slots } = scheduler;
    if (parts) return parts;
    if (size > most * slots) return Math.ceil(size / most / slots) * slots;
    return Math.max(Math.min(Math.ceil(size / least), slots), 2);
  }

  /** Runs a task for each input, and gives their results in the same order. */
  async wave<Name extends StepName>(step: Name, inputs: StepInput<Name>[]): Promise<StepResult<Name>[]> {
    const folder = this.data.path(`${++this.waves}-${step}`);
    makeFolder(folder);
    const tasks = inputs.map((input, index) => {
      const path = join(folder, `${index + 1}.json`);
      putJson(path, { clicktrees: VERSION, step, folder: this.data.folder, input });
      return path;
    });
    const stage = `${this.title} on the cluster`;
    const show = (count: number): void => this.context.onProgress?.({ stage, done: count / tasks.length });
    show(0);
    const started = performance.now();
    await this.cluster.scheduler.run(tasks, show);
    const outcomes = tasks.map(outcomeOf);
    this.account(step, outcomes, (performance.now() - started) / 1000);
    return outcomes.map(({ result }) => result as StepResult<Name>);
  }

  /** Moves a file of the job into the store, where it counts once the state names it. */
  keep(name: DataName | undefined): DataName | undefined {
    const { data } = this.context.store;
    if (name !== undefined) changing(data.folder, () => renameSync(this.data.path(name), data.path(name)));
    return name;
  }

  private account(step: StepName, outcomes: Outcome[], seconds: number): void {
    const { report } = this.context;
    report.steps ??= [];
    let sum = report.steps.find((each) => each.step === step);
    if (!sum) {
      sum = { step, tasks: 0, seconds: 0, taskSeconds: 0, longestSeconds: 0, cpuSeconds: 0, megabytes: 0 };
      report.steps.push(sum);
    }
    sum.seconds += seconds;
    for (const outcome of outcomes) {
      sum.tasks++;
      sum.taskSeconds += outcome.seconds;
      sum.cpuSeconds += outcome.cpuSeconds;
      sum.longestSeconds = Math.max(sum.longestSeconds, outcome.seconds);
      sum.megabytes = Math.max(sum.megabytes, outcome.megabytes);
    }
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
  const { error, host } = outcome;
  if (!error) return outcome;
  throw revivedError(
    error.kind === "input" ? { ...error, problem: `on worker ${host}: ${error.problem}` } : error,
  );
}
