import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { logOf } from "../sessions/support.js";
import { BIN, clicktrees, scratchFolder } from "../support/cli.js";

const LOG = logOf([{}, { at: 5, target: "/a", from: "/" }, { at: 9, target: "/b", from: "/" }]);

test("standard input becomes records, whatever the machine's locale and zone", () => {
  const env = { ...process.env, LC_ALL: "tr_TR.UTF-8", TZ: "Pacific/Chatham" };
  const { status, records, stderr } = clicktrees(["ingest"], { input: LOG.replaceAll(" +0000", ""), env });
  expect(records).toMatchObject([
    { type: "session", start: "2024-03-05T10:00:00.000Z", views: 3, tree: "/ /a -1 /b -1" },
  ]);
  expect(stderr).toMatch(/Read 3 lines \(combined\):\n +3 page views/);
  expect(stderr).toContain("Own site: example.com");
  expect(status).toBe(0);
});

test("empty input is no error", () => {
  expect(clicktrees(["ingest", "-q"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

test("--format cslog --labels writes numbered trees and their key", () => {
  const labels = join(scratchFolder(), "labels.tsv");
  expect(clicktrees(["ingest", "--format", "cslog", "--labels", labels], { input: LOG }).stdout).toBe(
    "0 0 5 1 2 -1 3 -1\n",
  );
  expect(readFileSync(labels, "utf8")).toBe("1\t/\n2\t/a\n3\t/b\n");
});

test("--format text draws the visits", () => {
  expect(clicktrees(["ingest", "--format", "text"], { input: LOG }).stdout).toContain(
    "  /\n  ├─ /a\n  └─ /b\n",
  );
});

test("unreadable lines are shown harmlessly, and saved as they were", () => {
  const cwd = scratchFolder();
  const junk = Buffer.from("junk \x1b[2J\xff\n", "latin1");
  writeFileSync(join(cwd, "a.log"), Buffer.concat([Buffer.from(LOG), junk]));
  const { status, stderr } = clicktrees(["ingest", "a.log", "--rejects", "bad", "--summary", "sum"], { cwd });
  expect([status, stderr.includes("a.log:4: "), stderr.includes("\x1b")]).toEqual([0, true, false]);
  expect(readFileSync(join(cwd, "bad"))).toEqual(junk);
  expect(JSON.parse(readFileSync(join(cwd, "sum"), "utf8"))).toMatchObject({ lines: 4, unreadable: 1 });
});

test("a file that is missing or mostly unreadable fails by name, after the others are used", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "good.log"), LOG);
  writeFileSync(join(cwd, "notes.txt"), "Dear diary\nit rained\n");
  const { status, stderr, records } = clicktrees(["ingest", "notes.txt", "good.log", "absent.log"], { cwd });
  expect([status, records.length]).toEqual([1, 1]);
  expect(stderr).toMatch(/clicktrees: notes\.txt:1: the file is mostly unreadable .* absent\.log/);
});

test.each([
  ["--since", "lately"],
  ["--memory", "10"],
  ["--labels", "x"],
  ["--live", "-o", "x"],
])("%s %s is a wrong call", (...args) => {
  const { status, stderr } = clicktrees(["ingest", ...args], { input: LOG, cwd: scratchFolder() });
  expect([status, stderr.includes(args[0])]).toEqual([2, true]);
});

test("--live writes a visit while its input is open, and the open ones when it is interrupted", async () => {
  const child = spawn(process.execPath, [BIN, "ingest", "--live", "--format", "cslog"]);
  child.stdin.write(LOG + logOf([{ at: 5000, target: "/later" }]));
  expect(String(await once(child.stdout, "data"))).toBe("/ /a -1 /b -1\n");
  child.kill("SIGINT");
  const [rest, [status]] = await Promise.all([once(child.stdout, "data"), once(child, "exit")]);
  expect([String(rest), status]).toEqual(["/later\n", 0]);
});

test("a run that spills leaves no file behind, even when it is killed", async () => {
  const folder = scratchFolder();
  const args = ["ingest", "--memory", "256"];
  const child = spawn(process.execPath, [BIN, ...args], { env: { ...process.env, TMPDIR: folder } });
  const log = logOf(Array.from({ length: 4000 }, (_, i) => ({ target: `/${i}/${"x".repeat(5000)}` })));
  await new Promise((resolve) => child.stdin.write(log, resolve));
  child.kill("SIGKILL");
  await once(child, "exit");
  expect(readdirSync(folder)).toEqual([]);
  const { status, stderr } = clicktrees(args, {
    input: log,
    env: { ...process.env, TMPDIR: join(folder, "absent") },
  });
  expect([status, stderr.includes("TMPDIR")]).toEqual([1, true]);
});
