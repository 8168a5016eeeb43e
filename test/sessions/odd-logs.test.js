import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { expect, test } from "vitest";
import { clicktrees, ROOT } from "../support/cli.js";
import { run } from "./support.js";

const folder = join(ROOT, "test/sessions/fixtures/odd-logs");
const cases = JSON.parse(readFileSync(join(folder, "expected.json"), "utf8"));
const [list, flag] = [{ type: "string", multiple: true }, { type: "boolean" }];

test.each(cases.filter(({ fails }) => !fails))("$file: $why", async ({ file, args, trees }) => {
  const { values } = parseArgs({
    args,
    options: { site: list, group: list, forwarded: flag, "host-labels": flag },
  });
  const { "host-labels": hostLabels, ...options } = values;
  const result = await run([join(folder, file)], { ...options, hostLabels });
  expect(result.trees.sort()).toEqual(trees);
  expect(result.summary.unreadable).toBe(0);
  expect(result.error).toBeUndefined();
});

const visits = join(ROOT, "test/sessions/fixtures/visits");

test.each(JSON.parse(readFileSync(join(visits, "expected.json"), "utf8")))(
  "$file: $why",
  async ({ file, args, trees }) => {
    const { values } = parseArgs({ args, options: { site: list } });
    for (const live of [false, true])
      expect((await run([join(visits, file)], { ...values, live })).trees.sort()).toEqual(trees.toSorted());
  },
);

test("a truncated gzip has its whole lines read, and then fails by name", () => {
  const { status, stderr, records } = clicktrees(["ingest", "gzip-cut.log.gz", "--keep-bots"], {
    cwd: folder,
  });
  expect(records.map(({ views }) => views)).toEqual([386]);
  expect(stderr).toContain("clicktrees: gzip-cut.log.gz: the gzip data is cut short");
  expect(status).toBe(1);
});
