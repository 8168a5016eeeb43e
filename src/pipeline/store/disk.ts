import { closeSync, fsyncSync, openSync } from "node:fs";
import { open } from "node:fs/promises";
import { changing } from "../../io/disk.js";
import { fileError } from "../../io/errors.js";

/** Makes a file outlast a power cut. */
export function syncFile(path: string): void {
  changing(path, () => sync(path, "r+"));
}

/** The same for many. A file system commits at once all that wait together. */
export async function syncFiles(paths: string[]): Promise<void> {
  async function syncNext(): Promise<void> {
    for (let path = paths.pop(); path !== undefined; path = paths.pop()) {
      try {
        const file = await open(path, "r+");
        await file.sync().finally(() => file.close());
      } catch (error) {
        throw fileError(error, "output", path);
      }
    }
  }
  await Promise.all(Array.from({ length: 8 }, syncNext));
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
