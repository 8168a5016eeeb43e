import {
  copyFileSync,
  linkSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { logOf } from "../sessions/support.js";
import { numbered, oneRun, Site } from "./support.js";

const compress = (site, name) =>
  writeFileSync(site.log(`${name}.gz`), gzipSync(readFileSync(site.log(name))));
const makeOld = (path) => utimesSync(path, new Date(2020, 0), new Date(2020, 0));
const newLines = async (site) => (await site.run()).lines;

// A log is known in one way below 4 KB and in another above.
describe.each([3, 200])("in logs of %i lines", (size) => {
  const [first, second, third] = [0, 1, 2].map((part) => numbered(part * size, size));

  test("a repeat run reads and writes nothing, and a grown file is read on", async () => {
    const site = new Site().append("access.log", first);
    expect(await newLines(site)).toBe(size);
    expect(await site.run()).toMatchObject({ lines: 0, days: [] });
    expect(await newLines(site.append("access.log", second))).toBe(size);
    expect(site.outcome()).toEqual(await oneRun([first + second]));
  });

  test("a file that grows, is renamed and is later compressed counts once, also beside its compressed form", async () => {
    const site = new Site().append("access.log", first);
    await site.run();
    site.append("access.log", second);
    renameSync(site.log("access.log"), site.log("access.log.1"));
    expect(await newLines(site.append("access.log", third))).toBe(2 * size);
    compress(site, "access.log.1");
    expect(await newLines(site)).toBe(0);
    rmSync(site.log("access.log.1"));
    expect(await newLines(site)).toBe(0);
    renameSync(site.log("access.log.1.gz"), site.log("access.log.2.gz"));
    expect(await newLines(site)).toBe(0);
    expect(site.lines()).toBe(3 * size);
  });

  test("a run between the copy and the truncation counts each line once", async () => {
    const site = new Site().append("access.log", first);
    copyFileSync(site.log("access.log"), site.log("access.log.1"));
    expect(await newLines(site.append("access.log", second))).toBe(2 * size);
    truncateSync(site.log("access.log"));
    expect(await newLines(site.append("access.log", third))).toBe(size);
    compress(site, "access.log.1");
    rmSync(site.log("access.log.1"));
    expect(await newLines(site)).toBe(0);
  });

  test("a truncated file that has grown past its old size is new", async () => {
    const site = new Site().append("access.log", first);
    await site.run();
    writeFileSync(site.log("access.log"), second + third);
    expect(await newLines(site)).toBe(2 * size);
    expect(site.warnings).toEqual([]);
  });

  test("two servers' files that begin alike both count in full, whenever they come to differ", async () => {
    const site = new Site().append("a/access.log", first).append("b/access.log", first);
    await site.run();
    await site.append("b/access.log", second).run();
    await site.append("a/access.log", third).run();
    expect(site.lines()).toBe(4 * size);
    expect(site.outcome()).toEqual(await oneRun([first + third, first + second]));
  });

  test("a log that was deleted and comes back is known again", async () => {
    const site = new Site().append("old.log", first).append("new.log", second);
    await site.run();
    const before = site.outcome();
    rmSync(site.log("old.log"));
    await site.run();
    expect(await newLines(site.append("restored/old.log.gz", gzipSync(first)))).toBe(0);
    expect(site.outcome()).toEqual(before);
  });

  test("the zeros that a writer leaves after truncation do not make two logs one", async () => {
    const site = new Site();
    for (const [text, zeros] of [
      [first, 70_000],
      [second, 9000],
      [third, 70_000],
    ]) {
      writeFileSync(site.log("access.log"), "\0".repeat(zeros) + text);
      expect(await newLines(site)).toBe(size);
    }
  });
});

test("half a line waits for its end", async () => {
  const text = numbered(0, 3);
  const site = new Site().append("access.log", text.slice(0, -30));
  expect(await newLines(site)).toBe(2);
  expect(await newLines(site.append("access.log", text.slice(-30, -1)))).toBe(0);
  expect(await site.append("access.log", "\n").run()).toMatchObject({ lines: 1, unreadable: 0 });
});

test("a last line that never gets its end counts once the file is still or compressed", async () => {
  const site = new Site().append("a.log", numbered(0, 2).trimEnd()).append("b.log", numbered(9, 2).trimEnd());
  expect(await newLines(site)).toBe(2);
  makeOld(site.log("a.log"));
  compress(site, "b.log");
  rmSync(site.log("b.log"));
  expect(await newLines(site)).toBe(2);
  expect(await newLines(site.append("a.log", `\n${numbered(5, 1)}`))).toBe(1);
});

test("identical lines all count: in one file, across runs, across a rotation and across servers", async () => {
  const line = logOf([{}]);
  const site = new Site().append("access.log", line + line);
  await site.run();
  await site.append("access.log", line).run();
  renameSync(site.log("access.log"), site.log("access.log.1"));
  await site.append("access.log", line).run();
  await site.append("other.log", line).append("b/access.log", line).run();
  expect(site.sessions("2024-03-05")).toMatchObject([{ views: "6" }]);
});

test("a file with several names is read once", async () => {
  const site = new Site({ logs: ["logs/*.log", "logs/a*", "!logs/error*"] }).append("a.log", numbered(0, 3));
  symlinkSync(site.log("a.log"), site.log("current.log"));
  linkSync(site.log("a.log"), site.log("b.log"));
  expect(await newLines(site.append("error.log", "one\ntwo\n"))).toBe(3);
});

test("the start of a log that is being copied back is not new", async () => {
  const site = new Site().append("a.log", numbered(0, 500));
  await site.run();
  rmSync(site.log("a.log"));
  expect(await newLines(site.append("b.log", numbered(0, 200)))).toBe(0);
  expect(await newLines(site.append("b.log", numbered(200, 310)))).toBe(10);
});

test("files with the same headers are different logs, and go on with their columns", async () => {
  const header = "#Version: 1.0\n#Fields: date time c-ip cs-method cs-uri-stem sc-status\n";
  const row = (client, page) => `2024-03-05 10:00:00 192.0.2.${client} GET ${page} 200\n`;
  const site = new Site().append("a.log", header);
  await site.run();
  await site
    .append("a.log", row(1, "/a"))
    .append("b.gz", gzipSync(header + row(2, "/b")))
    .run();
  rmSync(site.log("b.gz"));
  await site
    .append("a.log", row(3, "/c"))
    .append("c.gz", gzipSync(header + row(4, "/d")))
    .run();
  expect(site.trees()["2024-03-05"].sort()).toEqual(["/a", "/b", "/c", "/d"]);
  expect(site.lines()).toBe(10);
});

test.each([
  ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("a log with %s can grow by any number of bytes", async (_, encode) => {
  const bytes = encode(numbered(0, 60));
  const site = new Site();
  const cuts = [0, 1, 3, bytes.indexOf("\r") + 1 || 200, 901, 5001, bytes.length - 1, bytes.length];
  for (let at = 1; at < cuts.length; at++)
    await site.append("a.log", bytes.subarray(cuts[at - 1], cuts[at])).run();
  expect(site.outcome()).toEqual(await oneRun([numbered(0, 60)]));
});

test("a log that is one JSON array is read whole, once", async () => {
  const entries = ["/a", "/b"].map((path) => ({
    time: "2024-03-05T10:00:00Z",
    remote_addr: "192.0.2.1",
    path,
  }));
  const site = new Site().append("a.json", JSON.stringify(entries, null, 1));
  expect(await newLines(site)).toBe(2);
  renameSync(site.log("a.json"), site.log("b.json"));
  expect(await newLines(site)).toBe(0);
});

test.each([
  ["renamed", (site) => renameSync(site.log("b.log"), site.log("b.log.1"))],
  [
    "copied and truncated",
    (site) => [copyFileSync(site.log("b.log"), site.log("b.log.1")), truncateSync(site.log("b.log"))],
  ],
])("a log that is %s while the run reads counts once", async (_, rotate) => {
  const site = new Site().append("a.log", numbered(0, 50)).append("b.log", numbered(50, 20));
  let rotated = false;
  function onProgress() {
    if (!rotated) rotate(site);
    if (!rotated) site.append("b.log", numbered(70, 30));
    rotated = true;
  }
  await site.run({ onProgress });
  expect(site.outcome()).toEqual(await oneRun([numbered(0, 100)]));
});

test("a compressed file that is cut short waits while it is fresh, fails later, and holds up no other", async () => {
  const packed = gzipSync(numbered(0, 100));
  const site = new Site().append("a.gz", packed.subarray(0, -40)).append("b.log", numbered(100, 5));
  expect(await newLines(site)).toBe(5);
  expect(site.warnings).toEqual([expect.stringContaining("waits for the next run")]);
  makeOld(site.log("a.gz"));
  await expect(site.append("b.log", numbered(105, 5)).run()).rejects.toThrow(
    /a\.gz: the gzip data is cut short.*allow-unreadable/,
  );
  expect(site.sessions("2024-03-05")).toMatchObject([{ views: "10" }]);
  expect(await newLines(site.append("a.gz", packed.subarray(-40)))).toBe(100);
});

test("lines in an unknown format wait until the format is given", async () => {
  const odd = "192.0.2.1X/aX200X1709632800.000\n".repeat(30);
  const site = new Site().append("a.log", odd).append("b.log", numbered(0, 5));
  await expect(site.run()).rejects.toThrow(/a\.log:1: 30 of 30 new lines cannot be read.*log-format/);
  expect(site.lines()).toBe(5);
  site.configure({
    ingest: {
      "log-format": ["remote_addr", "request_uri", "status", "msec"].map((name) => `$\{${name}}`).join("X"),
    },
  });
  expect(await site.run()).toMatchObject({ lines: 30, unreadable: 0 });
});

test("unreadable lines are counted with their line numbers, and many of them can be allowed", async () => {
  const site = new Site().append("a.log", numbered(0, 5));
  await site.run();
  expect(await site.append("a.log", "junk\n").run()).toMatchObject({ unreadable: 1, rejects: [{ line: 6 }] });
  await expect(site.append("a.log", "junk\n".repeat(50)).run()).rejects.toThrow(/a\.log:7: /);
  site.configure({ "allow-unreadable": true });
  await site.run();
  expect(site.state().days["2024-03-05"].counts).toMatchObject({ lines: 56, unreadable: 51 });
});

test("no log at all is an error at first, and a warning once the store has days", async () => {
  const site = new Site({ logs: ["logs/*.log"] });
  await expect(site.run()).rejects.toThrow(/daily\.yaml:1: no file matches logs\/\*\.log/);
  await site.append("a.log", numbered(0, 1)).run();
  rmSync(site.log("a.log"));
  await site.run();
  expect(site.warnings).toEqual(["No file matches logs/*.log."]);
  expect(site.days()).toEqual(["2024-03-05"]);
});

test("the pipeline's own files are no logs, but logs may lie in the output folder", async () => {
  for (const settings of [{ logs: ["."] }, { output: "." }]) {
    const site = new Site(settings).append("a.log", numbered(0, 3));
    expect([await newLines(site), await newLines(site)]).toEqual([3, 0]);
  }
});
