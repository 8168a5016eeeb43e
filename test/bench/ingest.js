// clicktrees ingest beside awk and GoAccess, on a real log of 206,860 lines that is repeated.
// Set MAWK and GOACCESS to their binaries. The largest job writes 2 GB to the temporary folder.
import assert from "node:assert/strict";
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { readShared } from "../support/shared.js";
import { benchmark, ours, prepared, scratchPath } from "./harness.js";

const LINES = 206_860;

/** Each copy lies in a year of its own, so that it brings new visits. */
function copies(count) {
  const path = scratchPath(`${count}.log`);
  if (existsSync(path)) return path;
  const log = readShared("data/logs/blogs-2016.log.gz");
  for (let copy = 0; copy < count; copy++)
    appendFileSync(path, log.replace(/\/2016(?=:\d\d:)/g, `/${2016 + 4 * copy}`));
  return path;
}

function asJson(line) {
  const [head, request, numbers, referrer, , agent] = line.split('"');
  const time = head.slice(head.indexOf("[") + 1, -2);
  const [client, status] = [head.split(" ")[0], numbers.split(" ")[1]];
  return JSON.stringify({
    time_local: time,
    remote_addr: client,
    request,
    status,
    http_referer: referrer,
    http_user_agent: agent,
  });
}

function ingest(name, file, count, target, ...options) {
  function check({ stderr }) {
    assert.equal(Number(/Read ([\d,]+) lines/.exec(stderr)[1].replaceAll(",", "")), count * LINES);
    return /[\d,]+ visits/.exec(stderr)[0];
  }
  return { name, command: ours("ingest", file, ...options), check, target };
}

await benchmark([
  {
    name: "awk",
    title: "1.03 million combined lines",
    sides: () => [
      { name: "mawk '{c[$7]++}'", peer: "MAWK", args: ["{c[$7]++}", copies(5)] },
      ingest("clicktrees", copies(5), 5, { maxRatio: 1.1, megabytes: 300 }),
      ingest("clicktrees, one thread", copies(5), 5, undefined, "--threads", 1),
    ],
  },
  {
    name: "goaccess",
    title: "the same lines",
    sides: () => [
      ingest("clicktrees", copies(5), 5),
      {
        name: "GoAccess",
        peer: "GOACCESS",
        args: [copies(5), "--log-format=COMBINED", "--no-progress", "-o", scratchPath("report.json")],
        once: true,
        target: { ratio: 10 },
      },
    ],
  },
  {
    name: "formats",
    title: "the same lines, stored otherwise",
    sides() {
      const gzip = prepared("5.log.gz", () => gzipSync(readFileSync(copies(5))));
      const json = prepared("5.json", () => readFileSync(copies(5), "utf8").replace(/[^\n]+/g, asJson));
      return [ingest("plain", copies(5), 5), ingest("gzip", gzip, 5), ingest("JSON lines", json, 5)];
    },
  },
  {
    name: "scale",
    title: "ten times the lines",
    sides: () => [
      ingest("1.03 million", copies(5), 5),
      { ...ingest("10.3 million", copies(50), 50, { maxRatio: 11, megabytes: 512 }), once: true },
    ],
  },
]);
