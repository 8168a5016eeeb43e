import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";

/** The path of a file of public data, which is kept beside the checkout and not in it. */
export function sharedPath(path) {
  return fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
}

/** For `test.skipIf(sharedIsAbsent)`. */
export const sharedIsAbsent = !existsSync(sharedPath("data"));

export function readShared(path) {
  const bytes = readFileSync(sharedPath(path));
  return (path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
}
