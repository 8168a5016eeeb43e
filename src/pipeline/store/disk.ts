import { closeSync, fsyncSync, mkdirSync, openSync } from "node:fs";
import { fileError } from "../../io/errors.js";

/** Runs a system call that changes `path`, and puts its failure into plain words. */
export function changing<Result>(path: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw fileError(error, "output", path);
  }
}

export function makeFolder(path: string, mode?: number): void {
  changing(path, () => mkdirSync(path, { recursive: true, mode }));
}

/** Makes a file outlast a power cut. */
export function syncFile(path: string): void {
  changing(path, () => sync(path, "r+"));
}

/** The same for the names in a folder. */
export function syncFolder(path: string): void {
  try {
    sync(path, "r");
  } catch {
    // Windows and some network file systems cannot open or sync a folder.
  }
}

function sync(path: string, flags: string): void {
  const descriptor = openSync(path, flags);
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
