import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { type Block, MAX_LINE_BYTES } from "../../logs/blocks.js";
import type { Layout } from "../../logs/detect.js";
import { DEFAULT_MEMORY, type IngestOptions, type SessionOptions } from "../options.js";
import type { EventSorter } from "./event-order.js";
import type { Ledger } from "./ledger.js";
import type { PackedEvents } from "./packed-events.js";
import type { Tally } from "./tally.js";

export interface ThreadSetup {
  options: SessionOptions;
  runBytes: number;
  port: MessagePort;
  slots: SharedArrayBuffer;
}

/** A block that lies in the shared slots, or the call to hand over the events that are left. */
export type Task =
  { start: number; length: number; offset: number; headers?: string[]; layout: Layout } | "events";

/** One answers each task, in order. The first says that the thread is ready. */
export interface Answer {
  tally?: Tally;
  run?: PackedEvents;
}

/** A place in the order of the input, for a tally that may still be in the making. */
interface Turn {
  tally?: Tally;
}

const SLOTS = 3;
/** Less text than this is read before a thread would have warmed up. On two cores, V8 needs the second to compile. */
const WORTH_THREADS = (availableParallelism() > 2 ? 48 : 256) << 20;
const WORTH_SENDING = 16 << 10;
/** With more, the one that cuts the blocks cannot keep up. */
const USEFUL_THREADS = 4;
const MAIN_MEGABYTES = 256;
const THREAD_MEGABYTES = 80;

/** Lets other threads collect blocks while they have room, and keeps the ledger in the order of the input. */
export class ReaderThreads {
  private readonly options: IngestOptions;
  private readonly ledger: Ledger;
  private readonly events: EventSorter;
  private readonly turns: Turn[] = [];
  private threads: ReaderThread[] | undefined;

  constructor(options: IngestOptions, ledger: Ledger, events: EventSorter) {
    this.options = options;
    this.ledger = ledger;
    this.events = events;
  }

  /** Starts the threads if this much text makes them pay. */
  expect(bytes: number): void {
    const { threads, memory = DEFAULT_MEMORY } = this.options;
    if (this.threads || (bytes < WORTH_THREADS && !threads)) return;
    const wanted = threads ?? Math.min(availableParallelism(), USEFUL_THREADS);
    const length = Math.min(wanted - 1, Math.floor((memory - MAIN_MEGABYTES) / THREAD_MEGABYTES));
    this.threads = Array.from({ length }, () => new ReaderThread(this.options, this.events));
  }

  get areRunning(): boolean {
    return Boolean(this.threads?.length);
  }

  async started(): Promise<void> {
    for (const thread of this.threads ?? []) while (!thread.isReady) await thread.answer();
  }

  /** False if the caller has to collect the block itself. */
  offer(block: Block, layout: Layout): boolean {
    const { length } = block.bytes;
    if (layout.hasHeaders && !block.headers?.length) return false;
    if (block.problem || length < WORTH_SENDING || length > MAX_LINE_BYTES) return false;
    const thread = this.threads?.find((each) => each.hasRoom());
    if (thread) this.turns.push(thread.collect(block, layout));
    this.account();
    return thread !== undefined;
  }

  account(tally?: Tally): void {
    if (tally) this.turns.push({ tally });
    while (this.turns[0]?.tally) this.ledger.add(this.turns.shift()?.tally as Tally);
  }

  askForEvents(): void {
    for (const thread of this.threads ?? []) thread.askForEvents();
  }

  /** Waits for all that has been asked. */
  async settle(): Promise<void> {
    for (const thread of this.threads ?? []) while (thread.waiting.length > 0) await thread.answer();
    this.account();
  }

  close(): void {
    for (const thread of this.threads ?? []) thread.close();
  }
}

class ReaderThread {
  isReady = false;
  readonly waiting: Turn[] = [];
  private readonly events: EventSorter;
  private readonly slots = Buffer.from(new SharedArrayBuffer(SLOTS * MAX_LINE_BYTES));
  private readonly port: MessagePort;
  private readonly worker: Worker;
  private failure: unknown;
  private wake = (): void => {};
  private blocks = 0;

  constructor(options: IngestOptions, events: EventSorter) {
    this.events = events;
    const { port1, port2 } = new MessageChannel();
    const workerData: ThreadSetup = {
      // This leaves out the callbacks.
      options: JSON.parse(JSON.stringify(options)),
      runBytes: events.runBytes,
      port: port2,
      slots: this.slots.buffer as SharedArrayBuffer,
    };
    this.port = port1;
    this.worker = new Worker(new URL("reader-thread.js", import.meta.url), {
      workerData,
      transferList: [port2],
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    });
    this.worker.on("message", () => this.wake());
    this.worker.on("error", (error) => {
      this.failure = error;
      this.wake();
    });
  }

  hasRoom(): boolean {
    while (this.poll());
    return this.isReady && this.waiting.length < SLOTS;
  }

  collect({ bytes, offset, headers }: Block, layout: Layout): Turn {
    const start = (this.blocks++ % SLOTS) * MAX_LINE_BYTES;
    return this.ask({ start, length: bytes.copy(this.slots, start), offset, headers, layout });
  }

  askForEvents(): void {
    if (this.blocks > 0) this.ask("events");
  }

  /** Takes the next answer. */
  async answer(): Promise<void> {
    while (!this.poll()) {
      if (this.failure) throw this.failure;
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  close(): void {
    this.port.close();
    void this.worker.terminate();
  }

  private ask(task: Task): Turn {
    const turn: Turn = {};
    this.port.postMessage(task);
    this.waiting.push(turn);
    return turn;
  }

  /** Reading a file holds the event loop, so answers are fetched and not delivered. */
  private poll(): boolean {
    const answer: Answer | undefined = receiveMessageOnPort(this.port)?.message;
    if (!answer) return false;
    if (this.isReady) (this.waiting.shift() as Turn).tally = answer.tally;
    if (answer.run) this.events.add(answer.run);
    this.isReady = true;
    return true;
  }
}
