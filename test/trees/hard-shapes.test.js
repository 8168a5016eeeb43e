import { describe, expect, test } from "vitest";
import { mine } from "../../dist/index.js";
import { seededRandom } from "../support/random.js";
import { bruteForceMine, comparable } from "./brute-force.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const node = (label, children = []) => [label, ...children.map((child) => `${child} -1`)].join(" ");
const run = (label, length, children = []) =>
  `${`${label} `.repeat(length - 1)}${node(label, children)}${" -1".repeat(length - 1)}`;
const mined = async (trees, options) => comparable([...(await mine(trees, options))]);

/** The level-wise miner filters all frequent patterns, so it shares none of the closed search's rules. */
async function expectSameAsApriori(trees, minSupport) {
  for (const keep of ["closed", "maximal"]) {
    const options = { minSupport, [keep]: true };
    expect(await mined(trees, options), `${trees.join(" | ")} at ${minSupport}`).toEqual(
      await mined(trees, { ...options, algorithm: "apriori" }),
    );
  }
}

/** Visits to one index of like siblings, each of which leaves out a few nodes. */
function nearlyAlike(random, members, visits) {
  const some = (parts) => parts.filter(() => random.between(0, 7) > 0);
  const thinned = ([label, ...children]) => node(label, some(children).map(thinned));
  return times(visits, () => node("c", some(members).map(thinned)));
}

const MEMBERS = {
  "with pages of their own": (random, own) =>
    random.pick([["l", [own]], ["l", ["a"], [own]], ["l", ["m", [own]]], ["l"], ["l", ["a"], ["m"]]]),
  "of a few unrelated kinds": (random) => [
    "l",
    ...random.pick([[["a"]], [["b"]], [["a"], ["b"]], [["c"]], [["c", ["a"]]], [["d"], ["e"]], []]),
  ],
  "that hold one another": (random) => ["l", ...[["a"], ["b"], ["b"]].slice(0, random.between(0, 3))],
};

describe.each(Object.entries(MEMBERS))("like siblings %s", (_, member) => {
  test("give the closed and maximal patterns of the level-wise miner", async () => {
    const random = seededRandom(1);
    for (let round = 0; round < 40; round++) {
      const members = times(6, (index) => member(random, `${"bz"[index % 2]}${index}`));
      await expectSameAsApriori(nearlyAlike(random, members, random.between(2, 4)), 2);
    }
  });

  test("give the closed patterns of brute force", async () => {
    const random = seededRandom(2);
    for (let round = 0; round < 10; round++) {
      const trees = nearlyAlike(
        random,
        times(5, (index) => member(random, `q${index}`)),
        3,
      );
      expect(await mined(trees, { minSupport: 2, closed: true }), trees.join(" | ")).toEqual(
        comparable(bruteForceMine(trees, { minSupport: 2, keep: "closed" })),
      );
    }
  });
});

test("300 lessons with two pages each give what each set of pupils has in common", async () => {
  const lessons = (skipped) =>
    times(300, (index) => index)
      .filter((index) => !skipped.includes(index % 50))
      .map((index) => node("l", [`q${index}`, `v${index}`]));
  const trees = [[0], [1], [2]].map((skipped) => node("c", lessons(skipped)));
  const patterns = [...(await mine(trees, { minSupport: 2, closed: true }))];
  // The lessons that only the others took still match each other as bare pages.
  expect(patterns.map(({ support, size }) => [support, size]).sort()).toEqual([
    ...times(3, () => [2, 1 + 3 * 288 + 6]),
    [3, 1 + 3 * 282 + 12],
  ]);
});

test("lessons with a page of their own and a menu give the patterns of the level-wise miner", async () => {
  const random = seededRandom(7);
  const lessons = [
    ["l", ["b"], ["m"], ["n"]],
    ["l", ["m"], ["n"], ["z"]],
    ["l", ["m"], ["n"]],
    ["l", ["m"], ["y"]],
    ["l", ["m"]],
    ["l"],
  ];
  for (let round = 0; round < 20; round++)
    await expectSameAsApriori(nearlyAlike(random, lessons, random.between(2, 3)), 2);
});

test("100 lessons, each with its quiz and the same menu, give what each set of pupils has in common", async () => {
  const lesson = (index) => node("l", ["home", "next", `q${index}`]);
  const course = (skipped, bare = 0) =>
    node("c", [
      ...times(100, lesson).filter((_, index) => !skipped.includes(index % 20)),
      ...times(bare, () => node("l", ["home", "next"])),
    ]);
  expect(await mined([course([0]), course([1]), course([2])], { minSupport: 2, closed: true })).toEqual(
    comparable([
      { tree: course([0, 1, 2], 10), support: 3 },
      ...[
        [0, 1],
        [0, 2],
        [1, 2],
      ].map((pair) => ({ tree: course(pair, 5), support: 2 })),
    ]),
  );
});

test("two crawls of 100 items with mixed pages, which differ in two more, give their common part", async () => {
  const random = seededRandom(6);
  const items = times(100, (item) => node("a", [`x${item}`, ...random.pick([["y"], ["z"], ["y", "z"]])]));
  const trees = [node("r", [...items, "a u -1", "a y -1"]), node("r", [...items, "a v -1"]), "a u -1 v -1"];
  expect(await mined(trees, { minSupport: 2, closed: true })).toEqual(
    comparable([
      { tree: "a", support: 3 },
      { tree: "a u -1", support: 2 },
      { tree: "a v -1", support: 2 },
      { tree: node("r", [...items, "a"]), support: 2 },
    ]),
  );
});

test("many like leaves give the closed and maximal patterns of the level-wise miner", async () => {
  const random = seededRandom(5);
  const some = (label, most) => times(random.between(0, most), () => label);
  const list = () => node("l", [...some(node("x", ["y"]), 1), ...some("x", 5), ...some("z", 2)]);
  for (let round = 0; round < 25; round++)
    await expectSameAsApriori(
      times(random.between(2, 4), () => node("c", [...times(random.between(1, 2), list), ...some("x", 3)])),
      2,
    );
});

test("50,000 like leaves give one closed pattern for each count", async () => {
  const trees = [50_000, 40_000, 30_001].map((count) =>
    node(
      "c",
      times(count, () => "l"),
    ),
  );
  const patterns = [...(await mine(trees, { minSupport: 2, closed: true }))];
  expect(patterns.map(({ support, size }) => [support, size]).sort()).toEqual([
    [2, 40_001],
    [3, 30_002],
  ]);
});

test("long runs of one label give the closed and maximal patterns of the level-wise miner", async () => {
  const random = seededRandom(3);
  const someRun = (children) => run("p", random.pick([1, 2, 32, 33, 34, 37, 40]), children);
  const shapes = [
    () => someRun(),
    () => someRun(["x"]),
    () => node("h", [someRun(["x", "y"])]),
    () => node("h", [someRun([node("x", ["p"])]), "y"]),
    () => node("p", [someRun(), "x"]),
  ];
  for (let round = 0; round < 25; round++)
    await expectSameAsApriori(
      times(random.between(2, 4), () => random.pick(shapes)()),
      2,
    );
});

test("runs of 200,000 pages give one closed pattern for each length", async () => {
  const trees = [200_000, 150_000, 100_001].map((length) => node("/", [run("/list", length, ["/end"])]));
  const patterns = [...(await mine(trees, { minSupport: 2, closed: true }))];
  expect(patterns.map(({ tree }) => tree).sort()).toEqual(
    [150_000, 100_001]
      .flatMap((length) => [node("/", [run("/list", length)]), run("/list", length, ["/end"])])
      .sort(),
  );
});

/** A run of one label in which the node at each depth also has the children that `itemsAt` gives. */
function crawl(length, itemsAt) {
  const opened = times(length, (depth) => node("p", itemsAt(depth)));
  return `${opened.join(" ")}${" -1".repeat(length - 1)}`;
}

test("long runs that branch give the closed and maximal patterns of the level-wise miner", async () => {
  const random = seededRandom(8);
  function someCrawl() {
    const [first, item] = [random.pick([0, 0, 1, 31]), random.pick(["a", "x"])];
    const last = first + random.between(1, 3);
    const tree = crawl(random.between(34, 37), (depth) => (depth >= first && depth <= last ? [item] : []));
    return random.pick([tree, node("h", [tree])]);
  }
  for (let round = 0; round < 12; round++)
    await expectSameAsApriori(times(random.between(2, 3), someCrawl), 2);
});

test("crawls of 3,000 pages with the same items give one closed pattern for each length", async () => {
  const site = (length) => node("/", [crawl(length, () => ["x", "x"])]);
  const patterns = [...(await mine([3000, 2500, 2001].map(site), { minSupport: 2, closed: true }))];
  expect(patterns.map(({ support, size }) => [support, size]).sort()).toEqual([
    [2, 1 + 3 * 2500],
    [3, 1 + 3 * 2001],
  ]);
});

test.each([{}, { top: 100 }])("pupils who each skip a few lessons give patterns with %j", async (options) => {
  const random = seededRandom(4);
  const lessons = times(60, (index) => `/lesson-${index}`);
  const trees = times(200, () =>
    node(
      "/course",
      lessons.filter(() => !random.chance(0.01)),
    ),
  );
  const warnings = [];
  const mining = await mine([...trees, ...times(300, () => "/")], {
    ...options,
    onWarning: (text) => warnings.push(text),
  });
  expect(warnings).toEqual([]);
  expect([...mining].length).toBeGreaterThan(100);
  expect(comparable([...mining])).toEqual(
    await mined([...trees, ...times(300, () => "/")], { minSupport: mining.minSupport, closed: true }),
  );
  expect((await mined(trees, { minSupport: mining.minSupport + 1, closed: true })).length).toBeLessThan(100);
});
