// @slow
import { beforeAll, describe, expect, test } from "vitest";
import { evenSample } from "../../src/analysis/even-sample.js";
import { analyse, countOccurrences, mine, parseTree } from "../../src/index.js";
import { schoolVisits } from "../report/school.js";
import { sampleRecords } from "../report/support.js";
import { PLANTED } from "../sample-site/index.js";

let records;
let sessions;
let analysis;
beforeAll(async () => {
  records = await sampleRecords();
  sessions = records.filter(({ type }) => type === "session");
  analysis = await analyse(records);
});

const SMALL = ["/ /a -1 /b -1", "/ /a -1 /b -1", "/ /a -1"];

test("from sessions it works out every stage, and finds what the sample site plants", async () => {
  expect(analysis.patterns).toEqual([...(await mine(sessions))]);
  expect(analysis.differences.map(({ tree }) => tree)).toEqual([PLANTED.change.tree]);
  const { from, to } = PLANTED.missingLink;
  expect(analysis.suggestions).toContainEqual(expect.objectContaining({ kind: "link", from, to }));
  expect(new Set(analysis.rules.map(({ kind }) => kind))).toEqual(new Set(["tree", "graph"]));
  expect(analysis.traffic).toMatchObject({ visits: sessions.length, views: analysis.summary.pageViews });
  expect(analysis.notes).toEqual([]);
});

test("a journey counts the visits that reach each of its pages", async () => {
  const { pattern, reach } = analysis.journeys.find((each) => each.pattern.tree.includes("/checkout"));
  const { labels, parents } = parseTree(pattern.tree);
  const pathTo = (node, below = "") =>
    node === 0 ? labels[0] + below : pathTo(parents[node], ` ${labels[node]}${below} -1`);
  for (const node of labels.keys())
    expect(reach[node]).toBe((await countOccurrences(sessions, pathTo(node))).support);
});

test("flows follow the last branch of each visit, and lose none", () => {
  const ways = sessions.map(({ tree }) => {
    const way = [];
    for (const token of tree.replace(/( -1)+$/, "").split(" ")) token === "-1" ? way.pop() : way.push(token);
    return way;
  });
  const { flows } = analysis;
  const placeOf = (way, depth) =>
    way.length <= depth
      ? -1
      : flows[depth].findIndex(({ page }) => page === way[depth] || page === undefined);
  expect(flows).toHaveLength(4);
  for (const [depth, stops] of flows.entries()) {
    for (const [place, { visits, ended, onward }] of stops.entries()) {
      const here = ways.filter((way) => placeOf(way, depth) === place);
      expect([visits, ended]).toEqual([here.length, here.filter((way) => way.length === depth + 1).length]);
      expect(onward).toEqual(
        onward.map((_, next) => here.filter((way) => placeOf(way, depth + 1) === next).length),
      );
    }
  }
});

test("records that are given are used, and not made again", async () => {
  const kinds = ["patterns", "subgraphs", "rules", "suggestions", "differences"];
  const given = Object.fromEntries(kinds.map((kind) => [kind, analysis[kind].slice(-1)]));
  const again = await analyse([...sessions, ...Object.values(given).flat(), analysis.rules[0]]);
  expect(again).toMatchObject({ ...given, rules: [analysis.rules[0], ...given.rules] });
});

test("patterns alone give rules and a site graph, but no traffic", async () => {
  const { total, traffic, rules, steps } = await analyse(analysis.patterns);
  expect([total, traffic]).toEqual([sessions.length, undefined]);
  const treeRules = (all) => all.filter(({ kind }) => kind === "tree");
  expect(treeRules(rules)).toEqual(treeRules(analysis.rules));
  expect(steps[0]).toEqual(analysis.steps[0]);
});

test("each stage takes its own options", async () => {
  const { patterns, subgraphs, rules } = await analyse(SMALL, {
    mine: { minSupport: 1, maxSize: 2 },
    graph: { algorithm: "gspan", minSupport: 3 },
    rules: { minConfidence: 1 },
  });
  expect(patterns).toHaveLength(5);
  expect(subgraphs).toMatchObject([{ measure: "graphs", support: 3 }]);
  expect(new Set(rules.map(({ confidence }) => confidence))).toEqual(new Set([1]));
});

describe("a stage that cannot finish", () => {
  const star = `/ ${Array.from({ length: 40 }, (_, at) => `/${at} -1`).join(" ")}`;

  test("leaves a note if it passes a default limit, and the others go on", async () => {
    const { notes, pages } = await analyse([star, star], { mine: { minSupport: 2 } });
    expect(notes).toContainEqual({
      stage: "mine",
      skipped: true,
      message: expect.stringContaining("250,000"),
    });
    expect(pages).toHaveLength(41);
  });

  test("leaves a note if its input will not do", async () => {
    const { notes, journeys } = await analyse(SMALL, { mine: { maximal: true } });
    expect(notes).toMatchObject([{ stage: "rules", skipped: true }]);
    expect(journeys).toHaveLength(1);
  });

  test("is an error if the caller set the limit, or a wrong option", async () => {
    await expect(analyse(SMALL, { mine: { minSupport: 1, maxPatterns: 2 } })).rejects.toMatchObject({
      kind: "limit",
    });
    for (const options of [{ rules: { minConfidence: 2 } }, { suggest: { top: 0 } }, { timezone: "Mars" }])
      await expect(analyse(SMALL, options)).rejects.toMatchObject({ kind: "usage" });
  });
});

test("the findings of a sample count for the whole, and its shares stay as they are", async () => {
  const visits = schoolVisits(1500);
  const own = await analyse(visits, { shownOnly: true });
  const scaled = await analyse(visits, {
    shownOnly: true,
    whole: { visits: 15_000, views: 9, singlePage: 8 },
  });
  expect(scaled).toMatchObject({ total: 15_000, traffic: { visits: 15_000, views: 9, singlePage: 8 } });
  const [{ support, total, splits }] = own.outcomes;
  expect(scaled.outcomes[0]).toMatchObject({ support: 10 * support, total: 10 * total });
  expect(scaled.outcomes[0].splits[0]).toMatchObject({
    count: 10 * splits[0].count,
    adjustedP: splits[0].adjustedP,
  });
  expect(scaled.journeys[0].record).toMatchObject({
    support: 10 * own.journeys[0].record.support,
    size: own.journeys[0].record.size,
  });
});

test("a sample has its size, and is spread over the whole", () => {
  expect(evenSample([...Array(1000).keys()], 7)).toEqual([0, 143, 286, 429, 572, 715, 858]);
});

test("a malformed record is refused with its place, and an unknown one is counted", async () => {
  await expect(analyse(["/", { type: "pattern", tree: "/", total: 3 }])).rejects.toThrow(
    /records:2: the "support"/,
  );
  expect((await analyse(["/", { type: "other" }])).notes).toMatchObject([{ stage: "read" }]);
});
