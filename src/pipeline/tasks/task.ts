// A task is plain data, so that it can be done in this thread, in another, or on another machine.

import { ClicktreesError, type ErrorKind } from "../../io/errors.js";
import type { Progress } from "../../search/budget.js";

export interface Task {
  step: string;
  /** Where its new files go. */
  folder: string;
  input: unknown;
  /** The run was started by a program, so messages name options and not flags. */
  isLibrary?: boolean;
}

export interface Outcome {
  result?: unknown;
  /** A failure that another try would not mend. */
  error?: PlainError;
  /** Only from a cluster. */
  cost?: { host: string; seconds: number; cpuSeconds: number; megabytes: number };
}

/** Something that does tasks. */
export interface Workers {
  /** How many tasks it does at a time. */
  slots: number;
  /** The workers are on other machines, which see the store and the logs but not the output. */
  isRemote: boolean;
  /** Gives the outcomes in the order of the tasks, once all have ended. */
  run(tasks: Task[], hooks: Hooks): Promise<Outcome[]>;
  close(): Promise<void>;
}

export interface Hooks {
  onDone(count: number): void;
  /** Only tasks in this thread report their progress. */
  onProgress?: (progress: Progress) => void;
}

export interface PlainError {
  kind: ErrorKind;
  problem: string;
  file?: string;
  line?: number;
  fix?: string;
}

export function plainError({ kind, withFlags, file, line }: ClicktreesError): PlainError {
  return { kind, ...withFlags, file, line };
}

export function revivedError({ kind, problem, ...details }: PlainError): ClicktreesError {
  return new ClicktreesError(kind, problem, details);
}
