import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { clicktrees, ROOT, scratchFolder } from "../support/cli.js";

const LOG = join(ROOT, "sample-logs/access-2025-03-06.log");
const sessions = clicktrees(["ingest", LOG]).stdout;

test.each([
  "mine",
  "journeys",
  "outcomes",
  "match /cart",
  "diff --by device",
  "site",
  "graph",
  "suggest",
  "export --table sessions",
  "classify train --by device",
])("%s takes a log as it takes its sessions", (command) => {
  const expected = clicktrees(command.split(" "), { input: sessions });
  expect(expected.stdout, expected.stderr).not.toBe("");
  expect(clicktrees([...command.split(" "), LOG]).stdout).toBe(expected.stdout);
});

test("a log may come through a pipe, and beside sessions", () => {
  const [{ total }] = clicktrees(["mine"], { input: sessions }).records;
  expect(clicktrees(["mine"], { input: readFileSync(LOG) }).records[0].total).toBe(total);
  expect(clicktrees(["mine", LOG, "-"], { input: sessions }).records[0].total).toBe(2 * total);
});

test.each(["rules", "report", "site", "graph", "suggest", "export --table patterns"])(
  "%s refuses a malformed pattern in the same words",
  (command) => {
    const input = '\n{"type":"pattern","tree":"a","size":1,"support":-3,"total":0}\n';
    expect(clicktrees(command.split(" "), { input })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(
        'standard input:2: the "support" of the pattern is missing or malformed.',
      ),
    });
  },
);

test("rules takes patterns that grep has picked, given the sessions too", () => {
  const file = join(scratchFolder(), "sessions.ndjson");
  writeFileSync(file, sessions);
  const { stdout, records } = clicktrees(["mine", file]);
  const picked = records.filter(({ tree }) => tree.includes("/cart"));
  const input = picked.map((record) => JSON.stringify(record)).join("\n");
  const expected = clicktrees(["rules"], { input: stdout }).records.filter(({ pattern }) =>
    pattern.includes("/cart"),
  );
  expect(expected).not.toEqual([]);
  expect(clicktrees(["rules", "-", file], { input }).records).toEqual(expected);
  expect(clicktrees(["rules"], { input }).stderr).toContain("clicktrees rules - FILE");
});

test.each([[[]], [["--maximal"]], [["--closed"]]])(
  "apriori writes the lines that growth does, with %j",
  (mode) => {
    const lines = (algorithm) =>
      clicktrees(["mine", "--min-support", "3%", "--algorithm", algorithm, ...mode], { input: sessions })
        .stdout.split("\n")
        .sort();
    expect(lines("growth").length).toBeGreaterThan(10);
    expect(lines("apriori")).toEqual(lines("growth"));
  },
);
