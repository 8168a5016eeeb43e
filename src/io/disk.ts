import { mkdirSync } from "node:fs";
import { ClicktreesError, fileError } from "./errors.js";

/** Runs a system call that changes `path`, and puts its failure into plain words. */
export function changing<Result>(path: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw fileError(error, "output", path);
  }
}

export function makeFolder(path: string, mode?: number): void {
  try {
    mkdirSync(path, { recursive: true, mode });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw fileError(error, "output", path);
    throw new ClicktreesError("output", "cannot write: this is a file", {
      file: path,
      fix: "Name a folder.",
    });
  }
}
