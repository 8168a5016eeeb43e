import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { LOGS } from "../report/support.js";
import { clicktrees, scratchFolder } from "../support/cli.js";

const [EARLIER, LAST] = LOGS.slice(-2);

test("a log, that log on a pipe, and its sessions with their summary give the same bytes anywhere", () => {
  const direct = clicktrees(["report", EARLIER]);
  expect(direct).toMatchObject({ status: 0, stderr: "" });
  expect(direct.stdout).toMatch(/^<!doctype html>.*gave a bot/s);
  const env = { ...process.env, TZ: "Pacific/Auckland", LC_ALL: "tr_TR.UTF-8" };
  for (const input of [readFileSync(EARLIER), clicktrees(["ingest", EARLIER, "--summary", "-"]).stdout])
    expect(clicktrees(["report"], { input, env }).stdout).toBe(direct.stdout);
});

test("--earlier names what to compare with, and the ending of -o chooses the format", () => {
  const file = join(scratchFolder(), "digest.md");
  clicktrees(["report", LAST, "--earlier", EARLIER, "--title", "The shop", "-o", file]);
  expect(readFileSync(file, "utf8")).toMatch(
    /^# The shop, Thursday, 6 March 2025\n.*Biggest rise: .*`\/sale`/s,
  );
});

test("--goal names a goal, and the options of ingest apply to logs", () => {
  const flags = ["--goal", "/checkout/*", "--goal", "/nowhere", "--group", "/shop/*", "--exclude", "/docs*"];
  const { stdout } = clicktrees(["report", LAST, ...flags, "--format", "markdown"]);
  expect(stdout).toMatch(/Goals: .*`\/checkout\/\*`.*No visit has the page "\/nowhere"/s);
  expect(stdout).toContain("`/shop/*`");
  expect(stdout).not.toMatch(/\/docs|thermostats\/mini/);
});

test("it reads bare trees, and the patterns that mine writes", () => {
  const trees = "1 1 3 7 8 -1\r\n2 2 3 7 8 -1\r\n";
  for (const input of [trees, clicktrees(["mine"], { input: trees }).stdout])
    expect(clicktrees(["report", "--format", "text"], { input }).stdout).toContain(
      "2 visits went from 7 to 8.",
    );
});

test("a JSON log whose lines have a type is still a log", () => {
  const line = { type: "page", time: "2025-03-06T10:00:00Z", ip: "192.0.2.1", path: "/a", status: 200 };
  const { stdout } = clicktrees(["report", "--format", "text"], { input: JSON.stringify(line) });
  expect(stdout).toContain("1 visit began at /a");
});

test("empty input gives a page that says so", () => {
  expect(clicktrees(["report"])).toMatchObject({ status: 0, stdout: expect.stringContaining("No visits") });
});

test("a stage that gave up is also a warning", () => {
  const input = '{"type":"pattern","tree":"/ /a -1","size":2,"support":2,"total":2,"maximal":true}';
  const { status, stderr } = clicktrees(["report"], { input });
  expect(status).toBe(0);
  expect(stderr).toMatch(/^Warning: Rules could not be worked out. Maximal patterns/);
});

test("records of an unknown type are counted in a warning", () => {
  expect(clicktrees(["report"], { input: '{"type":"Session","tree":"/"}' }).stderr).toContain(
    "1 record of other",
  );
});

test("bad input names its line and leaves an older report alone, and a wrong call exits 2", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "report.html"), "older");
  const input = '{"type":"session","tree":"/"}\n{"type":"step","from":"/","count":1}\n';
  const { status, stderr } = clicktrees(["report", "-o", "report.html"], { cwd, input });
  expect([status, stderr]).toEqual([1, expect.stringContaining('standard input:2: the "to" of the step')]);
  expect(readdirSync(cwd)).toEqual(["report.html"]);
  expect(readFileSync(join(cwd, "report.html"), "utf8")).toBe("older");
  expect(clicktrees(["report", "--timezone", "Mars"]).status).toBe(2);
});
