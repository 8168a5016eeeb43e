// What passes between a run and its workers. These files live only as long as the run, and within one version.

import { randomBytes } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { ClicktreesError, type ErrorKind, fileError } from "../../io/errors.js";
import { changing } from "../store/disk.js";

export const VERSION: string = JSON.parse(
  readFileSync(new URL("../../../package.json", import.meta.url), "utf8"),
).version;

export interface Task {
  /** The version that wrote it. */
  clicktrees: string;
  step: string;
  /** Where its new files go. */
  folder: string;
  input: unknown;
}

export interface Outcome {
  result?: unknown;
  /** A failure that another try would not mend. */
  error?: PlainError;
  host: string;
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

export interface PlainError {
  kind: ErrorKind;
  problem: string;
  file?: string;
  line?: number;
  fix?: string;
}

export function plainError({ kind, problem, file, line, fix }: ClicktreesError): PlainError {
  return { kind, problem, file, line, fix };
}

export function revivedError({ kind, problem, ...details }: PlainError): ClicktreesError {
  return new ClicktreesError(kind, problem, details);
}

export function outcomePath(task: string): string {
  return `${task.replace(/\.json$/, "")}.outcome.json`;
}

/** Unlike `writeTo`, it leaves other writers' temporary files alone: their processes may live on other machines. */
export function putJson(path: string, value: Task | Outcome): void {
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
