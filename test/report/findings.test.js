import { expect, test } from "vitest";
import { analyse, renderDigest } from "../../src/index.js";
import { findings } from "../../src/report/data/findings/index.js";
import { problemItems } from "../../src/report/data/items.js";
import { plainText } from "../../src/report/words/plain-text.js";
import { visits } from "../support/visits.js";

const HOUR = 3_600_000;
const AD = { campaign: { source: "google", medium: "cpc" } };

const sent = (...targets) => ({
  forms: targets.map((target, at) => ({ node: at + 1, target, status: 302 })),
});

/** The words of the first screen, by topic. */
async function told(groups, options, summary) {
  const analysis = await analyse(groups.flat(), options);
  const found = findings(analysis, problemItems(analysis), summary);
  return Object.fromEntries(found.map(({ topic, words }) => [topic, plainText(words)]));
}

test("phones make no headline where most of their visits are the ads that one has told", async () => {
  const site = (fromAds) => [
    visits(fromAds, "/", { ...AD, device: "mobile" }),
    visits(100, "/", AD),
    visits(80, "/", { device: "mobile" }),
    visits(400, "/"),
    visits(400, "/ /a -1"),
  ];
  expect(Object.keys(await told(site(200))).filter((topic) => topic.includes("lose"))).toEqual([
    "Ads that lose people",
  ]);
  expect((await told(site(40)))["Phones lose people"]).toMatch(
    /^Leaving out those from ads, 100% .* against 50%/,
  );
});

test("visits that leave at once make no headline if they reach goals as often as others", async () => {
  const site = (joins) => [
    visits(400, "/", { source: "social" }),
    visits(joins, "/ /join -1", { source: "social", ...sent("/join") }),
    visits(400, "/"),
    visits(400, "/ /join -1"),
    visits(100, "/ /join -1", sent("/join")),
  ];
  expect(await told(site(50))).not.toHaveProperty(["Visits that leave at once"]);
  expect((await told(site(5)))["Visits that leave at once"]).toContain(
    "Only 1.2% reach a goal, against 11%.",
  );
});

test("the goal is the end of a funnel, and not its steps", async () => {
  const { Goal } = await told([
    visits(150, "/ /item -1"),
    visits(40, "/ /item -1", sent("/add")),
    visits(10, "/ /item /cart -1 -1", sent("/add", "/order")),
  ]);
  expect(Goal).toBe("10 visits (5.0%) sent the form /order, against 50 that sent the form /add.");
});

test("a referring site has its share, and neither a search engine nor the home page is news", async () => {
  const search = visits(70, "/", { referrer: "google.com" });
  expect(await told([search])).toEqual({});
  expect(await told([search, visits(30, "/", { source: "link", referrer: "valley.example" })])).toEqual({
    "Main referring site": "valley.example sent 30% of the visits, and all search engines together 70%.",
  });
});

test("a landing page is told once", async () => {
  const found = await told([visits(300, "/story"), visits(100, "/"), visits(100, "/ /a -1")]);
  expect(Object.values(found).filter((words) => words.includes("/story"))).toHaveLength(1);
});

test("a link that few followed is still broken, and has a place where there is room", async () => {
  const broken = visits(2, "/docs", { errors: [{ node: 0, target: "/old", status: 404 }] });
  expect((await told([visits(200, "/"), broken]))["Broken link"]).toBe(
    "/docs links to /old, which answers 404. 2 visits followed it, and ended there.",
  );
});

test("a page that is merely new is no rise, unless it draws many", async () => {
  const earlier = visits(1000, "/");
  expect(await told([visits(960, "/"), visits(40, "/post")], { earlier })).not.toHaveProperty([
    "Biggest rise",
  ]);
  expect((await told([visits(800, "/"), visits(200, "/post")], { earlier }))["Biggest rise"]).toContain(
    "/post",
  );
});

test("a busy hour in one day's log is a burst only if something brought it", async () => {
  const at = (hour) => ({ start: new Date(Date.UTC(2025, 2, 3) + hour * HOUR).toISOString() });
  const days = (count) =>
    Array.from({ length: 24 * count }, (_, hour) => visits(5, `/${hour % 5}`, at(hour)));
  const crowd = (fields) =>
    [0, 1, 2, 3, 4].flatMap((page) => visits(10, `/${page}`, { ...at(12), ...fields }));
  expect((await analyse([...days(1), crowd()].flat())).bursts ?? []).toEqual([]);
  expect((await told([...days(1), crowd(AD)]))["A burst"]).toContain("from the campaign google/cpc");
  expect((await told([...days(3), crowd()]))["A burst"]).toContain("55 visits, where 5 are usual");
});

test("a single click is set beside the visits that could have made it, and a guessed route says so", async () => {
  const site = [visits(30, "/ /a -1"), visits(70, "/")];
  expect((await told(site))["Main journey"]).toBe("Of 100 visits that opened /, 30 went on to /a.");
  const summary = { lines: 130, bots: 0, edges: 30, inferred: 30 };
  expect((await told(site, {}, summary))["Main journey"]).toContain("the route is a guess");
});

test("a page is no dead end where visits end as often on the others of its type", async () => {
  async function deadEnds(goOn) {
    const lessons = [2, 3, 4].flatMap((id) => [
      ...visits(30 - goOn, `/ /lesson/${id} -1`),
      ...visits(goOn, `/ /lesson/${id} /quiz / -1 -1 -1`),
    ]);
    const problems = problemItems(await analyse([...visits(30, "/ /lesson/1 -1"), ...lessons]));
    return problems.filter(({ kind }) => kind === "dead-end").map(({ about }) => about.tree);
  }
  expect(await deadEnds(1)).toEqual([]);
  expect(await deadEnds(20)).toEqual(["/lesson/1"]);
});

test("the digest keeps a place for a surprising journey, however rare", async () => {
  const journey = (tree, support, surprising) => ({
    pattern: { type: "pattern", tree, size: 3, support, total: 100 },
    record: { tree, support, surprising, expected: 0.2 },
  });
  const journeys = [..."abcd"].map((name) => journey(`/ /${name} /z -1 -1`, 20, false));
  const analysis = { ...(await analyse(["/"])), journeys: [...journeys, journey("/ /p -1 /q -1", 5, true)] };
  expect(renderDigest(analysis)).toContain(
    "5 visits went from / to both /p and /q. Chance would give less than one.",
  );
});
