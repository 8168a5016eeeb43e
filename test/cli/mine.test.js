import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { mine } from "../../dist/index.js";
import { BIN, clicktrees, ROOT, scratchFolder } from "../support/cli.js";

const TREES = "/ /a -1 /b -1\n/ /b -1 /a /c -1 -1\n/ /a -1\n/x\n";
const WIDE = `r${Array.from({ length: 16 }, (_, page) => ` p${page} -1`).join("")}\n`;

test("a pipe gets records, and the threshold goes to standard error", () => {
  const { status, records, stderr } = clicktrees(["mine", "--min-support", "50%", "--maximal"], {
    input: TREES,
  });
  expect(status).toBe(0);
  expect(records).toEqual([
    { type: "pattern", tree: "/ /a -1 /b -1", size: 3, support: 2, total: 4, maximal: true },
  ]);
  expect(stderr).toBe("1 maximal pattern, each in at least 2 of 4 visits (50.0%).\n");
  expect(clicktrees(["mine", "--quiet"], { input: TREES }).stderr).toBe("");
});

test("the text view draws trees with counts and shares, those that say the most first", () => {
  expect(clicktrees(["mine", "--format", "text"], { input: TREES }).stdout).toBe(
    [
      "2 closed patterns, each in at least 2 of 4 visits (50.0%).",
      "",
      "visits   share   pattern",
      "     2   50.0%   /",
      "                 ├─ /a",
      "                 └─ /b",
      "",
      "     3   75.0%   /",
      "                 └─ /a",
      "",
    ].join("\n"),
  );
});

test("a terminal gets the text view, with no control character from a label", () => {
  const file = join(scratchFolder(), "trees.txt");
  writeFileSync(file, "/ /\x1b]0;title\x07 -1\n".repeat(2));
  const { stdout } = spawnSync("script", ["-qec", '"$NODE" "$BIN" mine "$FILE"', "/dev/null"], {
    env: { ...process.env, NODE: process.execPath, BIN, FILE: file, NO_COLOR: "1" },
    encoding: "utf8",
  });
  expect(stdout).toContain("└─ /%1B]0;title%07");
});

test("the sample logs show their three planted stories among the first four", () => {
  const logs = readdirSync(join(ROOT, "sample-logs")).filter((file) => file.startsWith("access"));
  const sessions = clicktrees(["ingest", ...logs], { cwd: join(ROOT, "sample-logs") }).stdout;
  const { stdout } = clicktrees(["mine", "--format", "text", "--show", "4"], { input: sessions });
  for (const page of ["/shop/thermostats/pro", "/help/free-shipping", "/help/contact"])
    expect(stdout).toContain(page);
});

test("empty input is a success", () => {
  expect(clicktrees(["mine"])).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "No trees, so no patterns.\n",
  });
});

test.each([
  ["--min-support", "120%"],
  ["--top", "x"],
  ["--min-size", "3", "--max-size", "2"],
  ["--nonsense"],
])("%s %s is a wrong call", (...args) =>
  expect(clicktrees(["mine", ...args], { input: TREES })).toMatchObject({ status: 2, stdout: "" }),
);

test("a malformed tree is one message with its line", () => {
  const { status, stderr } = clicktrees(["mine"], { input: `${TREES}/ /a\n` });
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /^clicktrees: standard input:5: the tree ends before "\/a" is closed with -1\. .*\n$/,
  );
});

test("a run past --max-patterns names a way out, and leaves the output file as it was", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "out"), "earlier");
  const args = ["mine", "--min-support", "1", "--max-patterns", "1000", "-o", "out"];
  const { status, stderr } = clicktrees(args, { input: WIDE, cwd: folder });
  expect(status).toBe(1);
  expect(stderr).toMatch(/more than 1,000 patterns\. Use --closed/);
  expect(readdirSync(folder)).toEqual(["out"]);
  expect(readFileSync(join(folder, "out"), "utf8")).toBe("earlier");
});

test("a reader that leaves early is no failure", () => {
  const pipe = 'set -o pipefail; "$0" "$1" mine --min-support 1 | head -1';
  const { status, stdout, stderr } = spawnSync("bash", ["-c", pipe, process.execPath, BIN], { input: WIDE });
  expect([status, stderr.toString(), JSON.parse(stdout).tree]).toEqual([0, "", "p0"]);
});

test.each([[], ["--closed"], ["--maximal"]])("both algorithms write the same lines, with %s", (...flags) => {
  for (const format of ["ndjson", "csv"]) {
    const linesOf = (algorithm) =>
      clicktrees(["mine", "--min-support", "2", "--algorithm", algorithm, "--format", format, ...flags], {
        input: TREES,
      })
        .stdout.split("\n")
        .sort();
    expect(linesOf("apriori")).toEqual(linesOf("growth"));
  }
});

test.each([[], ["--algorithm", "apriori"], ["--ordered"], ["--embedded"], ["--ordered", "--embedded"]])(
  "the lines are the library's records, with %s %s",
  async (...flags) => {
    const options = { ordered: flags.includes("--ordered"), embedded: flags.includes("--embedded") };
    if (flags.includes("apriori")) options.algorithm = "apriori";
    const expected = [...(await mine(TREES.trim().split("\n"), { ...options, minSupport: 1, closed: true }))];
    const { stdout } = clicktrees(["mine", "--min-support", "1", "--closed", ...flags], { input: TREES });
    expect(stdout).toBe(expected.map((record) => `${JSON.stringify(record)}\n`).join(""));
  },
);
