// The other side of `ReaderThreads`.

import { parentPort, workerData } from "node:worker_threads";
import { Collector } from "./collector.js";
import type { Answer, Task, ThreadSetup } from "./reader-threads.js";

const { options, runBytes, port, slots }: ThreadSetup = workerData;
const collector = new Collector(options);

function answer(message: Answer): void {
  const { run } = message;
  port.postMessage(message, run && [run.numbers.buffer, run.codes.buffer]);
  parentPort?.postMessage("wake");
}

port.on("message", (task: Task) => {
  const { events } = collector;
  if (task === "events") return answer({ run: events.take() });
  const { start, length, offset, headers, layout } = task;
  const tally = collector.collect({ bytes: Buffer.from(slots, start, length), offset, headers }, layout);
  answer({ tally, run: events.bytes > runBytes ? events.take() : undefined });
});
answer({});
