// `clicktrees run` on one machine, and on Dask with one and two workers, each pinned to a core of this machine.
//   node test/bench/cluster.js [VISITS…] [--namespaces] [--workers 0,1,2]
// One day of the sample shop, by default with 100,000 visits, for which the temporary folder needs 1 GB.
// With --namespaces, which needs root, the scheduler and each worker have a network of their own, apart from the machine's.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { Dask, PYTHON } from "../pipeline/cluster/dask.js";
import { writeLogs } from "../sample-site/index.js";
import { scratchPath } from "./harness.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { namespaces: { type: "boolean" }, inside: { type: "boolean" }, workers: { type: "string" } },
});
const sizes = positionals.length > 0 ? positionals.map(Number) : [100_000];
const counts = (values.workers ?? "0,1,2").split(",").map(Number);
assert(PYTHON, "No Python here has Dask.");
assert(
  sizes.every((visits) => visits > 0),
  "Arguments: [VISITS…] [--namespaces] [--workers 0,1,2]",
);
if (values.namespaces && !values.inside) {
  const again = ["--net", process.execPath, ...process.argv.slice(1), "--inside"];
  process.exit(spawnSync("unshare", again, { stdio: "inherit" }).status ?? 1);
}

/** The steps that have one task for a day, or for a table, however many workers there are. */
const UNSPREAD = ["link", "mine-all", "analyse", "journeys", "subgraphs", "render", "join", "index"];
const SCHEDULER = values.inside ? "10.77.0.1" : undefined;
if (SCHEDULER) {
  const setUp = `ip link set lo up && ip link add hub type bridge && ip addr add ${SCHEDULER}/24 dev hub && ip link set hub up`;
  execFileSync("sh", ["-c", setUp]);
}

function placeOf(worker) {
  const pinned = ["taskset", "--cpu-list", `${worker % availableParallelism()}`];
  if (!SCHEDULER) return { prefix: pinned };
  const host = `10.77.0.${10 + worker}`;
  const plugIn = [
    `ip link add name own type veth peer name port$$ netns ${process.pid}`,
    `nsenter --net=/proc/${process.pid}/ns/net ip link set port$$ master hub up`,
    `ip addr add ${host}/24 dev own && ip link set own up && ip link set lo up && exec "$@"`,
  ];
  return { host, prefix: ["unshare", "--net", "sh", "-c", plugIn.join(" && "), "sh", ...pinned] };
}

/** A process of its own, so that its peak of memory is that of the machine that starts a run. */
const SUBMIT = `
  const { readFileSync } = await import("node:fs");
  const { runPipeline } = await import(${JSON.stringify(new URL("../../dist/index.js", import.meta.url))});
  const [file, address] = process.argv.slice(1);
  const cluster = address ? { address, python: "${PYTHON}", timeout: 60 } : undefined;
  const { steps } = await runPipeline(file, { cluster });
  const { userCPUTime, systemCPUTime } = process.resourceUsage();
  const cpuSeconds = (userCPUTime + systemCPUTime) / 1e6;
  const megabytes = /VmHWM:\\s*(\\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1] / 1024;
  console.log(JSON.stringify({ steps, seconds: process.uptime(), cpuSeconds, megabytes }));`;

function run(workers, address = "") {
  const file = scratchPath("daily.yaml");
  writeFileSync(file, "logs: [logs]\n");
  const figures = JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", SUBMIT, file, address]),
  );
  const output = hashesIn("reports");
  for (const folder of ["store", "reports"]) rmSync(scratchPath(folder), { recursive: true });
  return { ...figures, workers, load: loadavg()[0], output };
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
for (const visitsPerDay of sizes) {
  const { lines, visits } = await writeLogs(scratchPath("logs"), { days: 1, visitsPerDay, gzip: false });
  const size = [visits, lines].map((count) => count.toLocaleString("en"));
  const results = counts.includes(0) ? [run(0)] : [];
  const dask = await Dask.start(0, SCHEDULER);
  try {
    for (let workers = 1; workers <= Math.max(...counts); workers++) {
      await dask.addWorker(placeOf(workers - 1));
      if (counts.includes(workers)) results.push(run(workers, dask.address));
    }
  } finally {
    await dask.stop();
  }
  rmSync(scratchPath("logs"), { recursive: true });
  for (const { workers, seconds, cpuSeconds, megabytes, steps = [], output, load } of results) {
    assert.deepEqual(output, results[0].output);
    const withStarter = (some) => some.reduce((sum, step) => sum + step.cpuSeconds, cpuSeconds);
    const unspread = withStarter(steps.filter(({ step }) => UNSPREAD.includes(step))) / withStarter(steps);
    const times = [seconds, withStarter(steps), cpuSeconds].map((time) => time.toFixed(1));
    const share = workers ? `${(100 * unspread).toFixed(0)}%` : "";
    runs.push([...size, workers || "local", ...times, share, megabytes.toFixed(0), load.toFixed(1)]);
  }
  for (const { step, tasks: count, cpuSeconds, megabytes } of results.at(-1).steps ?? [])
    tasks.push([size[0], step, count, cpuSeconds.toFixed(2), megabytes.toFixed(0)]);
}
console.log(
  [
    `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, Node ${process.version}. One run each; the outputs are equal.`,
    table(
      [
        "visits",
        "lines",
        "workers",
        "seconds",
        "CPU s",
        "of which the starter",
        "not spread",
        "MB, starter",
        "load",
      ],
      runs,
    ),
    "With the most workers:",
    table(["visits", "step", "tasks", "CPU s", "peak MB of a worker"], tasks),
  ].join("\n\n"),
);
