import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { draftPipeline } from "../../dist/index.js";
import { patternFor } from "../../dist/pipeline/init/log-patterns.js";
import { combined, request } from "../sessions/support.js";
import { clicktrees, ROOT, scratchFolder } from "../support/cli.js";
import { DAY, numbered, Site } from "./support.js";

test("the example pipeline silently writes each day's report and tables, from any folder", () => {
  const folder = scratchFolder();
  for (const path of [
    "pipelines/daily.yaml",
    "sample-logs/access-2025-03-05.log.gz",
    "sample-logs/access-2025-03-06.log",
  ])
    cpSync(join(ROOT, path), join(folder, path));
  expect(clicktrees(["run", join(folder, "pipelines/daily.yaml")])).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "",
  });
  const reports = join(folder, "pipelines/reports");
  expect(readdirSync(reports)).toEqual([
    "2025-03-05",
    "2025-03-06",
    "index.html",
    "months",
    "pattern_support",
    "weeks",
  ]);
  const read = (name) => readFileSync(join(reports, "2025-03-06", name), "utf8");
  expect(read("patterns.csv")).toContain("/shop/thermostats/pro");
  expect(read("sessions.parquet")).toMatch(/^PAR1/);
  for (const name of ["differences.csv", "report.html"]) expect(read(name)).toContain("/sale");
});

test("a wrong pipeline exits 2 and a failed run 1, each with one message", () => {
  const site = new Site();
  const oneLine = (text) => expect.stringMatching(new RegExp(`^clicktrees: [^\n]*${text}[^\n]*\n$`));
  expect(clicktrees(["run", site.file])).toMatchObject({ status: 1, stderr: oneLine("no file matches") });
  site.configure({ outptu: "x" });
  expect(clicktrees(["run", site.file])).toMatchObject({ status: 2, stderr: oneLine("Did you mean output") });
});

test("a digest is printed once for each day, and --verbose tells what was done", () => {
  const site = new Site({ digest: "text", title: "My site" }).append(
    "a.log",
    numbered(0, 3) + numbered(DAY, 3),
  );
  const { stdout, stderr } = clicktrees(["run", site.file, "--verbose"]);
  expect(stdout).toContain("My site");
  expect(stderr).toMatch(/^Read 6 new lines in 1 file\.\nWrote 2 days:\n {2}2024-03-05 {2}1 visit/);
  expect(clicktrees(["run", site.append("a.log", numbered(DAY + 3, 1)).file]).stdout).toBe("");
});

test("init writes a pipeline that runs, takes rotated files too, and replaces no file unasked", async () => {
  const site = new Site().append("it's [odd] (1)/access.log", [
    {},
    { at: 5, target: "/a", from: "/" },
    { at: 9, target: "/b", from: "/a" },
  ]);
  const args = ["init", "logs/it's [odd] (1)/access.log", "-o", "daily.yaml"];
  expect(clicktrees(args, { cwd: site.folder })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--force"),
  });
  expect(clicktrees([...args, "--force"], { cwd: site.folder })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("45 0 * * *"),
  });
  expect(readFileSync(site.file, "utf8")).toContain('\nsite: ["example.com"]\n');
  expect(
    (
      await site
        .append("it's [odd] (1)/access.log.1", [{ at: -60, target: "/old", client: "192.0.2.7" }])
        .run()
    ).lines,
  ).toBe(4);
});

test("init notices a proxy, numbered pages and the log's offset", async () => {
  const line = (at) => {
    const fields = request({
      at,
      client: "10.0.0.1",
      target: `/item/${at}`,
      agent: `Mozilla/5.0 (X11; Linux x86_64; rv:${at}.0) Gecko/20100101 Firefox/${at}.0`,
    });
    return `${combined(fields).replace("+0000", "+0530")} "198.51.100.${at}"\n`;
  };
  const site = new Site().append("a.log", Array.from({ length: 120 }, (_, at) => line(at + 50)).join(""));
  const { text } = await draftPipeline([site.log("a.log")]);
  for (const part of ["\n  forwarded: true", "\n  group-ids: true", '\ntimezone: "+05:30"'])
    expect(text).toContain(part);
});

test("init refuses what is no log", async () => {
  const site = new Site();
  await expect(draftPipeline([site.log("none.log")])).rejects.toThrow("none.log: there is no log here");
  writeFileSync(site.log("notes.txt"), "one\ntwo\n");
  await expect(draftPipeline([site.log("notes.txt")])).rejects.toThrow(/notes\.txt:1: .*unreadable/);
});

test.each([
  ["/l/access_log-20250306.gz", "/l/access_log*"],
  ["/l/u_ex250306.log", "/l/u_ex*.log*"],
  ["/l/E2ABC.2025-03-06-10.9f3a.gz", "/l/E2ABC*"],
  ["/l/2025/03/06/elb_20250306T1000Z_x.log.gz", "/l/**/elb{,[-._][0-9]*}.log*"],
])("init widens %s to %s", (path, pattern) => {
  expect(patternFor(path)).toBe(pattern);
});

const ROTATED = [
  "access.log",
  "access.log.12.gz",
  "access.log-20250306",
  "access.1.log",
  "access.2.log.gz",
  "access-2025-03-06T10-00-00.000.log.gz",
  "access-2025-03-07T10-00-00.000-size.log.gz",
  "access_20250306.log",
];

test.each(ROTATED)("from %s, init finds every rotated form and no other log", async (given) => {
  const site = new Site();
  for (const [at, name] of [...ROTATED, "access_8080.log", "access-shop.log", "error.log"].entries())
    site.append(name, numbered(at * 10, 3));
  const { text, files } = await draftPipeline([site.log(given)]);
  expect(files).toBe(ROTATED.length);
  expect(text).not.toMatch(/^\s*top:/m);
});
