// clicktrees run: large days and a year of small ones beside GoAccess, and a run with nothing new after a week and a year.
// Set GOACCESS to its binary. Without a job's name, it runs `people` and `year`. `shop` and `blogs` write up to 2 GB each
// to the temporary folder.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { simulate, writeLogs } from "../sample-site/index.js";
import { readShared, sharedPath } from "../support/shared.js";
import { benchmark, ours, scratchPath } from "./harness.js";

const LINES = 5_000_000;
const PEER_LINES = 1_000_000;

function pipeline(name, settings = "") {
  mkdirSync(scratchPath(`${name}/logs`), { recursive: true });
  const file = scratchPath(`${name}/daily.yaml`);
  writeFileSync(file, `logs: [logs]\n${settings}`);
  return file;
}

/** The sample shop, where nearly every line is a person's. */
function* shopLines() {
  for (const { lines } of simulate({ days: 1, visitsPerDay: 620_000 })) yield lines.map(({ text }) => text);
}

/** A real log, two thirds of it bots. Its days are laid over one another, again and again, each with addresses of its own. */
function* blogLines() {
  const lines = readShared("data/logs/blogs-2016.log.gz").split(/(?<=\n)/);
  for (let count = 0; ; ) {
    const addresses = new Map();
    const moved = (_, client, middle, date) => {
      if (!addresses.has(client + date)) addresses.set(client + date, count++);
      const number = addresses.get(client + date);
      return `10.${number >> 16}.${(number >> 8) & 255}.${number & 255}${middle}03/Mar/2025`;
    };
    yield lines.map((line) =>
      line.replace(/^(\S+)([^[]*\[)([^:]+)/, moved).replace(/ -0[45]00\]/, " +0000]"),
    );
  }
}

/** A first run over the `lines` of a pipeline, beside GoAccess on `peerLog`. */
function besideGoAccess(name, peerLog, maxRatio, lines) {
  const peer = {
    name: peerLog.endsWith("start.log") ? "GoAccess, the first million lines" : "GoAccess",
    peer: "GOACCESS",
    args: [peerLog, "--log-format=COMBINED", "--no-progress", "-o", scratchPath("goaccess.html")],
  };
  const run = {
    name: "clicktrees run",
    command: [
      "sh",
      "-c",
      // Deleting the last run's thousands of files would count in the time.
      'mkdir -p store reports && mv store reports "$(mktemp -d old.XXXXXX)" && exec "$@"',
      "sh",
      ...ours("run", pipeline(name), "--verbose"),
    ],
    cwd: scratchPath(name),
    target: { maxRatio, megabytes: 1024 },
    check({ stderr }) {
      assert.match(stderr, new RegExp(`Read ${lines.toLocaleString("en")} new lines`));
      assert.match(readFileSync(scratchPath(`${name}/reports/index.html`), "utf8"), /report\.html/);
    },
  };
  return [peer, run].map((side) => ({ ...side, once: lines >= LINES }));
}

function wholeLog(name, text, maxRatio) {
  const log = join(pipeline(name), "../logs/access.log");
  writeFileSync(log, text);
  return besideGoAccess(name, log, maxRatio, text.split("\n").length - 1);
}

function madeLog(...args) {
  return execFileSync(process.execPath, [sharedPath("cases/make-log.cjs"), ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 29,
  });
}

function largeDay(name, batches) {
  const [log, start] = [scratchPath(`${name}/logs/access.log`), scratchPath(`${name}/start.log`)];
  pipeline(name);
  let count = 0;
  for (const lines of batches) {
    appendFileSync(log, lines.slice(0, LINES - count).join(""));
    if (count < PEER_LINES) appendFileSync(start, lines.slice(0, PEER_LINES - count).join(""));
    count += lines.length;
    if (count >= LINES) break;
  }
  return besideGoAccess(name, start, 0.5, LINES);
}

/** Every log is still there. The analysis is kept small, since only its being done matters. */
async function history(name, days) {
  const file = pipeline(
    name,
    "tables: [sessions]\ncompare-days: 0\ngraph: { max-size: 2 }\nsuggest: { max-size: 3 }\n",
  );
  await writeLogs(join(file, "../logs"), { days, visitsPerDay: 50 });
  const [node, ...args] = ours("run", file, "--verbose");
  execFileSync(node, args, { stdio: "pipe" });
  return {
    name,
    command: [node, ...args],
    check: ({ stderr }) => assert.match(stderr, /^No new lines\.\nThe reports/),
  };
}

if (process.argv.slice(2).every((word) => /^(--runs|\d+)$/.test(word))) process.argv.push("people", "year");
await benchmark(
  [
    {
      name: "people",
      title: "one day of 100,000 generated visits",
      sides: () => wholeLog("people", madeLog("people", "100000"), 0.5),
    },
    {
      name: "year",
      title: "a first run over the 310 days of hut-2016",
      sides: () => wholeLog("hut", readShared("data/sites/hut-2016.log.gz"), 2),
    },
    {
      name: "blogs",
      title: "five million lines of real logs, as one day",
      sides: () => largeDay("blogs", blogLines()),
    },
    {
      name: "shop",
      title: "five million lines of the sample shop, in one day",
      sides: () => largeDay("shop", shopLines()),
    },
    {
      name: "idle",
      title: "a run with nothing new",
      sides: async () => [
        await history("week", 7),
        { ...(await history("year", 365)), target: { maxRatio: 1.5 } },
      ],
    },
  ],
  { runs: 5 },
);
