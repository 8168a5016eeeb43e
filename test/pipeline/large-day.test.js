import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { expect, test, vi } from "vitest";
import { match } from "../../dist/index.js";
import { inProcess, localRun, threeServers } from "./cluster/support.js";
import { Site } from "./support.js";

const limit = vi.hoisted(() => ({ visits: 100_000 }));
vi.mock("../../dist/pipeline/reports/plan.js", async (original) => ({
  ...(await original()),
  get MOST_ANALYSED() {
    return limit.visits;
  },
}));

const DAY = "2025-03-03";
const EXACT = [
  "sessions",
  "session_steps",
  "patterns",
  "session_patterns",
  "site_pages",
  "site_edges",
  "rules",
];

test("a day that is analysed from a sample has the same tables of counts, and exact journeys", async () => {
  const settings = { site: undefined, tables: undefined, mine: { top: 10 } };
  const site = threeServers(settings, { days: 1, visitsPerDay: 400 });
  const whole = await localRun(site);
  limit.visits = 150;
  const sampled = await localRun(site);
  await site.run(inProcess(3));
  limit.visits = 100_000;

  expect(site.outcome()).toEqual(sampled.outcome);
  for (const table of EXACT)
    expect(sampled.outcome[`${DAY}/${table}.csv`], table).toBe(whole.outcome[`${DAY}/${table}.csv`]);
  const { visits, views, singlePage } = whole.site.state().days[DAY].figures;
  expect(site.state().days[DAY].figures).toMatchObject({ visits, views, singlePage });
  const trees = site.sessions(DAY).map(({ tree }) => tree);
  const journeys = readFileSync(site.path("reports", DAY, "journeys.csv"), "utf8")
    .trim()
    .split("\n")
    .slice(1);
  expect(journeys.length).toBeGreaterThan(1);
  for (const [, , tree, , , , support, total] of journeys.map((line) => line.split(",")))
    expect([Number(support), Number(total)]).toEqual([
      (await Readable.from(match(trees, tree)).toArray()).length,
      visits,
    ]);
});

test("visits that change their address, begin alike or begin after midnight are the same in any number of parts", async () => {
  const requests = Array.from({ length: 30 }, (_, visitor) => {
    // The last ones go on past midnight.
    const at = 13 * 3600 + 122 * visitor;
    const [page, from] = [`/item/${visitor}`, (path) => `https://example.com${path}`];
    return [
      { at, client: `10.1.${visitor}.1`, target: "/" },
      { at, client: `10.2.${visitor}.1`, target: "/" },
      { at: at + 30, client: `10.1.${visitor}.1`, target: page, referrer: from("/") },
      { at: at + 60, client: `10.3.${visitor}.1`, target: "/cart", referrer: from(page) },
      { at: at + 500, client: `10.2.${visitor}.1`, target: "/new", referrer: "https://www.google.com/" },
    ];
  }).flat();
  const site = new Site().append("a.log", requests);
  const local = await localRun(site);
  await site.run(inProcess(7));
  expect(site.outcome()).toEqual(local.outcome);
  const sessions = site.days().flatMap((day) => site.sessions(day));
  const trees = sessions.map(({ tree }) => tree.replace(/\d+ \/cart/, "N /cart"));
  const count = (tree) => trees.filter((each) => each === tree).length;
  expect(["/ /item/N /cart -1 -1", "/", "/new"].map(count)).toEqual([30, 30, 30]);
  expect(new Set(sessions.map(({ session_id }) => session_id)).size).toBe(90);
  const summaries = Object.values(site.state().days).map(({ built }) => built.summary);
  expect(summaries.map(({ sessions, pageViews }) => [sessions, pageViews])).toEqual([
    [86, 146],
    [4, 4],
  ]);
});

test("threads give the bytes of one, also for a log that they divide", async () => {
  const padding = `?${"x".repeat(1200)}`;
  const requests = Array.from({ length: 7200 }, (_, at) => ({
    at: 10 * at,
    client: `10.0.${at % 7}.${Math.floor(at / 40)}`,
    target: `/${at % 5}${padding}`,
    from: at % 3 ? `/${(at + 3) % 5}` : undefined,
  }));
  const sites = [1, 2].map((threads) =>
    new Site({ threads, ingest: { learn: false } }).append("a.log", requests),
  );
  for (const site of sites) await site.run();
  expect(sites.map((site) => site.state().days["2024-03-05"].events.length)).toEqual([1, 2]);
  expect(sites[1].sessions("2024-03-05").length).toBeGreaterThan(500);
  expect(sites[1].outcome()).toEqual(sites[0].outcome());
});
