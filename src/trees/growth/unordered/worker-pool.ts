import { createRequire } from "node:module";
import type { MessagePort, Worker } from "node:worker_threads";
import { ClicktreesError } from "../../../io/errors.js";
import type { Forest } from "../../forest.js";
import { type Found, keepFound, type Query } from "../../search.js";
import { type Briefing, type Claim, type Delivery, MOST_UNREAD, TaskBoard } from "./task-counters.js";

/** A worker must lay out the trees and warm up, on the core that the compiler uses. A shorter search is quicker alone. */
const SOLO_MS = 1200;

/** A task that a worker took, at its place in the output. */
interface Errand {
  root: number;
  task: number;
  /** What the main thread found between this task and the next that it left to a worker. */
  after: Found[];
}

/** Brings worker threads into a long closed search, and gives out their patterns in the order of a lone thread. */
export class Crew {
  private readonly forest: Forest;
  private readonly query: Query;
  private readonly board: TaskBoard;
  private readonly started = performance.now();
  private readonly workers: { thread: Worker; port: MessagePort }[] = [];
  private threads: typeof import("node:worker_threads") | undefined;
  private readonly errands: Errand[] = [];
  private rootsPassed = 0;
  private nextErrand = 0;
  private heldNumbers = 0;
  /** By `root task`. */
  private readonly arrived = new Map<string, { batches: Int32Array[]; complete: boolean }>();
  private seenDeliveries = 0;

  constructor(forest: Forest, query: Query) {
    this.forest = forest;
    this.query = query;
    this.board = TaskBoard.forLabels(forest.labels.length);
  }

  readonly claim: Claim = (root, task) => {
    if (!this.threads && performance.now() - this.started > SOLO_MS) this.hire();
    while (this.rootsPassed < root) this.board.closeRoot(this.rootsPassed++);
    if (this.board.claim(root, task)) return true;
    this.errands.push({ root, task, after: [] });
    return false;
  };

  /** Puts the workers' patterns in among the main thread's own. */
  *merge(own: Iterable<Found>): Generator<Found> {
    try {
      for (const found of own) {
        if (this.nextErrand === this.errands.length) {
          yield found;
          continue;
        }
        this.errands[this.errands.length - 1].after.push(keepFound(found));
        this.heldNumbers += found.length;
        yield* this.catchUp(MOST_UNREAD);
      }
      yield* this.catchUp(-1);
    } finally {
      for (const { thread, port } of this.workers) {
        port.close();
        void thread.terminate();
      }
    }
  }

  /** Gives out what is ready, and waits for more while the main thread holds over `mostHeld` numbers. */
  private *catchUp(mostHeld: number): Generator<Found> {
    while (this.nextErrand < this.errands.length) {
      const { root, task, after } = this.errands[this.nextErrand];
      this.receive();
      const arrived = this.arrived.get(`${root} ${task}`);
      for (const batch of arrived?.batches.splice(0) ?? []) {
        yield* unpack(batch);
        this.board.read(batch.length);
      }
      if (arrived?.complete) {
        this.arrived.delete(`${root} ${task}`);
        this.nextErrand++;
        for (const found of after.splice(0)) {
          this.heldNumbers -= found.length;
          yield found;
        }
      } else if (this.heldNumbers > mostHeld) {
        this.board.awaitTask(root, task, this.seenDeliveries);
        this.query.budget.checkClock();
      } else {
        return;
      }
    }
  }

  private receive(): void {
    this.seenDeliveries = this.board.deliveries;
    for (const { port } of this.workers) {
      for (
        let next = this.threads?.receiveMessageOnPort(port);
        next;
        next = this.threads?.receiveMessageOnPort(port)
      ) {
        const delivery: Delivery = next.message;
        if ("failure" in delivery) {
          const { kind, problem, fix } = delivery.failure;
          throw kind ? new ClicktreesError(kind, problem, { fix }) : new Error(problem);
        }
        const key = `${delivery.root} ${delivery.task}`;
        const batches = this.arrived.get(key)?.batches ?? [];
        batches.push(delivery.patterns);
        this.arrived.set(key, { batches, complete: delivery.last });
      }
    }
  }

  private hire(): void {
    // Loaded late, to keep it out of the start-up of every short run.
    const threads: typeof import("node:worker_threads") = createRequire(import.meta.url)(
      "node:worker_threads",
    );
    this.threads = threads;
    const { forest } = this;
    const { budget: _, ...query } = this.query;
    const [label, parent, treeStart] = [forest.label, forest.parent, forest.treeStart].map(shared);
    for (let hired = 1; hired < (query.threads ?? 1); hired++) {
      const { port1, port2: port } = new threads.MessageChannel();
      const labels = forest.labels.length;
      const workerData: Briefing = { labels, label, parent, treeStart, query, board: this.board.cells, port };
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
