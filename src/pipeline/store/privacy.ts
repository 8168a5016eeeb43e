import { chmodSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const OWN_ENTRIES = ["state.json", "secret", "data", "locks"];

/**
 * Closes a store to all but its owner, and gives the paths that stay open. A folder that holds other things too,
 * such as the reports, keeps its mode.
 */
export function makePrivate(store: string): string[] {
  if (process.platform === "win32") return [];
  const entries = readdirSync(store);
  const own = entries.filter((name) => OWN_ENTRIES.includes(name));
  const paths = own.map((name) => join(store, name));
  const open = paths.filter((path) => !closeToOthers(path));
  return own.length === entries.length && closeToOthers(store) ? [] : open;
}

function closeToOthers(path: string): boolean {
  try {
    const { mode } = statSync(path);
    if (mode & 0o077) chmodSync(path, mode & 0o7700);
    // Some file systems accept the call and ignore it.
    return (statSync(path).mode & 0o077) === 0;
  } catch {
    return false;
  }
}
