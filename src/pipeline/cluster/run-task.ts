import { existsSync, readFileSync } from "node:fs";
import { hostname } from "node:os";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { ClicktreesError } from "../../io/errors.js";
import { doTask } from "../tasks/do-task.js";
import { STEPS } from "../tasks/steps.js";
import { revivedError } from "../tasks/task.js";
import { getJson, outcomePath, putJson, type TaskFile, VERSION } from "./task-file.js";

const WATCH_MS = 500;

/** What the process had used when its last task ended. Its start is charged to the first. */
let cpuBefore = 0;

/**
 * Does a task, unless it has an outcome already, and writes that beside it. A task adds only files that have a
 * name of their own, or are named by their content and appear whole, so any number of processes can do it at once.
 */
export async function runTask(path: string): Promise<void> {
  const task = getJson<TaskFile>(path);
  if (typeof task?.clicktrees !== "string")
    throw new ClicktreesError("input", "this is no task", {
      file: path,
      fix: "Tasks are written by `clicktrees run` with --cluster or --runner.",
    });
  if (task.clicktrees !== VERSION || !Object.hasOwn(STEPS, task.step))
    throw new ClicktreesError(
      "input",
      `the task is for clicktrees ${task.clicktrees}, and ${hostname()} has ${VERSION}`,
      {
        file: path,
        fix: "Install the same version everywhere.",
      },
    );
  if (existsSync(outcomePath(path))) return;

  const started = cpuBefore === 0 ? 0 : process.uptime();
  const outcome = await doTask(task);
  // A full disk is one machine's trouble, so the scheduler is left to try again.
  if (outcome.error?.kind === "output") throw revivedError(outcome.error);
  const { user, system } = process.cpuUsage();
  const cpuSeconds = (user + system - cpuBefore) / 1e6;
  cpuBefore = user + system;
  const cost = {
    host: hostname(),
    seconds: process.uptime() - started,
    cpuSeconds,
    megabytes: peakMegabytes(),
  };
  putJson(outcomePath(path), { ...outcome, cost });
}

/**
 * Does a task, and then each whose path comes as a line of JSON on standard input, and prints `done` after each.
 * It ends with its input, or when the run that the first task belongs to has removed its folder.
 */
export async function serveTasks(first: string): Promise<void> {
  const runFolder = dirname(dirname(dirname(first)));
  await runTask(first);
  const lines = createInterface({ input: process.stdin });
  const watch = setInterval(() => existsSync(runFolder) || lines.close(), WATCH_MS);
  try {
    process.stdout.write("done\n");
    for await (const line of lines) {
      await runTask(JSON.parse(line));
      process.stdout.write("done\n");
    }
  } finally {
    clearInterval(watch);
    process.stdin.destroy();
  }
}

function peakMegabytes(): number {
  // On Linux, `maxRSS` starts at the peak of the worker that started this process.
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}
