import { existsSync, readFileSync } from "node:fs";
import { hostname } from "node:os";
import { ClicktreesError } from "../../io/errors.js";
import { DataFolder } from "../store/data.js";
import { getJson, type Outcome, outcomePath, plainError, putJson, type Task, VERSION } from "./task-file.js";

/** Each is loaded alone, since a task is a process of its own. */
const STEPS = {
  read: async () => (await import("./steps/read.js")).read,
  shuffle: async () => (await import("./steps/visits.js")).shuffle,
  survey: async () => (await import("./steps/visits.js")).survey,
  build: async () => (await import("./steps/visits.js")).build,
  order: async () => (await import("./steps/visits.js")).order,
  count: async () => (await import("./steps/patterns.js")).count,
  project: async () => (await import("./steps/patterns.js")).project,
  mine: async () => (await import("./steps/patterns.js")).mine,
};

export type StepName = keyof typeof STEPS;
type Step<Name extends StepName> = Awaited<ReturnType<(typeof STEPS)[Name]>>;
export type StepInput<Name extends StepName> = Parameters<Step<Name>>[0];
export type StepResult<Name extends StepName> = Awaited<ReturnType<Step<Name>>>;

/**
 * Does a task, unless it has an outcome already, and writes that beside it. A task adds only files that are named
 * by their content and appear whole, so any number of processes can do it at once.
 */
export async function runTask(path: string): Promise<void> {
  const task = getJson<Task>(path);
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

  let ending: Pick<Outcome, "result" | "error">;
  try {
    const step = await STEPS[task.step as StepName]();
    ending = { result: await step(task.input as never, new DataFolder(task.folder)) };
  } catch (error) {
    // A full disk is one machine's trouble, so the scheduler is left to try again.
    if (!(error instanceof ClicktreesError) || error.kind === "output") throw error;
    ending = { error: plainError(error) };
  }
  const { user, system } = process.cpuUsage();
  putJson(outcomePath(path), {
    ...ending,
    host: hostname(),
    seconds: process.uptime(),
    cpuSeconds: (user + system) / 1e6,
    megabytes: peakMegabytes(),
  });
}

function peakMegabytes(): number {
  // On Linux, `maxRSS` starts at the peak of the worker that started this process.
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}
