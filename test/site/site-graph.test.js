import { expect, test } from "vitest";
import { formatSiteDot, formatSiteGraphml, landmarks, readGraphSource, siteGraph } from "../../src/index.js";
import { mineGraphs } from "../../src/motifs/index.js";
import { sectionOf } from "../../src/site/section-of.js";
import { listed } from "../graphs/naive.js";

const VISITS = ["/ /a -1 /b /a /b -1 -1 -1", "/ /a -1 /b -1", "/a"];
const pattern = (tree, support) => ({ type: "pattern", tree, support });

test("a back-out is a wrong turn only if the page was left unread, and parts add up to the whole", async () => {
  const visits = [1, 4, 10, 11, 90].map((seconds) => ({
    type: "session",
    tree: "/ /a -1 /b -1",
    times: [0, 20, 20 + seconds],
  }));
  const whole = await siteGraph(visits);
  expect(whole.pages.find(({ page }) => page === "/a")).toMatchObject({ backOuts: 5, wrongTurns: 2 });
  expect(landmarks(whole).wrongTurns.map(({ page }) => page)).toEqual(["/a"]);
  const parts = [await siteGraph(visits.slice(0, 2)), await siteGraph(visits.slice(2))];
  expect(await siteGraph(parts.flatMap(({ pages, steps }) => [...pages, ...steps]))).toEqual(whole);
  expect((await siteGraph(visits.map(({ tree }) => tree))).pages[1]).not.toHaveProperty("wrongTurns");
});

test("journeys become a graph each, labelled by page type", async () => {
  const journeys = [1, 2, 3].map((n) => ({ type: "journey", tree: `/ /item/${n} /cart -1 -1`, support: 9 }));
  const found = [...(await mineGraphs(journeys, { closed: true }))];
  expect(found.map(({ vertices, support }) => [vertices.toSorted(), support])).toEqual([
    [["/", "/cart", "/item/*"], 3],
  ]);
});

test("a page counts its visits, entries, exits and back-outs, and a step its visits", async () => {
  const { pages, steps } = await siteGraph([...VISITS, "/b /a /b /a -1 -1 -1"]);
  expect(pages).toEqual([
    { type: "page", page: "/a", section: "a", visits: 4, entries: 1, exits: 2, backOuts: 2 },
    { type: "page", page: "/b", section: "b", visits: 3, entries: 1, exits: 2, backOuts: 0 },
    { type: "page", page: "/", section: "/", visits: 2, entries: 2, exits: 0, backOuts: 0 },
  ]);
  expect(steps.map(({ from, to, count }) => `${from} ${to} ${count}`)).toEqual([
    "/ /a 2",
    "/ /b 2",
    "/a /b 2",
    "/b /a 2",
  ]);
});

test("from tree patterns a count is the highest support, and entries and exits are unknown", async () => {
  expect(
    await siteGraph([pattern("/ /a -1 /b -1", 5), pattern("/ /a -1", 9), pattern("/", 20)], { minVisits: 6 }),
  ).toEqual({
    pages: [
      { type: "page", page: "/", section: "/", visits: 20 },
      { type: "page", page: "/a", section: "a", visits: 9 },
    ],
    steps: [{ type: "step", from: "/", to: "/a", count: 9 }],
  });
});

test("the records of several site graphs add up to the site graph of all their visits", async () => {
  const days = await Promise.all(VISITS.map((visit) => siteGraph([visit])));
  expect(await siteGraph(days.flatMap(({ pages, steps }) => [...steps, ...pages]))).toEqual(
    await siteGraph(VISITS),
  );
});

test.each([
  ["/", "/"],
  ["/about", "about"],
  ["/blog/2024/post", "blog"],
  ["/search?q=a/b", "search"],
  ["/?p=12", "/"],
  ["example.com/blog/post", "example.com/blog"],
  ["http://example.com/blog/post", "example.com/blog"],
  ["4711", "4711"],
])("the section of %s is %s", (page, section) => {
  expect(sectionOf(page)).toBe(section);
});

test("nodes of one page are merged in a visit's graph, so a loop shows", async () => {
  const visit = "/a /b /a -1 -1";
  expect(listed(await mineGraphs([visit, visit], { maximal: true }))).toEqual(["/a,/b 0,1,1 1,0,1: 2"]);
  expect(listed(await mineGraphs([visit, visit], { directed: false }))).toEqual(["/a,/b 0,1,1: 2"]);
});

test("vertices are labelled by section, by page or by group", async () => {
  const visits = ["/shop/a /docs/a -1", "/shop/b /docs/b -1"];
  const labels = async (options) =>
    Array.from(await mineGraphs(visits, options), ({ vertices }) => vertices.sort());
  expect(await labels({})).toEqual([]);
  expect(await labels({ label: "section" })).toEqual([["docs", "shop"]]);
  expect(await labels({ algorithm: "fpminer" })).toEqual([["docs", "shop"]]);
  expect(await labels({ algorithm: "fpminer", label: "page" })).toEqual([]);
  expect(await labels({ algorithm: "fpminer", group: ["/docs/*"] })).toEqual([["/docs/*", "shop"]]);
});

test("landmarks rank a well-attested share above a perfect one from two visits", async () => {
  const visits = [
    ...Array(2).fill("/ /rare -1"),
    ...Array(95).fill("/ /oops -1 /end -1"),
    ...Array(5).fill("/end / /oops -1 -1"),
  ];
  const { hubs, deadEnds, backOuts } = landmarks(await siteGraph(visits));
  expect([hubs, deadEnds, backOuts].map((list) => list.map(({ page }) => page))).toEqual([
    ["/"],
    ["/end", "/rare"],
    ["/oops"],
  ]);
  expect(hubs[0]).toMatchObject({ leadsTo: 3, stepsOut: 197, reachedFrom: 1, stepsIn: 5 });
});

test("a page's name stays text in DOT and GraphML", async () => {
  const site = await siteGraph(['/ /"<b>&\\\x01 -1']);
  expect(formatSiteDot(site)).toContain(String.raw`1 [label="/\"<b>&\\%01", section=`);
  expect(formatSiteDot(site)).toContain("0 -> 1 [label=1, count=1,");
  expect(formatSiteGraphml(site)).toContain('<node id="n1"><data key="label">/"&#60;b&#62;&#38;\\%01</data>');
  expect(formatSiteGraphml(site)).toContain(
    '<edge source="n0" target="n1"><data key="weight">1</data></edge>',
  );
});

test.each([
  ["", "sessions"],
  ['{"type":"summary"}\n{"type":"session","tree":"/"}', "sessions"],
  ['{"type":"pattern","tree":"/","support":2}', "patterns"],
  ['{"type":"step","from":"/","to":"/a","count":2}', "site"],
  ['{"type":"graph","vertices":["a"],"edges":[]}', "graphs"],
  ["1 1 3 5 6 -1\r\n", "sessions"],
  ["v e -1\nt\ne v -1 u -1", "sessions"],
  ["% Subdue\n\nv 1 a", "graphs"],
  ["v 1 -1\nv 2 a\ne 1 2", "graphs"],
  ["t # -1", "sessions"],
  ["t\nv 0 a", "graphs"],
  ["XP\nv 1 a", "graphs"],
])("%j is recognised as %s", async (data, kind) => {
  expect((await readGraphSource({ name: "input", data })).kind).toBe(kind);
});

test("what goes unused is counted in a warning", async () => {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  await siteGraph(["/", pattern("/", 2)], { onWarning });
  await siteGraph([{ type: "rule" }], { onWarning });
  expect(warnings).toEqual([
    "The input holds sessions, so 1 tree pattern went unused.",
    "The input holds 1 record, but no sessions, tree patterns or graphs.",
  ]);
});
