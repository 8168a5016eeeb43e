import { forCaller } from "./option-names.js";

/** Whose fault it is: the call, the data, a limit that was passed, or the place written to. */
export type ErrorKind = "usage" | "input" | "limit" | "output";

export interface ErrorDetails {
  file?: string;
  line?: number;
  /** What the user can do about it, as a sentence. */
  fix?: string;
  /** The option that is to blame, as a program names it. */
  option?: string;
  cause?: unknown;
}

/**
 * Every failure that clicktrees foresees. The message reads `file:line: problem. Fix.`
 * @example
 * try {
 *   await readForest("missing.log");
 * } catch (error) {
 *   if (error instanceof ClicktreesError) console.log(error.kind, error.file, error.fix);
 * }
 */
export class ClicktreesError extends Error {
  override readonly name = "ClicktreesError";
  readonly kind: ErrorKind;
  /** The message without its place and its fix. */
  readonly problem: string;
  readonly file?: string;
  readonly line?: number;
  readonly fix?: string;
  /** The option that is to blame, where it is one. */
  readonly option?: string;
  /** @internal As it was written, before options were respelled for a program. */
  readonly withFlags: { problem: string; fix?: string };

  constructor(kind: ErrorKind, written: string, details: ErrorDetails = {}) {
    const { file, line, option, cause } = details;
    const problem = forCaller(written);
    const fix = details.fix && forCaller(details.fix);
    const place = file === undefined ? "" : line === undefined ? `${file}: ` : `${file}:${line}: `;
    super(`${place}${problem}.${fix ? ` ${fix}` : ""}`, { cause });
    this.kind = kind;
    this.problem = problem;
    this.file = file;
    this.line = line;
    this.fix = fix;
    this.option = option;
    this.withFlags = { problem: written, fix: details.fix };
  }
}

/** Says where a problem was met, when the code that found it could not know. */
export function located(error: unknown, file: string, line?: number): unknown {
  if (!(error instanceof ClicktreesError) || error.file !== undefined) return error;
  const { kind, withFlags, option, cause } = error;
  return new ClicktreesError(kind, withFlags.problem, { file, line, fix: withFlags.fix, option, cause });
}

const SYSTEM_FAULTS: Record<string, [problem: string, fix: string]> = {
  ENOENT: ["no such file or folder", "Check the path."],
  ENOTDIR: ["a part of the path is not a folder", "Check the path."],
  EISDIR: ["this is a folder", "Name a file in it."],
  EACCES: ["permission denied", "Run as a user who has access."],
  EPERM: ["permission denied", "Run as a user who has access."],
  ENOSPC: ["the disk is full", "Free some space and run again."],
  EROFS: ["the file system is read-only", "Write somewhere else."],
};

/** Puts a failed system call on `file` into plain words. Other errors pass through. */
export function fileError(error: unknown, kind: "input" | "output", file: string): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (code === undefined || syscall === undefined) return located(error, file);
  const [problem, fix] = SYSTEM_FAULTS[code] ?? [message, undefined];
  const action = kind === "input" ? "read" : "write";
  return new ClicktreesError(kind, `cannot ${action}: ${problem}`, { file, fix, cause: error });
}

/** A piece of user data, short enough to stand in a message. */
export function quote(text: string, limit = 60): string {
  return JSON.stringify(text.length > limit ? `${text.slice(0, limit)}…` : text);
}
