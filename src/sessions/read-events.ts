import { ClicktreesError } from "../io/errors.js";
import { type Input, inputName } from "../io/input.js";
import { openReader } from "../logs/detect.js";
import { openLog } from "../logs/log.js";
import { Collector } from "./collector.js";
import type { PackedEvents } from "./events.js";
import type { Ledger } from "./ledger.js";
import type { IngestOptions } from "./options.js";

export async function readEvents(
  inputs: readonly Input[],
  options: IngestOptions,
  ledger: Ledger,
  runBytes: number,
  onRun: (run: PackedEvents) => void,
): Promise<void> {
  const collector = new Collector(options);
  let sequence = 0;
  for (const input of inputs) {
    const log = await openLog(input, options);
    const read = openReader(log.layout, options);
    ledger.openFile(inputName(input), log.description, log.warnings);
    try {
      for await (const block of log.blocks) {
        ledger.add(collector.collect(block, sequence++, read), block.bytes);
        if (collector.events.bytes > runBytes) onRun(collector.events.take());
      }
      ledger.closeFile();
    } catch (error) {
      if (!(error instanceof ClicktreesError) || error.kind !== "input") throw error;
      ledger.closeFile(error);
    }
  }
  onRun(collector.events.take());
}
