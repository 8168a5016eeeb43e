// Sorts the test files into two projects by what they use, so that none can land in the one that does not build.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { ROOT } from "./cli.js";

/** The built package, another program, or the public data. */
const END_TO_END = /\/dist\/|\bclicktrees\(|\bBIN\b|node:child_process|playwright|\/shared\.js|@slow\b/;

/** A file's text, and that of the helpers that it imports from its own area. */
function textWithHelpers(path, seen = new Set()) {
  if (seen.has(path)) return "";
  seen.add(path);
  const text = readFileSync(path, "utf8");
  const helpers = [...text.matchAll(/from "(\.[^"]+\.js)"/g)]
    .map(([, file]) => join(dirname(path), file))
    .filter(existsSync)
    .filter((file) => file.startsWith(join(ROOT, "test")) && dirname(file) !== join(ROOT, "test", "support"));
  return text + helpers.map((file) => textWithHelpers(file, seen)).join("");
}

const files = readdirSync(join(ROOT, "test"), { recursive: true })
  .filter((file) => file.endsWith(".test.js"))
  .map((file) => `test/${file.replaceAll(sep, "/")}`);

export const END_TO_END_FILES = files.filter((file) => END_TO_END.test(textWithHelpers(join(ROOT, file))));
export const UNIT_FILES = files.filter((file) => !END_TO_END_FILES.includes(file));
