// A run on a cluster keeps its tasks and their files in a folder within the store. Nothing there outlasts the run.

import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { changing } from "../../io/disk.js";

const PREFIX = "cluster-run-";

/** No task of an earlier run knows its name. */
export function newRunFolder(store: string): string {
  return changing(store, () => mkdtempSync(join(store, PREFIX)));
}

/** Removes what killed runs have left. The store must be locked. */
export function removeRunFolders(store: string): void {
  for (const name of readdirSync(store)) if (name.startsWith(PREFIX)) removeJobFolder(join(store, name));
}

export function removeJobFolder(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 2 });
  } catch {
    // A task that has outlived its worker is still writing there. The next run tries again.
  }
}
