import { ClicktreesError } from "../../io/errors.js";
import { fileSize, type Input, inputName, plainSize } from "../../io/input.js";
import { openLog, openRange } from "../../logs/log.js";
import type { Range } from "../../logs/range.js";
import { heldBytes, type IngestOptions, threadBytes } from "../options.js";
import { Collector } from "./collector.js";
import type { EventSorter } from "./event-order.js";
import type { Ledger } from "./ledger.js";
import { ReaderThreads } from "./reader-threads.js";

/** A log, or a range of one. */
export interface LogPart {
  input: Input;
  range?: Range;
  /** The number of the range's first line, for messages. */
  firstLine?: number;
}

/** Logs shrink to about this share when they are compressed. */
const COMPRESSED_SHARE = 0.1;

/**
 * Adds the events of logs to `events`, and their lines to `ledger`, which also notes the inputs that
 * are damaged. Gives for each part the place at which the next range of its log starts.
 */
export async function readEvents(
  parts: readonly LogPart[],
  options: IngestOptions,
  ledger: Ledger,
  events: EventSorter,
): Promise<number[]> {
  const threads = new ReaderThreads(options, ledger, events);
  const sizes = parts.map(({ input, range }) => lengthOf(plainSize(input), range));
  const ends: number[] = [];
  try {
    threads.expect(
      parts.reduce((sum, { input }, i) => sum + (sizes[i] ?? (fileSize(input) ?? 0) / COMPRESSED_SHARE), 0),
    );
    const collector = new Collector(options);
    const total = sizes.reduce<number>((sum, size) => sum + (size ?? Number.NaN), 0);
    // With the size known, no thread will start later, so the events can have some of the threads' memory.
    if (total > 0 && !threads.areRunning) events.limit = heldBytes(options) + threadBytes(options) / 6;
    let bytes = 0;
    for (const { input, range, firstLine } of parts) {
      const { layout, blocks, end } = await (range
        ? openRange(input, range, options)
        : openLog(input, options));
      ledger.openFile(inputName(input), layout, firstLine);
      let damage: ClicktreesError | undefined;
      try {
        for await (const block of blocks) {
          bytes += block.bytes.length;
          threads.expect(bytes);
          if (options.threads) await threads.started();
          if (!threads.offer(block, layout)) threads.account(collector.collect(block, layout));
          if (collector.events.bytes > events.runBytes) events.add(collector.events.take());
          options.onProgress?.({ stage: `reading ${inputName(input)}`, done: bytes / total || undefined });
        }
      } catch (error) {
        if (!(error instanceof ClicktreesError) || error.kind !== "input") throw error;
        damage = error;
      }
      await threads.settle();
      ledger.closeFile(damage);
      ends.push(end());
    }
    threads.askForEvents();
    events.add(collector.events.take());
    await threads.settle();
    return ends;
  } finally {
    threads.close();
  }
}

function lengthOf(size: number | undefined, { start = 0, end = Infinity }: Range = {}): number | undefined {
  return size && Math.max(Math.min(size, end) - start, 0);
}
