import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { BIN, clicktrees, ROOT, scratchFolder } from "../support/cli.js";
import { commandReference, REFERENCE } from "./reference.js";

const PAGES = [
  "README.md",
  "sample-logs/README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];
const read = (page) => readFileSync(join(ROOT, page), "utf8");
const sample = (day) => join(ROOT, "sample-logs", day);

/** The `clicktrees` commands in `sh` blocks, and the `js` blocks. A `<!-- not run: why -->` above a block exempts it. */
function examplesIn(page) {
  const blocks = read(page).matchAll(/(<!-- not run: .*-->\n+)?^```(sh|js)\n([\s\S]*?)^```$/gm);
  return [...blocks].flatMap(([, exempt, language, code]) => {
    if (exempt) return [];
    if (language === "js") return [{ language, code }];
    const commands = code.replaceAll("\\\n", "").split("\n");
    return commands
      .filter((line) => line.startsWith("clicktrees "))
      .map((line) => ({ language, code: line }));
  });
}

let standIns;
/** A folder like a checkout, with the command installed, and with the files that examples take for granted. */
function readersFolder() {
  const folder = scratchFolder();
  for (const name of ["sample-logs", "pipelines"])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, join(folder, "node_modules/clicktrees"));
  writeFileSync(join(folder, "node_modules/.bin/clicktrees"), `#!/bin/sh\nexec "$NODE" "$BIN" "$@"\n`, {
    mode: 0o755,
  });
  standIns ??= {
    "access.log": readFileSync(sample("access-2025-03-06.log")),
    "sessions.ndjson": clicktrees([
      "ingest",
      sample("access-2025-03-05.log.gz"),
      sample("access-2025-03-06.log"),
    ]).stdout,
    "shapes.lg": "t # 0\nv 0 blog\nv 1 shop\ne 0 1\nt # 1\nv 0 news\nv 1 shop\ne 0 1\n",
    "similar.txt": "v blog news 0.2\n",
    "monday.ndjson": clicktrees(["ingest", sample("access-2025-03-03.log.gz")]).stdout,
    "tuesday.ndjson": clicktrees(["ingest", sample("access-2025-03-04.log.gz")]).stdout,
  };
  for (const [name, content] of Object.entries(standIns)) writeFileSync(join(folder, name), content);
  return folder;
}

function run(folder, { language, code }) {
  const PATH = join(folder, "node_modules/.bin") + delimiter + process.env.PATH;
  const [program, ...args] =
    language === "js"
      ? [process.execPath, "--input-type=module", "-e", code]
      : ["bash", "-o", "pipefail", "-c", code];
  const env = { ...process.env, PATH, NODE: process.execPath, BIN };
  return spawnSync(program, args, { cwd: folder, env, input: "", encoding: "utf8", maxBuffer: 1 << 28 });
}

test.each(PAGES.filter((page) => examplesIn(page).length > 0))("the examples in %s run", (page) => {
  const folder = readersFolder();
  for (const example of examplesIn(page)) {
    const { status, stderr } = run(folder, example);
    expect.soft(status, `${example.code}\n${stderr}`).toBe(0);
  }
});

test("the output in the README is what npm start prints", () => {
  const code = "clicktrees ingest sample-logs/access* | clicktrees mine --format text";
  const [, shown] = /^```text\n([\s\S]*?)^```$/m.exec(read("README.md"));
  expect(run(readersFolder(), { language: "sh", code }).stdout.slice(0, shown.length)).toBe(shown);
});

test("the command reference is current (npm run docs writes it)", () => {
  expect(readFileSync(REFERENCE, "utf8")).toBe(commandReference());
});

test("every link leads to a file, and to a heading in it", () => {
  const anchor = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g)]
      .filter(([, file, heading]) => {
        const target = file ? join(dirname(page), file) : page;
        if (!existsSync(join(ROOT, target))) return true;
        return (
          heading && ![...read(target).matchAll(/^#+ (.*)$/gm)].some(([, text]) => anchor(text) === heading)
        );
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test("the README lists every page of the manual", () => {
  for (const page of PAGES.slice(2)) expect(read("README.md")).toContain(`(${page})`);
});
