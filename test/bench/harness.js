// Times whole processes side by side. A benchmark file passes its jobs to `benchmark`, and is run as
//   node test/bench/FILE.js [JOB…] [--runs N] [--list]
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, devNull, machine, tmpdir, totalmem, type } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

/**
 * @typedef {object} Job
 * @property {string} name What picks the job on the command line.
 * @property {string} title
 * @property {() => Side[] | Promise<Side[]>} sides Prepares the inputs. Ratios are against the first side.
 *
 * @typedef {object} Side
 * @property {string} name
 * @property {string[]} [command] The program and its arguments, as from `ours(…)`.
 * @property {string} [peer] In place of `command`: the environment variable that holds a peer's binary.
 * @property {string[]} [args] The peer's arguments.
 * @property {string} [stdin] A file to read as standard input.
 * @property {string} [cwd] By default the scratch folder.
 * @property {Record<string, string>} [env] Added to the environment.
 * @property {boolean} [discard] Timed runs write to the null device instead of a file.
 * @property {boolean} [once] For a slow side: the checked run is also its only timed run.
 * @property {(run: Output) => unknown} [check] Throws if the answer is wrong. A string it returns is shown.
 * @property {Target} [target]
 *
 * @typedef {{ stdout: string, stderr: string, stdoutFile: string }} Output
 *
 * @typedef {object} Target
 * @property {number} [ratio] This side takes at least so many times as long as the first.
 * @property {number} [maxRatio] This side takes at most so many times as long as the first.
 * @property {number} [maxMemoryRatio] This side needs at most so many times the memory of the first.
 * @property {number} [seconds] This side takes at most so long.
 * @property {number} [megabytes] This side's peak resident memory is at most so large.
 */

export const BIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
// With this variable, Node parses every certificate before it runs any program, which takes about 0.1 s.
const { NODE_EXTRA_CA_CERTS: _, ...ENVIRONMENT } = process.env;
const GNU_TIME = process.env.GNU_TIME ?? "/usr/bin/time";
const measuresMemory = spawnSync(GNU_TIME, ["-f", "%M", "true"]).status === 0;

/** The command that runs the built CLI. */
export function ours(...args) {
  return [process.execPath, BIN, ...args.map(String)];
}

let scratch;

/** A path in a temporary folder that is removed on exit. */
export function scratchPath(name = "") {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), "clicktrees-bench-"));
    process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
  }
  return join(scratch, name);
}

/** The path of a scratch file with the content that `make` returns. Jobs that share a name share the file. */
export function prepared(name, make) {
  const path = scratchPath(name);
  if (!existsSync(path)) writeFileSync(path, make());
  return path;
}

/** Runs the jobs that the command line picks, and prints a Markdown table. A wrong answer exits 1. */
export async function benchmark(jobs, { runs: defaultRuns = 5 } = {}) {
  const { picked, runs } = readCommandLine(jobs, defaultRuns);
  console.log(
    `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, ` +
      `${type()} ${machine()}, Node ${process.version}. Median wall time of ${runs} runs, and peak memory.`,
  );
  if (!measuresMemory) console.log("Memory is not measured: set GNU_TIME to the path of GNU time.");
  console.log("\n| job | program | seconds | MB | time ratio | answer | target |");
  console.log("| --- | --- | ---: | ---: | ---: | --- | --- |");
  for (const job of picked) {
    const results = await measure(await job.sides(), runs);
    for (const [i, result] of results.entries()) {
      console.log(`| ${[i === 0 ? job.title : "", ...cells(result, results[0])].join(" | ")} |`);
    }
  }
}

function readCommandLine(jobs, defaultRuns) {
  const width = Math.max(...jobs.map((job) => job.name.length));
  const list = jobs.map((job) => `  ${job.name.padEnd(width)}  ${job.title}`).join("\n");
  const usage = `Arguments: [JOB…] [--runs N] [--list]\nJobs:\n${list}`;
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { runs: { type: "string" }, list: { type: "boolean" }, help: { type: "boolean" } },
    });
    if (values.list || values.help) {
      console.log(usage);
      process.exit(0);
    }
    const runs = Number(values.runs ?? defaultRuns);
    if (!Number.isInteger(runs) || runs < 1) throw new Error("--runs takes a whole number from 1 up.");
    const unknown = positionals.find((name) => !jobs.some((job) => job.name === name));
    if (unknown) throw new Error(`There is no job "${unknown}".`);
    return { runs, picked: jobs.filter((job) => positionals.length === 0 || positionals.includes(job.name)) };
  } catch (error) {
    console.error(`${error.message}\n${usage}`);
    process.exit(2);
  }
}

/** Checks each side once, which also warms the caches, and then times them in turns. */
async function measure(sides, runs) {
  const results = sides.map((side) => ({ side, samples: [], problem: absence(side) }));
  for (let round = 0; round <= runs; round++) {
    for (const result of results) {
      const { side, samples, problem } = result;
      if (problem || (side.once && round > 0)) continue;
      try {
        const { output, ...sample } = run(side, round > 0 && side.discard);
        if (round === 0) result.answer = await side.check?.(output);
        if (round > 0 || side.once) samples.push(sample);
      } catch (error) {
        console.error(`${side.name}: ${error.message}`);
        result.problem = "failed or answered wrongly";
        process.exitCode = 1;
      }
      // Lets a signal that came during the run be handled.
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
  return results.map(({ samples, ...result }) => ({
    ...result,
    seconds: median(samples.map((sample) => sample.seconds)),
    megabytes: Math.max(...samples.map((sample) => sample.megabytes)),
  }));
}

function absence({ peer }) {
  return peer && !process.env[peer] ? `absent: set ${peer} to its binary` : undefined;
}

function run(side, discard) {
  const command = side.peer ? [process.env[side.peer], ...(side.args ?? [])] : side.command;
  const [stdoutFile, stderrFile, memoryFile] = ["stdout", "stderr", "memory"].map((name) =>
    scratchPath(name),
  );
  const [program, ...args] = measuresMemory ? [GNU_TIME, "-f", "%M", "-o", memoryFile, ...command] : command;
  const stdio = [
    openSync(side.stdin ?? devNull, "r"),
    openSync(discard ? devNull : stdoutFile, "w"),
    openSync(stderrFile, "w"),
  ];
  const options = { stdio, cwd: side.cwd ?? scratchPath(), env: { ...ENVIRONMENT, ...side.env } };
  const start = performance.now();
  const { status, signal, error } = spawnSync(program, args.map(String), options);
  const seconds = (performance.now() - start) / 1000;
  for (const descriptor of stdio) closeSync(descriptor);
  if (error) throw error;
  const stderr = readFileSync(stderrFile, "utf8");
  if (status !== 0) throw new Error(`ended with ${signal ?? status}\n${stderr.slice(-2000)}`);
  return {
    seconds,
    megabytes: measuresMemory ? Number(readFileSync(memoryFile, "utf8")) / 1024 : Number.NaN,
    output: {
      stdoutFile,
      stderr,
      get stdout() {
        return readFileSync(stdoutFile, "utf8");
      },
    },
  };
}

function median(numbers) {
  const sorted = [...numbers].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function cells({ side, problem, answer, seconds, megabytes }, first) {
  if (problem) return [side.name, "", "", "", problem, side.target ? "not measured" : ""];
  const ratio = first.problem ? Number.NaN : seconds / first.seconds;
  const memoryRatio = first.problem ? Number.NaN : megabytes / first.megabytes;
  const shown = (number, digits) => (Number.isNaN(number) ? "" : number.toFixed(digits));
  const verdict = (goal, value, met) =>
    `${goal}: ${Number.isNaN(value) ? "not measured" : met ? "met" : "**missed**"}`;
  const target = side.target ?? {};
  const verdicts = [
    target.ratio && verdict(`ratio ≥ ${target.ratio}`, ratio, ratio >= target.ratio),
    target.maxRatio && verdict(`ratio ≤ ${target.maxRatio}`, ratio, ratio <= target.maxRatio),
    target.maxMemoryRatio &&
      verdict(`memory ratio ≤ ${target.maxMemoryRatio}`, memoryRatio, memoryRatio <= target.maxMemoryRatio),
    target.seconds && verdict(`≤ ${target.seconds} s`, seconds, seconds <= target.seconds),
    target.megabytes && verdict(`≤ ${target.megabytes} MB`, megabytes, megabytes <= target.megabytes),
  ];
  return [
    side.once ? `${side.name} (one run)` : side.name,
    shown(seconds, seconds < 1 ? 3 : 2),
    shown(megabytes, 0),
    shown(ratio, 2),
    typeof answer === "string" ? answer : "",
    verdicts.filter(Boolean).join("; "),
  ];
}
