// The other side of `ReaderThreads`.

import { parentPort, workerData } from "node:worker_threads";
import { Memo } from "../../logs/memo.js";
import { openReader } from "../../logs/reader.js";
import { Collector } from "./collector.js";
import type { Answer, Task, ThreadSetup } from "./reader-threads.js";

const { options, runBytes, port, slots }: ThreadSetup = workerData;
const collector = new Collector(options);
const readers = new Memo((kind) => openReader(JSON.parse(kind), options));

function answer(message: Answer): void {
  const { run } = message;
  port.postMessage(message, run && [run.numbers.buffer, run.codes.buffer]);
  parentPort?.postMessage("wake");
}

port.on("message", (task: Task) => {
  const { events } = collector;
  if (task === "events") return answer({ run: events.take() });
  const { start, length, offset, layout } = task;
  const read = readers.get(JSON.stringify(layout, ["format", "layers"]));
  const tally = collector.collect(
    { bytes: Buffer.from(slots, start, length), offset },
    layout.firstTime,
    read,
  );
  answer({ tally, run: events.bytes > runBytes ? events.take() : undefined });
});
answer({});
