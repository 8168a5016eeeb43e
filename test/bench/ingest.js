// clicktrees ingest beside awk, DuckDB and GoAccess, on a real log of 206,860 lines that is repeated.
// Set MAWK and GOACCESS to their binaries. The largest job writes 2 GB to the temporary folder.
import assert from "node:assert/strict";
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { readShared } from "../support/shared.js";
import { benchmark, ours, prepared, scratchPath } from "./harness.js";

const LINES = 206_860;
const DUCKDB = fileURLToPath(new URL("duckdb-sessions.js", import.meta.url));

/** Each copy lies in a year of its own, so that it brings new visits. */
function copies(count) {
  const path = scratchPath(`${count}.log`);
  if (existsSync(path)) return path;
  const log = readShared("data/logs/blogs-2016.log.gz");
  for (let copy = 0; copy < count; copy++)
    appendFileSync(path, log.replace(/\/2016(?=:\d\d:)/g, `/${2016 + 4 * copy}`));
  return path;
}

const COMBINED = /^(\S+) .*?\[(.+?):(.+?)\] "(.*?)" (\d+) (\S+) "(.*?)" "(.*)"$/;
const cell = (text) => `"${text.replaceAll('"', '""')}"`;
const word = (text) => text?.replaceAll(" ", "+").replaceAll('"', "%22") || "-";

/** For each format, its header and how it writes a request. */
const FORMATS = {
  "JSON lines": [
    "",
    (r) =>
      JSON.stringify({
        time_local: r.logged,
        remote_addr: r.client,
        request: r.request,
        status: r.status,
        body_bytes_sent: r.size,
        http_referer: r.referrer,
        http_user_agent: r.agent,
      }),
  ],
  W3C: [
    "#Fields: date time cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) cs(Referer) sc-status sc-bytes\n",
    (r) => {
      const [path, ...query] = r.target.split("?");
      const values = [r.method, path, query.join("?"), r.client, r.agent, r.referrer, r.status, r.size];
      return [...r.time.slice(0, 19).split("T"), ...values.map(word)].join(" ");
    },
  ],
  CSV: [
    "time,ip,method,url,status,bytes,referrer,user_agent\n",
    (r) =>
      [
        r.time,
        r.client,
        cell(r.method),
        cell(r.target),
        r.status,
        r.size,
        cell(r.referrer),
        cell(r.agent),
      ].join(),
  ],
  "an inferred layout": [
    "",
    (r) => `[${r.logged}] ${r.status} "${r.agent}" ${r.size} ${r.client} "${r.request}" "${r.referrer}"`,
  ],
};

function rewritten(format) {
  const [header, write] = FORMATS[format];
  const rewrite = (line) => {
    const [, client, day, clock, request, status, size, referrer, agent] = COMBINED.exec(line);
    const [method, target = ""] = request.split(" ");
    const time = new Date(`${day} ${clock}`).toISOString();
    return write({
      client,
      logged: `${day}:${clock}`,
      time,
      request,
      method,
      target,
      status,
      size,
      referrer,
      agent,
    });
  };
  return prepared(format, () => header + readFileSync(copies(5), "utf8").replace(/[^\n]+/g, rewrite));
}

function ingest(name, file, count, target, ...options) {
  function check({ stderr }) {
    const lines = Number(/Read ([\d,]+) lines/.exec(stderr)[1].replaceAll(",", ""));
    assert.equal(lines, count * LINES + (FORMATS[name]?.[0] ? 1 : 0));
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
      ingest("clicktrees", copies(5), 5, { maxRatio: 1, megabytes: 300 }),
      ingest("clicktrees, one thread", copies(5), 5, undefined, "--threads", 1),
      {
        name: "sessions in DuckDB's SQL",
        command: [process.execPath, DUCKDB, copies(5), scratchPath("sessions.json")],
        check: ({ stdout }) => stdout.trim(),
      },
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
        target: { ratio: 10 },
      },
    ],
  },
  {
    name: "formats",
    title: "the same lines, stored otherwise",
    sides() {
      const gzip = prepared("5.log.gz", () => gzipSync(readFileSync(copies(5))));
      const others = Object.keys(FORMATS).map((name) => ingest(name, rewritten(name), 5, { maxRatio: 1.5 }));
      return [ingest("combined", copies(5), 5), ...others, ingest("gzip", gzip, 5)];
    },
  },
  {
    name: "scale",
    title: "ten times the lines",
    sides: () => [
      ingest("1.03 million", copies(5), 5),
      { ...ingest("10.3 million", copies(50), 50, { maxRatio: 11, megabytes: 512 }), once: true },
      { name: "mawk, 10.3 million", peer: "MAWK", args: ["{c[$7]++}", copies(50)], once: true },
    ],
  },
]);
