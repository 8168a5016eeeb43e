// `clicktrees run` on one machine and on Dask with one and two workers, all on this machine's loopback.
//   node test/bench/cluster.js [SCALE…]
// One day of the sample site, at 1 and at 10 times 10,000 visits. The larger writes 300 MB to the temporary folder.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { Dask, PYTHON } from "../pipeline/cluster/dask.js";
import { writeLogs } from "../sample-site/index.js";
import { scratchPath } from "./harness.js";

const VISITS = 10_000;
const scales = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1, 10];
assert(PYTHON, "No Python here has Dask.");
assert(
  scales.every((scale) => scale > 0),
  "Arguments: [SCALE…]",
);

/** A process of its own, so that its peak of memory is that of the machine that starts a run. */
const SUBMIT = `
  const { runPipeline } = await import(${JSON.stringify(new URL("../../dist/index.js", import.meta.url))});
  const [file, address] = process.argv.slice(1);
  const { steps } = await runPipeline(file, { cluster: address ? { address, python: "${PYTHON}" } : undefined });
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const cpuSeconds = (userCPUTime + systemCPUTime) / 1e6;
  console.log(JSON.stringify({ steps, seconds: process.uptime(), cpuSeconds, megabytes: maxRSS / 1024 }));`;

function run(scale, workers, address = "") {
  const name = `${scale}-${workers}`;
  const file = scratchPath(`${name}.yaml`);
  writeFileSync(file, `logs: [logs-${scale}]\nstore: store-${name}\noutput: reports-${name}\n`);
  const figures = JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", SUBMIT, file, address]),
  );
  return { ...figures, workers, load: loadavg()[0], output: hashesIn(`reports-${name}`) };
}

function hashesIn(folder) {
  const files = readdirSync(scratchPath(folder), { recursive: true }).filter((name) =>
    /\.(csv|html)$/.test(name),
  );
  assert(files.length > 0, "Nothing was written.");
  const hashOf = (name) =>
    createHash("sha256")
      .update(readFileSync(scratchPath(`${folder}/${name}`)))
      .digest("hex");
  return Object.fromEntries(files.map((name) => [name, hashOf(name)]));
}

function table(names, rows) {
  return [names, names.map(() => "---:"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const runs = [];
const tasks = [];
for (const scale of scales) {
  const options = { days: 1, visitsPerDay: VISITS * scale, gzip: false };
  const lines = (await writeLogs(scratchPath(`logs-${scale}`), options)).lines.toLocaleString("en");
  const results = [run(scale, 0)];
  const dask = await Dask.start(0);
  try {
    for (const workers of [1, 2]) {
      await dask.addWorker();
      results.push(run(scale, workers, dask.address));
    }
  } finally {
    await dask.stop();
  }
  for (const { workers, seconds, cpuSeconds, megabytes, steps = [], output, load } of results) {
    assert.deepEqual(output, results[0].output);
    const inTasks = steps.reduce((sum, step) => sum + step.cpuSeconds, 0);
    const times = [seconds, cpuSeconds, inTasks].map((time) => time.toFixed(1));
    runs.push([lines, workers || "local", ...times, megabytes.toFixed(0), load.toFixed(1)]);
  }
  const [, one, two] = results;
  for (const [at, { step }] of one.steps.entries()) {
    const both = (cell) => [one, two].map(({ steps }) => cell(steps[at])).join(" / ");
    tasks.push([
      lines,
      step,
      both((each) => each.tasks),
      both((each) => (each.taskSeconds / each.tasks).toFixed(2)),
      both((each) => (each.cpuSeconds / each.tasks).toFixed(2)),
      both((each) => each.megabytes.toFixed(0)),
    ]);
  }
}
console.log(
  [
    `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, Node ${process.version}. One run each; the outputs are equal.`,
    table(["lines", "workers", "seconds", "CPU s, starter", "CPU s, tasks", "MB, starter", "load"], runs),
    "For one task, with one worker / with two:",
    table(["lines", "step", "tasks", "seconds", "CPU s", "peak MB"], tasks),
  ].join("\n\n"),
);
