import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { splittableSize } from "../../dist/logs/log.js";
import { SessionSorter } from "../../dist/sessions/build/session-order.js";
import { recordsInOrder } from "../../dist/sessions/build/visit-lines.js";
import { VisitBuilder } from "../../dist/sessions/build/visits.js";
import { completeSummary } from "../../dist/sessions/learn/complete-summary.js";
import { Survey } from "../../dist/sessions/learn/survey.js";
import { readActivities } from "../../dist/sessions/read/activities.js";
import { EventWriter, readEventFile } from "../../dist/sessions/read/event-file.js";
import { EventSorter, mergeEvents } from "../../dist/sessions/read/event-order.js";
import { cursorOf, partitionOf } from "../../dist/sessions/read/events.js";
import { Ledger } from "../../dist/sessions/read/ledger.js";
import { readEvents } from "../../dist/sessions/read/read-events.js";
import { addSummary, emptySummary } from "../../dist/sessions/summary.js";
import { sampleSite } from "../sample-site/index.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { seededRandom } from "../support/random.js";
import { logOf, run } from "./support.js";

const { text } = sampleSite({ days: 1, visitsPerDay: 150 }).logs[0];
const W3C = ["date time c-ip cs-uri-stem", "date time c-ip sc-status cs-uri-stem"]
  .map(
    (fields, half) =>
      `#Fields: ${fields}\n${Array.from({ length: 30 }, (_, i) => `2024-03-05 1${half}:00:${10 + i} 192.0.2.${i % 3}${half ? " 200" : ""} /${i}\n`).join("")}`,
  )
  .join("");

const TIMEOUT = 1_800_000;

function drain(next) {
  const items = [];
  for (let item = next(); item; item = next()) items.push(item);
  return items;
}

/** Reads each part into an event file of its own. */
class Store {
  folder = scratchFolder();
  files = [];
  summary = emptySummary();

  async read(input, range) {
    const [ledger, events] = [new Ledger({}), new EventSorter({})];
    const [end] = await readEvents([{ input, range }], {}, ledger, events);
    this.files.push(join(this.folder, `${this.files.length}.events`));
    const writer = new EventWriter((bytes) => appendFileSync(this.files.at(-1), bytes));
    for (const event of drain(events.read())) writer.add(event);
    writer.finish();
    addSummary(this.summary, ledger.summary);
    return end;
  }

  sessions(count) {
    const all = drain(mergeEvents(this.files.map(readEventFile)));
    const parts = Array.from({ length: count }, (_, part) =>
      all.filter((event) => partitionOf(event, count) === part),
    );
    const activitiesOf = (part) => drain(readActivities(cursorOf(part), TIMEOUT));
    const survey = new Survey({});
    for (const part of parts) {
      const own = new Survey({});
      for (const activity of activitiesOf(part)) own.add(activity);
      survey.merge(JSON.parse(JSON.stringify(own)));
    }
    const sorter = new SessionSorter(20_000, TIMEOUT, this.summary);
    for (const part of parts) {
      const summary = emptySummary();
      const builder = new VisitBuilder({}, JSON.parse(JSON.stringify(survey.conclude())), summary, (visit) =>
        sorter.add(visit),
      );
      for (const activity of activitiesOf(part)) builder.add(activity);
      addSummary(this.summary, summary);
    }
    const sessions = drain(sorter.read())
      .map(recordsInOrder())
      .map((record) => JSON.parse(record));
    sorter.close();
    completeSummary(this.summary, survey);
    return sessions;
  }
}

test.each([
  ["plain", Buffer.from(text)],
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["gzip", gzipSync(text)],
  ["W3C", Buffer.from(W3C)],
])("ranges of a %s log, stored and partitioned, give what one run gives", async (name, bytes) => {
  const store = new Store();
  const file = join(store.folder, "access.log");
  writeFileSync(file, bytes);
  const random = seededRandom(3);
  const { length } = name === "W3C" ? W3C : text;
  const lineEnd = text.indexOf("\n");
  const cuts = [
    0,
    lineEnd,
    lineEnd + 1,
    lineEnd + 2,
    ...Array.from({ length: 5 }, () => random.below(length)),
  ].sort((a, b) => a - b);
  for (const [index, start] of cuts.entries()) await store.read(file, { start, end: cuts[index + 1] });
  const whole = await run([file]);
  expect(whole.sessions.length).toBeGreaterThan(5);
  expect(store.sessions(3)).toEqual(whole.sessions);
  expect(store.summary).toEqual(whole.summary);
  expect(await splittableSize(file, {})).toBe(name === "plain" || name === "CRLF" ? bytes.length : undefined);
});

test("the tails of a growing file, which is compressed in the end, hold each line once", async () => {
  const store = new Store();
  const file = join(store.folder, "access.log");
  const random = seededRandom(4);
  let start = 0;
  for (let written = 0, more = 0; written < text.length - 100_000; written += more) {
    more = random.pick([0, 7, random.below(90_000)]);
    appendFileSync(file, text.slice(written, written + more));
    start = await store.read(file, { start, growing: true });
  }
  writeFileSync(file, gzipSync(text));
  expect(await store.read(file, { start })).toBe(text.length);
  expect(store.sessions(1)).toEqual((await run(text)).sessions);
  expect(store.summary.lines).toBe(text.split("\n").length - 1);
});

test("an event file of version 1 still opens, and a damaged one is refused by name", async () => {
  const stored = join(ROOT, "test/sessions/fixtures/version-1.events");
  const store = new Store();
  await store.read({
    name: "log",
    data: logOf([{ target: "/café" }, { at: 1, target: "/a.css", from: "/café" }]),
  });
  const kept = (file) =>
    drain(readEventFile(file)).map(({ client, browser, time, agent, url, referrer }) => ({
      client,
      browser,
      time,
      agent,
      url,
      referrer,
    }));
  expect(kept(stored)).toEqual(kept(store.files[0]));
  writeFileSync(store.files[0], readFileSync(stored).subarray(0, -4));
  expect(() => drain(readEventFile(store.files[0]))).toThrow(/0\.events: the event file is cut short/);
});

test("the number of threads changes nothing, not even the numbers of unreadable lines", async () => {
  const pieces = sampleSite({ days: 2 }).logs.flatMap((log) =>
    log.text.match(/(?:.*\n){1,150}/g).map((piece) => `${piece}junk\n`),
  );
  async function withThreads(threads) {
    const lines = [];
    const data = (async function* () {
      yield* pieces;
    })();
    const result = await run([{ name: "log", data }], {
      threads,
      spillBytes: 50_000,
      onReject: ({ line }) => lines.push(line),
    });
    return { ...result, lines };
  }
  const alone = await withThreads(1);
  expect(alone.lines).toHaveLength(pieces.length);
  expect(await withThreads(3)).toEqual(alone);
});
