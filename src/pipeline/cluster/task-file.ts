// What passes between a run and its workers. These files live only as long as the run, and within one version.

import { randomBytes } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { changing } from "../../io/disk.js";
import { fileError } from "../../io/errors.js";
import type { Outcome, Task } from "../tasks/task.js";

export const VERSION: string = JSON.parse(
  readFileSync(new URL("../../../package.json", import.meta.url), "utf8"),
).version;

export interface TaskFile extends Task {
  /** The version that wrote it. */
  clicktrees: string;
}

export function outcomePath(task: string): string {
  return `${task.replace(/\.json$/, "")}.outcome.json`;
}

/** Unlike `writeTo`, it leaves other writers' temporary files alone: their processes may live on other machines. */
export function putJson(path: string, value: TaskFile | Outcome): void {
  const temporary = `${path}.${randomBytes(8).toString("hex")}.tmp`;
  changing(path, () => {
    writeFileSync(temporary, JSON.stringify(value));
    renameSync(temporary, path);
  });
}

/** Undefined if the file holds no JSON. */
export function getJson<Value>(path: string): Value | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw fileError(error, "input", path);
  }
}
