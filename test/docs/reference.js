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

function sections(words) {
  const text = help(words);
  const lists = text
    .split("\n\n")
    .filter((part) => !/^(Arguments|Examples?):/.test(part) && /^.*:\n {2}\w/.test(part));
  const subcommands = /^Usage: .*\[command\]/.test(text)
    ? [...lists.join("\n").matchAll(/^ {2}(\w+) {2}/gm)]
        .map(([, name]) => name)
        .filter((name) => name !== "help")
    : [];
  const heading = words.length > 0 ? `## ${words.join(" ")}\n\n` : "";
  return [`${heading}\`\`\`\n${text}\`\`\`\n`, ...subcommands.flatMap((name) => sections([...words, name]))];
}

export function commandReference() {
  const intro = "# Commands\n\n`npm run docs` writes this page from `--help`.\n";
  return [intro, ...sections([])].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const surface = readSurface();
  writeFileSync(REFERENCE, commandReference());
  writeFileSync(LIBRARY_REFERENCE, libraryReference(surface));
  writeFileSync(PINNED_TYPES, typesText(surface));
}
