import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { PLANTED, SAMPLE_LOGS } from "../sample-site/index.js";
import { clicktrees } from "../support/cli.js";

let input;
beforeAll(() => {
  const logs = readdirSync(SAMPLE_LOGS).filter((file) => file.startsWith("access"));
  input = clicktrees(["ingest", ...logs.map((file) => join(SAMPLE_LOGS, file))]).stdout;
});

test("the view names the planted dead end and back-out first", () => {
  const { stdout } = clicktrees(["site", "--format", "text"], { input });
  expect(/^Dead ends.*\n +(\S+)/m.exec(stdout)[1]).toBe(PLANTED.deadEnd);
  expect(/^Back-outs.*\n +(\S+)/m.exec(stdout)[1]).toBe(PLANTED.backOut);
  expect(stdout).toMatch(/^Back-outs.*\n.*a wrong turn\n[\s\S]*\/reviews\/.*after reading/m);
  expect(stdout).toMatch(/^Hubs/);
});

test("every visit has one entry and one exit, and graph takes the records in place of the sessions", () => {
  const site = clicktrees(["site"], { input });
  for (const field of ["entries", "exits"])
    expect(site.records.reduce((sum, record) => sum + (record[field] ?? 0), 0)).toBe(
      input.trim().split("\n").length,
    );
  const mined = (args, from) => clicktrees(["graph", "--min-support", "11", ...args], { input: from }).stdout;
  expect(mined([], site.stdout)).toBe(mined(["--algorithm", "fpminer"], input));
});

test.each([
  ["dot", /^digraph site {.*0 -> 1.*}\n$/s],
  ["graphml", /^<\?xml.*<edge source="n0" target="n1">.*<\/graphml>\n$/s],
])("the site graph is written as %s", (format, shape) => {
  expect(clicktrees(["site", "--format", format], { input: "/ /a -1" }).stdout).toMatch(shape);
});

test("a graph file is refused, with the command that takes it", () => {
  const { status, stderr } = clicktrees(["site"], { input: "t # 0\nv 0 a" });
  expect(status).toBe(1);
  expect(stderr).toContain("clicktrees graph");
});
