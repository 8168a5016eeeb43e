import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { ingest } from "../../dist/index.js";
import { sampleSite } from "../sample-site/index.js";
import { logOf, named, run } from "./support.js";

function follow(options) {
  const log = new PassThrough();
  const sessions = ingest(named(log), { live: true, site: ["example.com"], ...options });
  return { log, nextTree: async () => (await sessions.next()).value?.tree };
}

test("a live log gives the visits of the whole log, long before its end", async () => {
  const text = sampleSite({ days: 2 })
    .logs.map((log) => log.text)
    .join("");
  const pieces = text.match(/[\s\S]{1,3000}/g);
  const people = (sessions) =>
    sessions
      .filter(({ views }) => views < 30)
      .map((each) => JSON.stringify(each))
      .sort();
  let sent = 0;
  async function* data() {
    for (; sent < pieces.length; sent++) yield pieces[sent];
  }
  const sessions = [];
  let early = 0;
  for await (const session of ingest(named(data()), { live: true, site: ["shop.example.com"] })) {
    sessions.push(session);
    if (sent < pieces.length) early++;
  }
  expect(people(sessions)).toEqual(people((await run(text)).sessions));
  expect(early / sessions.length).toBeGreaterThan(0.95);
});

test("a visit closes when the log's clock passes it, and a line within the lateness still joins", async () => {
  const { log, nextTree } = follow({ lateness: 120 });
  const first = nextTree();
  log.write(logOf([{}, { at: 1900, client: "192.0.2.2", target: "/other" }]));
  await new Promise((resolve) => setTimeout(resolve, 50));
  log.write(
    logOf([
      { at: 1790, target: "/late", from: "/" },
      { at: 9000, client: "192.0.2.3", target: "/last" },
    ]),
  );
  expect([await first, await nextTree()]).toEqual(["/ /late -1", "/other"]);
  log.end();
  expect([await nextTree(), await nextTree()]).toEqual(["/last", undefined]);
});

test("a visit closes while the log is quiet, and when the caller gives up", async () => {
  const quiet = follow({ timeout: 0.1, lateness: 0.1 });
  quiet.log.write(logOf([{}]));
  expect(await quiet.nextTree()).toBe("/");
  quiet.log.end();
  expect(await quiet.nextTree()).toBeUndefined();

  const stopped = follow({ signal: AbortSignal.timeout(1000) });
  stopped.log.write(logOf([{}]));
  expect([await stopped.nextTree(), await stopped.nextTree()]).toEqual(["/", undefined]);
});

test("past its memory a live run closes visits early, and says so", async () => {
  const log = logOf(Array.from({ length: 100 }, (_, i) => ({ client: `192.0.2.${i}` })));
  const { sessions, summary } = await run(log, { live: true, spillBytes: 4000 });
  expect(new Set(sessions.map(({ id }) => id)).size).toBe(100);
  expect(summary.warnings).toEqual([expect.stringContaining("--memory")]);
});
