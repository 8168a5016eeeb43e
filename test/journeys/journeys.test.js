// @slow
import { describe, expect, test } from "vitest";
import { countOccurrences, match, toForest } from "../../src/index.js";
import { journeys } from "../../src/journeys/journeys.js";
import { Locator } from "../../src/journeys/locator.js";
import { choosePatterns } from "../../src/journeys/patterns.js";
import { foldRepeats } from "../../src/journeys/shapes.js";
import { childLists, formatTree, parseTree } from "../../src/records/tree.js";
import { seededRandom } from "../support/random.js";
import { plantedVisits } from "./planted.js";

const times = (count, item) => new Array(count).fill(item);

/** Tries every way to place the pattern, in which `*` stands for any characters. */
function holds(text, patternText) {
  const [tree, pattern] = [parseTree(text), parseTree(patternText)];
  const [below, wanted] = [childLists(tree), childLists(pattern)];
  const fits = (node, image) =>
    new RegExp(`^${pattern.labels[node].replaceAll("*", ".*")}$`).test(tree.labels[image]) &&
    place(wanted[node], below[image]);
  const place = ([first, ...rest], free) =>
    first === undefined ||
    free.some(
      (image) =>
        fits(first, image) &&
        place(
          rest,
          free.filter((other) => other !== image),
        ),
    );
  return tree.labels.some((_, image) => fits(0, image));
}

const PAGES = [
  "/",
  "/cart",
  "/item/new",
  ...[1, 2, 3, 4].flatMap((id) => [`/item/${id}`, `/item/${id}/reviews`]),
];

function randomTree(random, labels, most) {
  const tree = { labels: [random.pick(labels)], parents: [-1] };
  for (let size = random.between(1, most); tree.labels.length < size; ) {
    let parent = tree.labels.length - 1;
    while (parent > 0 && random.chance(0.5)) parent = tree.parents[parent];
    tree.labels.push(random.pick(labels));
    tree.parents.push(parent);
  }
  return formatTree(tree);
}

describe("against brute force", () => {
  test("every journey has its exact support, which match gives too", async () => {
    let typed = 0;
    for (let seed = 1; seed <= 12; seed++) {
      const random = seededRandom(seed);
      const trees = Array.from({ length: 150 }, () => randomTree(random, PAGES, 8));
      for (const { tree, support } of await journeys(trees)) {
        const holders = trees.filter((text) => holds(text, tree));
        const matched = [];
        for await (const text of match(trees, tree)) matched.push(text);
        expect([support, matched], `seed ${seed}: ${tree}`).toEqual([holders.length, holders]);
        if (tree.includes("*")) typed++;
      }
    }
    expect(typed).toBeGreaterThan(12);
  });

  test("types that overlap each other and pages are matched and located exactly", async () => {
    const random = seededRandom(1);
    const trees = Array.from({ length: 60 }, () => randomTree(random, PAGES, 10));
    const forest = await toForest(trees);
    const locator = new Locator(forest);
    for (let round = 0; round < 200; round++) {
      const text = randomTree(random, ["/*", "/item/*", "/item/*/reviews", "/item/1", "/"], 5);
      const pattern = parseTree(text);
      const holders = [...locator.holders(pattern)];
      expect(holders, text).toEqual([...trees.keys()].filter((visit) => holds(trees[visit], text)));
      for (const images of holders.map(locator.finder(pattern))) {
        expect(new Set(images).size).toBe(pattern.labels.length);
        expect(images.slice(1).map((image) => forest.parent[image])).toEqual(
          pattern.parents.slice(1).map((node) => images[node]),
        );
      }
    }
  });

  test("a label with a * that the visits have is a group, and fits no page", async () => {
    const trees = ["/ /user/login -1", "/ /user/* -1"];
    expect((await countOccurrences(trees, "/ /user/* -1")).support).toBe(1);
    const matched = [];
    for await (const text of match(trees, "/ /user/* -1")) matched.push(text);
    expect(matched).toEqual(["/ /user/* -1"]);
  });
});

describe("among independent clicks", { timeout: 60_000 }, () => {
  test.each([1, 2, 3])(
    "six planted journeys are found, once each, and nothing else surprises (seed %i)",
    async (seed) => {
      const planted = plantedVisits(seed);
      const found = (await journeys(planted.trees)).filter(({ surprising }) => surprising);
      expect(found.map(({ tree }) => tree).sort()).toEqual(planted.journeys.sort());
    },
  );

  test.each([1, 2, 3])(
    "with none planted, none surprises and `expected` is right (seed %i)",
    async (seed) => {
      const found = await journeys(plantedVisits(seed, { planted: 0 }).trees);
      expect(found).toHaveLength(12);
      for (const { support, expected, surprising } of found) {
        expect(surprising).toBe(false);
        expect(Math.abs(support - expected)).toBeLessThan(4 * Math.sqrt(expected) + 0.05 * expected);
      }
    },
  );
});

test.each([1, 30])("pupils who skip about %i of a hundred lessons take one journey", async (skip) => {
  const random = seededRandom(skip);
  const lessons = () =>
    times(100, 0).flatMap((_, at) => (random.chance(skip / 100) ? [] : `/course/lesson-${at} -1`));
  const found = await journeys([
    ...times(200, 0).map(() => `/course ${lessons().join(" ")}`),
    ...times(200, "/course"),
  ]);
  expect(found).toHaveLength(1);
  const { tree, copies } = foldRepeats(parseTree(found[0].tree));
  expect(tree.labels).toEqual(["/course", "/course/lesson-*"]);
  expect(copies[1]).toBeGreaterThan(85 - skip);
  expect(found[0].support).toBeGreaterThan(160);
});

test("a route through people's own pages is one journey, with who takes it, how long and how it ends", async () => {
  const pupils = times(40, 0).map((_, at) => ({
    type: "session",
    tree: `/ /login /users/${at} /courses -1 -1${at < 10 ? " /help -1" : ""} -1`,
    times: [0, 10, 30, 50 + at, ...(at < 10 ? [200] : [])],
    source: "direct",
    device: "desktop",
    campaign: { medium: "email", name: "term" },
    forms: [{ node: 1, target: "/login", status: 302 }],
  }));
  const others = times(200, { type: "session", tree: "/", source: "search", device: "desktop" });
  const [journey] = await journeys([...pupils, ...others]);
  expect(journey).toMatchObject({
    tree: "/ /login /users/* /courses -1 -1 -1",
    support: 40,
    total: 240,
    expected: 40,
    surprising: false,
    reach: [240, 40, 40, 40],
    seconds: 69,
    sources: [{ value: "email", visits: 40, differs: "more" }],
    campaigns: [{ value: "term", visits: 40 }],
    endings: [
      { page: "/courses", visits: 30 },
      { page: "/help", visits: 10 },
    ],
    exits: 30,
    forms: [{ target: "/login", visits: 40 }],
  });
  expect(journey.devices).toEqual([{ value: "desktop", visits: 40, overall: 1 }]);
  expect(await journeys([...pupils, ...others], { types: false })).not.toContainEqual(journey);
});

test("the habits of all browsing are no surprise, or one for each page", async () => {
  // Most of those on /b came from /, and do not go back. All the others go there.
  const unseen = [...times(300, "/ /b -1"), ...times(60, "/a /b / -1 -1"), ...times(300, "/a")];
  expect((await journeys(unseen)).filter(({ surprising }) => surprising)).toEqual([]);

  const random = seededRandom(1);
  const anyFour = () =>
    random
      .shuffled([..."abcdefgh"])
      .slice(0, 4)
      .map((page) => `/${page} -1`)
      .join(" ");
  const browsing = [...times(600, 0).map(() => `/ ${anyFour()}`), ...times(6000, "/")];
  expect((await journeys(browsing)).filter(({ surprising }) => surprising)).toHaveLength(1);
});

test("single clicks are listed only where there are too few journeys", async () => {
  const clicks = [
    ...times(30, "/ /a -1"),
    ...times(20, "/ /b -1"),
    ...times(20, "/c / -1"),
    ...times(50, "/"),
  ];
  expect((await journeys(clicks)).map(({ tree }) => tree)).toEqual(["/ /a -1", "/ /b -1"]);
  const routes = [..."pqr"].flatMap((name) => times(20, `/${name} /${name}x /${name}y -1 -1`));
  expect((await journeys([...clicks, ...routes])).map(({ size }) => size)).toEqual([3, 3, 3]);
  expect(await journeys([])).toEqual([]);
  expect(await journeys(["/"])).toEqual([]);
});

test("a single click of a few visits is left out beside what more do", async () => {
  const trees = [...times(60, "/ /a -1"), ...times(4, "/x /y -1"), ...times(100, "/")];
  expect((await journeys(trees)).map(({ tree }) => tree)).toEqual(["/ /a -1"]);
  expect((await journeys(trees, { minSupport: 2 })).map(({ tree }) => tree)).toContain("/x /y -1");
});

test("the orders in which a few go through a menu are no journeys, and a rare way to another page is", async () => {
  const random = seededRandom(1);
  const tour = () => `${random.shuffled(["/a", "/b", "/c", "/d"]).slice(0, 3).join(" ")} -1 -1`;
  const found = await journeys([
    ...times(100, "/ /a /b /c /d -1 -1 -1 -1"),
    ...times(300, 0).map(tour),
    ...times(15, "/ /jobs /apply -1 -1"),
    ...times(15, "/news /story / -1 -1"),
    ...times(15, "/help /faq /ask -1 -1"),
  ]);
  const common = found.filter(({ support, surprising }) => support < 25 && !surprising);
  expect(common.map(({ tree }) => tree).sort()).toEqual(["/ /jobs /apply -1 -1", "/help /faq /ask -1 -1"]);
});

test("a walk through thousands of pages of one type gives an answer", async () => {
  const walk =
    times(3000, 0)
      .map((_, at) => `/d/${at}`)
      .join(" ") + " -1".repeat(2999);
  const found = await journeys(times(6, walk));
  expect(found[0].support).toBe(6);
  for (const { tree, size } of found) if (tree.includes("*")) expect(size).toBeLessThan(10);
});

test("pages of a menu stay apart, however alike they are spelt", async () => {
  const tour = times(100, "/ /p/1 /p/2 /p/3 -1 -1 -1");
  const found = await journeys([
    ...tour,
    ...[1, 2, 3].flatMap((page) => times(60, `/ /p/${page} /contact -1 -1`)),
  ]);
  expect(found.map(({ tree }) => tree)).toContain(tour[0]);
  expect(found.filter(({ tree }) => tree.includes("*"))).toEqual([]);
});

test("of mined patterns, one selection of a list's pages stands for all", async () => {
  const fan = (from, count) =>
    `/ ${times(count, 0)
      .map((_, at) => `/lesson/${from + at} -1`)
      .join(" ")}`;
  const mined = [0, 5, 10].map((from) => ({ tree: parseTree(fan(from, 5)), support: 20 }));
  expect(choosePatterns(mined, 12, await toForest(times(20, fan(0, 15))))).toEqual([mined[0]]);
});

test("of mined patterns, a route is chosen and its slices are not, with the visits or without", async () => {
  const mined = ["a b -1", "b c -1", "a b c -1 -1", "x y -1"].map((text) => ({
    tree: parseTree(text),
    support: 20,
  }));
  const visits = await toForest([...times(20, "a b c -1 -1"), ...times(20, "x y -1")]);
  for (const given of [visits, undefined])
    expect(choosePatterns(mined, 12, given)).toEqual([mined[2], mined[3]]);
});
