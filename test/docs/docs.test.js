import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { clicktrees, ROOT } from "../support/cli.js";
import { readersFolder, run } from "./reader.js";
import { commandReference, REFERENCE } from "./reference.js";

const PAGES = [
  "README.md",
  "sample-logs/README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true })
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];
const read = (page) => readFileSync(join(ROOT, page), "utf8");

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

test("the log lines in the README become the tree beside them", () => {
  const rows = [...read("README.md").matchAll(/^(\d\d:\d\d:\d\d) +GET (\S+) +from (\S+) +→? +(.*)$/gm)];
  const lines = rows.map(([, time, page, from]) => {
    const referrer = `https://${from.replace(/^\//, "shop.example/")}`;
    return `192.0.2.7 - - [06/Mar/2025:${time} +0000] "GET ${page} HTTP/1.1" 200 9 "${referrer}"\n`;
  });
  const drawn = clicktrees(["ingest", "--format", "text"], { input: lines.join("") }).stdout;
  expect(rows).toHaveLength(4);
  for (const row of rows) expect(drawn).toContain(row[4]);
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
