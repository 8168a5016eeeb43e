// Writing a report. `node test/bench/report.js`
import { execFileSync } from "node:child_process";
import { sharedPath } from "../support/shared.js";
import { benchmark, ours, prepared } from "./harness.js";

function madeLog(...args) {
  const make = () =>
    execFileSync(process.execPath, [sharedPath("cases/make-log.cjs"), ...args], { maxBuffer: 2 ** 30 });
  return prepared(`${args.join("-")}.log`, make);
}

const size = ({ stdout }) => `${(Buffer.byteLength(stdout) / 1e6).toFixed(1)} MB`;

await benchmark(
  [
    {
      name: "wide",
      title: "`report`, a catalogue whose pages are each seen once",
      sides: () => [
        {
          name: "200,000 pages",
          command: ours("report", madeLog("wide", "200000")),
          check: size,
          target: { seconds: 5 },
        },
        { name: "20,000 pages", command: ours("report", madeLog("wide", "20000")), check: size },
      ],
    },
    {
      name: "people",
      title: "`report`, 100,000 visits",
      sides: () => [
        { name: "from the log", command: ours("report", madeLog("people", "100000")), check: size },
      ],
    },
  ],
  { runs: 3 },
);
