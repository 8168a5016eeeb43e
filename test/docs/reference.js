// Writes the references of the commands and the library, and pins the exported types. Run it with `npm run docs`.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { PINNED_TYPES, readSurface, typesText } from "../library/surface.js";
import { LIBRARY_REFERENCE, libraryReference } from "./library.js";

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const REFERENCE = fromRoot("docs/reference/commands.md");

const help = (words) =>
  execFileSync(process.execPath, [fromRoot("dist/cli/main.js"), ...words, "--help"], { encoding: "utf8" });

/** Keeps two examples, leaves out the options that every command has, and names those that an earlier command has explained. */
function shortened(part, seen) {
  if (part.startsWith("Examples:")) return [part.split("\n", 3).join("\n")];
  const [heading, ...rows] = part.split(/\n(?= {2}-)/);
  if (rows.length === 0) return [part];
  const own = rows.filter((row) => !/--(help|version|debug) /.test(row));
  const known = own.filter((row) => seen.has(row.replace(/\s+/g, " ")));
  for (const row of own) seen.add(row.replace(/\s+/g, " "));
  const asAbove =
    known.length > 0 ? [`  ${known.map((row) => /--[\w-]+/.exec(row)).join(", ")}: as above`] : [];
  return own.length > 0
    ? [[heading, ...own.filter((row) => !known.includes(row)), ...asAbove].join("\n")]
    : [];
}

function sections(words, seen) {
  const text = help(words);
  const lists = text
    .split("\n\n")
    .filter((part) => !/^(Arguments|Examples?):/.test(part) && /^.*:\n {2}\w/.test(part));
  const subcommands = /^Usage: .*\[command\]/.test(text)
    ? [...lists.join("\n").matchAll(/^ {2}(\w+) {2}/gm)]
        .map(([, name]) => name)
        .filter((name) => name !== "help")
    : [];
  const rest = subcommands.flatMap((name) => sections([...words, name], seen));
  if (subcommands.length > 0) return rest;
  const body = text.split("\n\n").flatMap((part) => shortened(part, seen));
  return [`## ${words.join(" ")}\n\n\`\`\`\n${body.join("\n\n").trimEnd()}\n\`\`\`\n`];
}

export function commandReference() {
  const intro =
    '# Commands\n\n`npm run docs` writes this page from `--help`, which has more examples. An option marked "as above" is explained where it first comes.\nEvery command also takes `--version`, and `--debug` for the stack trace of an error. It exits 2 for a wrong call, and 1 for any other failure.\n';
  return [intro, ...sections([], new Set())].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const surface = readSurface();
  writeFileSync(REFERENCE, commandReference());
  writeFileSync(LIBRARY_REFERENCE, libraryReference(surface));
  writeFileSync(PINNED_TYPES, typesText(surface));
}
