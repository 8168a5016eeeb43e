import { closeSync, fsyncSync, openSync } from "node:fs";
import { changing } from "../../io/disk.js";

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
