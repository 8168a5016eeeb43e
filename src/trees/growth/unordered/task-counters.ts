import type { MessagePort } from "node:worker_threads";
import type { Query } from "../../search.js";

/** A task is a branch of the search. Every thread meets the same tasks under a root, in the same order. */
export type Claim = (root: number, task: number) => boolean;

/** What a worker thread starts from. The forest's arrays and the counters are shared, not copied. */
export interface WorkerData {
  labels: number;
  label: Int32Array;
  parent: Int32Array;
  treeStart: Int32Array;
  query: Omit<Query, "budget">;
  counters: Int32Array;
  port: MessagePort;
}

/** Some patterns of one task, each as its length, size and support and then its tokens. Or why the worker stopped. */
export type WorkerMessage =
  | { root: number; task: number; patterns: Int32Array; last: boolean }
  | { failure: { kind?: "limit"; problem: string; fix?: string } };

const MESSAGES = 0;
const UNREAD = 1;
const AWAITED_ROOT = 2;
const AWAITED_TASK = 3;
const NEXT_TASKS = 4;

const ALL_TAKEN = 0x7fffffff;
/** How many numbers of patterns may wait for their turn before the threads that are ahead pause. */
export const MOST_UNREAD = 1 << 23;
const WAIT_MS = 20;

/** The counters through which threads share out tasks, and keep their memory in bounds. */
export class TaskCounters {
  readonly cells: Int32Array;

  constructor(cells: Int32Array) {
    this.cells = cells;
  }

  static forLabels(labels: number): TaskCounters {
    return new TaskCounters(new Int32Array(new SharedArrayBuffer(4 * (NEXT_TASKS + labels))));
  }

  claim(root: number, task: number): boolean {
    return Atomics.compareExchange(this.cells, NEXT_TASKS + root, task, task + 1) === task;
  }

  /** Says that a thread has met every task under this root, so that others need not look. */
  closeRoot(root: number): void {
    Atomics.store(this.cells, NEXT_TASKS + root, ALL_TAKEN);
  }

  isClosed(root: number): boolean {
    return Atomics.load(this.cells, NEXT_TASKS + root) === ALL_TAKEN;
  }

  /** A worker calls this after each message. It pauses while too much is unread, unless its own task is awaited. */
  posted(root: number, task: number, numbers: number): void {
    const { cells } = this;
    Atomics.add(cells, UNREAD, numbers);
    Atomics.add(cells, MESSAGES, 1);
    Atomics.notify(cells, MESSAGES);
    while (Atomics.load(cells, UNREAD) > MOST_UNREAD) {
      if (Atomics.load(cells, AWAITED_ROOT) === root && Atomics.load(cells, AWAITED_TASK) === task) return;
      Atomics.wait(cells, AWAITED_TASK, Atomics.load(cells, AWAITED_TASK), WAIT_MS);
    }
  }

  read(numbers: number): void {
    Atomics.sub(this.cells, UNREAD, numbers);
  }

  get messages(): number {
    return Atomics.load(this.cells, MESSAGES);
  }

  /** The main thread waits until there are more than `seen` messages, or a moment has passed. */
  awaitTask(root: number, task: number, seen: number): void {
    Atomics.store(this.cells, AWAITED_ROOT, root);
    Atomics.store(this.cells, AWAITED_TASK, task);
    Atomics.notify(this.cells, AWAITED_TASK);
    Atomics.wait(this.cells, MESSAGES, seen, WAIT_MS);
  }
}
