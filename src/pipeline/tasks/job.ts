import { existsSync, mkdtempSync, renameSync } from "node:fs";
import { join } from "node:path";
import { changing } from "../../io/disk.js";
import { ClicktreesError } from "../../io/errors.js";
import { forCaller } from "../../io/option-names.js";
import { heldBytes, type IngestOptions } from "../../sessions/options.js";
import type { Context, Pool } from "../context.js";
import { DataFolder } from "../store/data.js";
import { syncFile } from "../store/disk.js";
import { removeJobFolder } from "../store/job-folders.js";
import type { DataName } from "../store/state.js";
import { THIS_THREAD } from "./local-workers.js";
import type { StepInput, StepName, StepResult } from "./steps.js";
import { revivedError } from "./task.js";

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
  readonly pool: Pool;
  private readonly title: string;

  private constructor(pool: Pool, title: string, data?: DataFolder) {
    this.pool = pool;
    this.context = pool.context;
    this.title = title;
    const folder = pool.folder();
    this.data = data ?? new DataFolder(changing(folder, () => mkdtempSync(join(folder, "job-"))));
  }

  static async run<Result>(pool: Pool, title: string, work: (job: Job) => Promise<Result>): Promise<Result> {
    const job = new Job(pool, title);
    try {
      return await work(job);
    } finally {
      removeJobFolder(job.data.folder);
    }
  }

  /** The same job, for tasks that are too small to hand out. */
  inThisThread(): Job {
    return new Job({ ...this.pool, workers: THIS_THREAD }, this.title, this.data);
  }

  /** The run's options for one task. The threads of a machine share its memory. */
  get ingest(): IngestOptions {
    const { onProgress: _, ...options } = this.context.ingest;
    const { slots, isRemote } = this.pool.workers;
    return isRemote ? options : { ...options, spillBytes: heldBytes(options) / slots };
  }

  /** Into how many tasks to divide work of this size. */
  partsFor(size: number, { least, most }: TaskSize): number {
    const { parts, workers } = this.pool;
    const { slots } = workers;
    if (parts) return parts;
    if (size > most * slots) return Math.ceil(size / most / slots) * slots;
    return Math.max(Math.min(Math.ceil(size / least), slots), 1);
  }

  /** Runs a task for each input, and gives their results in the same order. */
  async wave<Name extends StepName>(step: Name, inputs: StepInput<Name>[]): Promise<StepResult<Name>[]> {
    return (await this.settle(step, inputs)).map((result) => {
      if (result instanceof ClicktreesError) throw result;
      return result;
    });
  }

  /** The same, but a task that fails gives its error. */
  async settle<Name extends StepName>(
    step: Name,
    inputs: StepInput<Name>[],
  ): Promise<(StepResult<Name> | ClicktreesError)[]> {
    if (inputs.length === 0) return [];
    const { workers } = this.pool;
    const { onProgress } = this.context;
    const isLibrary = forCaller("--redo") !== "--redo";
    const tasks = inputs.map((input) => ({ step, folder: this.data.folder, input, isLibrary }));
    const stage = workers.isRemote ? `${this.title} on the cluster` : this.title;
    const onDone = (count: number): void => onProgress?.({ stage, done: count / tasks.length });
    onDone(0);
    const outcomes = await workers.run(tasks, { onDone, onProgress });
    return outcomes.map(({ result, error }) => (error ? revivedError(error) : (result as StepResult<Name>)));
  }

  /** Moves a file of the job into the store, where it counts once the state names it. */
  keep(name: DataName | undefined): DataName | undefined {
    const { data } = this.context.store;
    if (name === undefined) return undefined;
    if (existsSync(data.path(name))) syncFile(this.data.path(name));
    changing(data.folder, () => renameSync(this.data.path(name), data.path(name)));
    return name;
  }
}

/** Like `Promise.all`, but a failure waits for the other, whose tasks still use the job's folder. */
export async function both<A, B>(a: Promise<A>, b: Promise<B>): Promise<[A, B]> {
  await Promise.allSettled([a, b]);
  return [await a, await b];
}
