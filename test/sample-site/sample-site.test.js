import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ROOT, scratchFolder } from "../support/cli.js";
import { PLANTED, SAMPLE_LOGS, sampleSite } from "./index.js";

const sample = sampleSite();
const linesOf = ({ logs }) => logs.flatMap(({ text }) => text.trimEnd().split("\n"));
const logNames = (folder) =>
  readdirSync(folder)
    .filter((name) => name.startsWith("access"))
    .sort();

function expectLogs(folder, { logs }) {
  const names = logNames(folder);
  expect(names).toEqual(logs.map(({ date }, i) => `access-${date}.log${i < logs.length - 1 ? ".gz" : ""}`));
  for (const [i, name] of names.entries()) {
    const bytes = readFileSync(join(folder, name));
    const text = (name.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString();
    expect(text === logs[i].text, `${name} is what the generator writes`).toBe(true);
  }
}

test("a seed always gives the same logs and visits, and another seed gives others", () => {
  expect(sampleSite()).toEqual(sample);
  expect(sampleSite({ seed: 2 }).logs[0].text).not.toBe(sample.logs[0].text);
});

test("the committed logs are the generator's output, and are small", () => {
  expectLogs(SAMPLE_LOGS, sample);
  const sizes = logNames(SAMPLE_LOGS).map((name) => statSync(join(SAMPLE_LOGS, name)).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(1_200_000);
});

test("the command writes the same logs and true visits in any time zone", () => {
  const folder = scratchFolder();
  const trees = join(folder, "trees.ndjson");
  const args = [folder, "--days", "2", "--visits-per-day", "50", "--seed", "9", "--trees", trees];
  const { status } = spawnSync(process.execPath, [join(ROOT, "test/sample-site/generate.js"), ...args], {
    env: { ...process.env, TZ: "Asia/Kathmandu" },
  });
  expect(status).toBe(0);
  const expected = sampleSite({ days: 2, visitsPerDay: 50, seed: 9 });
  expectLogs(folder, expected);
  expect(readFileSync(trees, "utf8").trimEnd().split("\n").map(JSON.parse)).toMatchObject(expected.visits);
});

test("only documentation addresses appear, also when there are more people than IPv4 has room for", () => {
  const lines = [...linesOf(sample), ...linesOf(sampleSite({ days: 1, visitsPerDay: 10_000 }))];
  const addresses = [...new Set(lines.map((line) => line.slice(0, line.indexOf(" "))))];
  const documentation = /^((192\.0\.2|198\.51\.100|203\.0\.113)\.\d{1,3}|2001:db8:[\da-f:]+)$/;
  expect(addresses.length).toBeGreaterThan(3 * 256);
  expect(addresses.filter((address) => !documentation.test(address))).toEqual([]);
});

test("every view of a true visit is a line of the logs", () => {
  expect(sample.visits.reduce((sum, visit) => sum + visit.views, 0)).toBe(sample.counts.view);
});

test("the logs have the untidiness of real ones", () => {
  const lines = linesOf(sample);
  const statuses = new Set(lines.map((line) => line.split(" ")[8]));
  expect([...statuses].sort()).toEqual(["200", "204", "301", "303", "304", "404"]);
  const stamps = lines.map((line) => line.split(" ")[3]);
  expect(stamps.filter((stamp, i) => stamp < stamps[i - 1]).length).toBeGreaterThan(50);
  expect(sample.visits.some(({ start, end }) => start.slice(0, 10) !== end.slice(0, 10))).toBe(true);
  expect(sample.visits.some((visit) => visit.inferred > 0)).toBe(true);
});

test("the disguised crawler has a user agent that people have too", () => {
  const { address, agent } = PLANTED.disguisedCrawler;
  const clients = linesOf(sample)
    .filter((line) => line.endsWith(`"${agent}"`))
    .map((line) => line.split(" ")[0]);
  expect(clients).toContain(address);
  expect(new Set(clients).size).toBeGreaterThan(50);
});
