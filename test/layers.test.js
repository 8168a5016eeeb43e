import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

/** A folder of `src` imports only from itself and from the rows below its own. */
const ROWS = [
  ["cli", "build", "index.ts"],
  ["pipeline"],
  ["report", "export"],
  ["analysis"],
  ["journeys", "outcomes", "structure", "suggest", "classify"],
  ["rules", "compare"],
  ["input", "motifs"],
  ["site"],
  ["sessions"],
  ["logs", "trees", "graphs"],
  ["options"],
  ["labels"],
  ["search"],
  ["records"],
  ["io"],
];

const source = join(ROOT, "src");
const folderOf = (path) => relative(source, path).split(sep)[0];
const rowOf = (folder) => ROWS.findIndex((row) => row.includes(folder));

test("imports run one way", () => {
  const files = readdirSync(source, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  const upward = files.flatMap((file) => {
    const path = join(source, file);
    const from = folderOf(path);
    expect(rowOf(from), `${from} needs a row`).not.toBe(-1);
    return [...readFileSync(path, "utf8").matchAll(/(?:from |import\()"(\.\.?\/[^"]+\.js)"/g)]
      .map(([, target]) => folderOf(join(dirname(path), target)))
      .filter((to) => to !== from && rowOf(to) <= rowOf(from))
      .map((to) => `${file} imports from ${to}`);
  });
  expect(upward).toEqual([]);
});

// The linter finds longer cycles, but passes over imports of types.
test("no two files import each other", () => {
  const files = readdirSync(source, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  const imports = new Set(
    files.flatMap((file) =>
      [...readFileSync(join(source, file), "utf8").matchAll(/from "(\.\.?\/[^"]+)\.js"/g)].map(
        ([, target]) => `${file.replace(/\.tsx?$/, "")} ${join(dirname(file), target)}`,
      ),
    ),
  );
  expect([...imports].filter((pair) => imports.has(pair.split(" ").reverse().join(" ")))).toEqual([]);
});
