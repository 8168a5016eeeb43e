import { join } from "node:path";
import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import * as library from "../../src/index.js";
import { scratchFolder } from "../support/cli.js";

const { exportTables, ingest, match, mine, mineGraphs, parseTree, rules, siteGraph, suggest, toForest } =
  library;

const TREES = ["/ /a -1 /b -1", "/ /a -1 /b -1", "/ /a /c -1 -1", "/ /b -1"];
const line = (second, page, referrer) =>
  `192.0.2.1 - - [05/Mar/2024:10:00:${second} +0000] "GET ${page} HTTP/1.1" 200 5 "${referrer}" "Mozilla/5.0 Firefox/120.0"\n`;
const log = () => ({ name: "log", data: line(10, "/", "-") + line(50, "/a", "http://example.com/") });

async function all(stream) {
  const items = [];
  for await (const item of await stream) items.push(item);
  return items;
}

const FORMS = {
  "parsed trees": () => TREES.map(parseTree),
  records: () => TREES.map((tree) => ({ type: "session", tree })),
  "a forest that is not awaited": () => toForest(TREES),
  "a stream": () => match(TREES, "/"),
  "a graph source": () => library.readGraphSource({ name: "trees", data: TREES.join("\n") }),
  examples: () => library.readExamples({ name: "trees", data: TREES.join("\n") }),
};

const TAKERS = {
  mine: (trees) => all(mine(trees, { minSupport: 2 })),
  mineGraphs: (trees) => all(mineGraphs(trees, { minSupport: 2 })),
  match: async (trees) => (await all(match(trees, "/ /b -1"))).length,
  countOccurrences: (trees) => library.countOccurrences(trees, "/ /b -1"),
  journeys: (trees) => library.journeys(trees),
  siteGraph: async (trees) => (await siteGraph(trees)).steps,
  suggest: async (trees) => (await suggest(trees)).summary,
  diff: async (trees) => (await library.diff(trees, TREES)).differences,
  analyse: async (trees) => (await library.analyse(trees)).patterns,
};

describe.each(Object.keys(TAKERS))("%s takes", (taker) => {
  test.each(Object.keys(FORMS))("%s as it takes strings", async (form) => {
    expect(await TAKERS[taker](FORMS[form]())).toEqual(await TAKERS[taker](TREES));
  });

  test("no name of a file, and says what does", () =>
    expect(TAKERS[taker]("file")).rejects.toThrow(/readForest/));
});

test("a pattern may be a parsed tree or a record", async () => {
  const [pattern] = await mine(TREES, { minSupport: 2, minSize: 3 });
  for (const form of [pattern, parseTree(pattern.tree)])
    expect(await all(match(TREES, form))).toEqual(TREES.slice(0, 2));
});

test("rules takes a run of either miner, and no name of a file", async () => {
  expect(await all(rules(mine(TREES, { minSupport: 2 })))).not.toEqual([]);
  expect(await all(rules(mineGraphs(TREES, { minSupport: 2 })))).not.toEqual([]);
  await expect(all(rules("file"))).rejects.toThrow(/readRecords/);
});

test("exportTables takes a result that holds lists", async () => {
  const tables = await exportTables(siteGraph(TREES), join(scratchFolder(), "tables"));
  expect(tables.find(({ table }) => table === "site_pages").rows).toBe(4);
});

test("a result prints and serialises as its patterns", async () => {
  for (const result of [await mine(TREES, { minSupport: 2 }), await mineGraphs(TREES, { minSupport: 2 })]) {
    expect(JSON.stringify(result)).toBe(JSON.stringify([...result]));
    expect(inspect(result)).toBe(inspect([...result]));
  }
});

test("a time is seconds, or text with a unit", async () => {
  const visits = async (timeout) => (await all(ingest(log(), { timeout }))).length;
  expect(await Promise.all([30, "30s", "30m"].map(visits))).toEqual([2, 2, 1]);
});

test("a documented option is honoured, and an unknown one draws a warning", async () => {
  expect([...(await mineGraphs(TREES, { minSupport: 2, undirected: true }))][0].directed).toBe(false);
  const warnings = [];
  await suggest(TREES, { undirected: true, minSuport: 2, onWarning: (warning) => warnings.push(warning) });
  expect(warnings.filter((warning) => warning.includes("no option"))).toEqual([
    expect.stringMatching(/"minSuport".*minSupport/),
  ]);
});

test("an error names options, and not flags", async () => {
  const error = await mine(TREES, { minSupport: 1, maxPatterns: 2 })
    .then(all)
    .catch((thrown) => thrown);
  expect(error.message).toContain("`minSupport`");
  expect(error.message).not.toContain("--");
});
