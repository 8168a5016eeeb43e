import { availableParallelism } from "node:os";
import type { Context, Pool, Pools } from "../context.js";
import type { Pipeline } from "../file/pipeline.js";
import { newRunFolder, removeJobFolder } from "../store/job-folders.js";
import { THIS_THREAD, ThreadPool } from "./local-workers.js";
import type { Workers } from "./task.js";

/** A thread has to load and compile all that it runs, which takes about as long as this many visits. */
const WORTH_THREADS = 10_000;
/** In MB. The default memory allows three threads. */
const MEMORY = { default: 512, perThread: 170 };

/** The workers of one run, and the folder that their files lie in. */
export class RunWorkers implements Pools {
  /** Set when the run has a cluster. */
  remote: { workers: Workers; parts?: number } | undefined;
  private readonly pipeline: Pipeline;
  private threads: ThreadPool | undefined;
  private madeFolder: string | undefined;

  constructor(pipeline: Pipeline) {
    this.pipeline = pipeline;
  }

  /** It is made when it is first needed, so a run with nothing to do writes nothing. */
  readonly folder = (): string => {
    this.madeFolder ??= newRunFolder(this.pipeline.store);
    return this.madeFolder;
  };

  /** Where to do work that costs about as much as so many visits. */
  for(visits: number, context: Context): Pool {
    const { folder, remote } = this;
    if (remote) return { ...remote, folder, context };
    const { threads, ingest } = this.pipeline;
    const fitting = Math.floor((ingest.memory ?? MEMORY.default) / MEMORY.perThread);
    const slots = threads ?? Math.min(availableParallelism(), fitting);
    if (slots < 2 || (visits < WORTH_THREADS && !threads && !this.threads))
      return { workers: THIS_THREAD, folder, context };
    this.threads ??= new ThreadPool(slots);
    return { workers: this.threads, folder, context };
  }

  async close(): Promise<void> {
    await this.remote?.workers.close();
    await this.threads?.close();
    if (this.madeFolder) removeJobFolder(this.madeFolder);
  }
}
