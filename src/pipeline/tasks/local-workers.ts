import { Worker } from "node:worker_threads";
import { doTask } from "./do-task.js";
import type { Outcome, Task, Workers } from "./task.js";

/** Does tasks one after another, in this thread. Little work ends sooner so than threads take to start. */
export const THIS_THREAD: Workers = {
  slots: 1,
  isRemote: false,
  async run(tasks, { onDone, onProgress }): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    for (const task of tasks) onDone(outcomes.push(await doTask(task, onProgress)));
    return outcomes;
  },
  close: async () => {},
};

/** Threads that start when they are first needed, and last as long as the run. */
export class ThreadPool implements Workers {
  readonly slots: number;
  readonly isRemote = false;
  private readonly threads: Worker[] = [];
  private readonly idle: Worker[] = [];
  private readonly waiting: ((thread: Worker) => void)[] = [];
  private failure: unknown;

  constructor(slots: number) {
    this.slots = slots;
  }

  async run(tasks: Task[], { onDone }: { onDone(count: number): void }): Promise<Outcome[]> {
    let done = 0;
    const outcomes = tasks.map((task) => this.runOne(task).finally(() => onDone(++done)));
    await Promise.allSettled(outcomes);
    return Promise.all(outcomes);
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map((thread) => thread.terminate()));
  }

  private async runOne(task: Task): Promise<Outcome> {
    const thread = await this.take();
    try {
      // A thread that has thrown has ended, and would never answer.
      if (this.failure) throw this.failure;
      return await new Promise<Outcome>((resolve, reject) => {
        thread.once("message", resolve).once("error", reject).postMessage(task);
      });
    } catch (error) {
      this.failure ??= error;
      throw error;
    } finally {
      thread.removeAllListeners("error");
      (this.waiting.shift() ?? ((free) => this.idle.push(free)))(thread);
    }
  }

  private take(): Worker | Promise<Worker> {
    if (this.idle.length > 0) return this.idle.pop() as Worker;
    if (this.threads.length === this.slots) return new Promise((resolve) => this.waiting.push(resolve));
    const thread = new Worker(new URL("./thread.js", import.meta.url), {
      execArgv: process.execArgv.filter(isForThreads),
    });
    this.threads.push(thread);
    return thread;
  }
}

/** Flags such as `--input-type` are about the host's own script, and would keep a thread from starting. */
function isForThreads(flag: string): boolean {
  return flag.startsWith("--cpu-prof");
}
