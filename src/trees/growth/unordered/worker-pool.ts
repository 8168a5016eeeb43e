import { createRequire } from "node:module";
import type { MessagePort, Worker } from "node:worker_threads";
import { ClicktreesError } from "../../../io/errors.js";
import type { Forest } from "../../forest.js";
import { type Found, keepFound, type Query } from "../../search.js";
import {
  type Claim,
  MOST_UNREAD,
  TaskCounters,
  type WorkerData,
  type WorkerMessage,
} from "./task-counters.js";

/** A worker must lay out the trees and warm up, on the core that the compiler uses. A shorter search is quicker alone. */
const SOLO_MS = 1200;

/** A task that a worker took, at its place in the output. */
interface WorkerTask {
  root: number;
  task: number;
  /** What the main thread found between this task and the next that it left to a worker. */
  after: Found[];
}

/** Brings worker threads into a long closed search, and gives out their patterns in the order of a lone thread. */
export class WorkerPool {
  private readonly forest: Forest;
  private readonly query: Query;
  private readonly counters: TaskCounters;
  private readonly started = performance.now();
  private readonly workers: { thread: Worker; port: MessagePort }[] = [];
  private threads: typeof import("node:worker_threads") | undefined;
  private readonly workerTasks: WorkerTask[] = [];
  private rootsPassed = 0;
  private nextWorkerTask = 0;
  private heldNumbers = 0;
  /** By `root task`. */
  private readonly arrived = new Map<string, { batches: Int32Array[]; complete: boolean }>();
  private seenMessages = 0;

  constructor(forest: Forest, query: Query) {
    this.forest = forest;
    this.query = query;
    this.counters = TaskCounters.forLabels(forest.labels.length);
  }

  readonly claim: Claim = (root, task) => {
    if (!this.threads && performance.now() - this.started > SOLO_MS) this.startWorkers();
    while (this.rootsPassed < root) this.counters.closeRoot(this.rootsPassed++);
    if (this.counters.claim(root, task)) return true;
    this.workerTasks.push({ root, task, after: [] });
    return false;
  };

  /** Puts the workers' patterns in among the main thread's own. */
  *merge(own: Iterable<Found>): Generator<Found> {
    try {
      for (const found of own) {
        if (this.nextWorkerTask === this.workerTasks.length) {
          yield found;
          continue;
        }
        this.workerTasks[this.workerTasks.length - 1].after.push(keepFound(found));
        this.heldNumbers += found.length;
        yield* this.drain(MOST_UNREAD);
      }
      yield* this.drain(-1);
    } finally {
      for (const { thread, port } of this.workers) {
        port.close();
        void thread.terminate();
      }
    }
  }

  /** Gives out what is ready, and waits for more while the main thread holds over `mostHeld` numbers. */
  private *drain(mostHeld: number): Generator<Found> {
    while (this.nextWorkerTask < this.workerTasks.length) {
      const { root, task, after } = this.workerTasks[this.nextWorkerTask];
      this.receive();
      const arrived = this.arrived.get(`${root} ${task}`);
      for (const batch of arrived?.batches.splice(0) ?? []) {
        yield* unpack(batch);
        this.counters.read(batch.length);
      }
      if (arrived?.complete) {
        this.arrived.delete(`${root} ${task}`);
        this.nextWorkerTask++;
        for (const found of after.splice(0)) {
          this.heldNumbers -= found.length;
          yield found;
        }
      } else if (this.heldNumbers > mostHeld) {
        this.counters.awaitTask(root, task, this.seenMessages);
        this.query.budget.checkClock();
      } else {
        return;
      }
    }
  }

  private receive(): void {
    this.seenMessages = this.counters.messages;
    for (const { port } of this.workers) {
      for (
        let next = this.threads?.receiveMessageOnPort(port);
        next;
        next = this.threads?.receiveMessageOnPort(port)
      ) {
        const message: WorkerMessage = next.message;
        if ("failure" in message) {
          const { kind, problem, fix } = message.failure;
          throw kind ? new ClicktreesError(kind, problem, { fix }) : new Error(problem);
        }
        const key = `${message.root} ${message.task}`;
        const batches = this.arrived.get(key)?.batches ?? [];
        batches.push(message.patterns);
        this.arrived.set(key, { batches, complete: message.last });
      }
    }
  }

  private startWorkers(): void {
    // Loaded late, to keep it out of the start-up of every short run.
    const threads: typeof import("node:worker_threads") = createRequire(import.meta.url)(
      "node:worker_threads",
    );
    this.threads = threads;
    const { forest } = this;
    const { budget: _, ...query } = this.query;
    const [label, parent, treeStart] = [forest.label, forest.parent, forest.treeStart].map(shared);
    for (let running = 1; running < (query.threads ?? 1); running++) {
      const { port1, port2: port } = new threads.MessageChannel();
      const labels = forest.labels.length;
      const workerData: WorkerData = {
        labels,
        label,
        parent,
        treeStart,
        query,
        counters: this.counters.cells,
        port,
      };
      const thread = new threads.Worker(new URL("worker.js", import.meta.url), {
        workerData,
        transferList: [port],
      });
      // A worker that cannot start claims no task, so the result is whole without it.
      thread.on("error", () => {}).unref();
      this.workers.push({ thread, port: port1 });
    }
  }
}

function shared(items: Int32Array): Int32Array {
  const copy = new Int32Array(new SharedArrayBuffer(items.byteLength));
  copy.set(items);
  return copy;
}

function* unpack(batch: Int32Array): Generator<Found> {
  for (let at = 0; at < batch.length; at += 3 + batch[at]) {
    const length = batch[at];
    yield {
      tokens: batch.subarray(at + 3, at + 3 + length),
      length,
      size: batch[at + 1],
      support: batch[at + 2],
    };
  }
}
