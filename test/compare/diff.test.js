import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diff, diffByField, diffByGoal } from "../../src/compare/index.js";
import { PLANTED, sampleSite } from "../sample-site/index.js";
import { clicktrees, scratchFolder } from "../support/cli.js";
import { seededRandom } from "../support/random.js";
import { embeddings, randomTree } from "../trees/brute-force.js";

const sessions = sampleSite().visits.map((visit) => ({ type: "session", ...visit }));
const onDay = (day) => sessions.filter(({ start }) => start.startsWith(day));
const treesOf = (comparison) => Array.from(comparison, ({ tree }) => tree);
const copies = (counts) => Object.entries(counts).flatMap(([tree, count]) => Array(count).fill(tree));
const ndjson = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");

describe("on the sample site", () => {
  test("the planted change is found, and told once", async () => {
    const { date, tree } = PLANTED.change;
    const comparison = await diff(
      sessions.filter(({ start }) => start < date),
      onDay(date),
    );
    expect([...comparison]).toMatchObject([{ tree, supportA: 0 }]);
    expect(comparison.significant).toBeGreaterThan(5);
  });

  test("days that are alike do not differ", async () => {
    expect(treesOf(await diff(onDay("2025-03-03"), onDay("2025-03-04"), { all: true }))).toEqual([]);
  });

  test("random halves differ no more often than alpha allows", async () => {
    const random = seededRandom(1);
    let alarms = 0;
    for (let round = 0; round < 30; round++) {
      const dealt = random.shuffled(sessions);
      const cut = round % 2 ? dealt.length >> 1 : 150;
      if ((await diff(dealt.slice(0, cut), dealt.slice(cut))).significant > 0) alarms++;
    }
    expect(alarms).toBeLessThanOrEqual(3);
  });

  test("phones search more", async () => {
    const [first] = await diffByField(sessions, `device=${PLANTED.deviceDifference.device}`);
    expect(first.tree).toBe(PLANTED.deviceDifference.tree);
    expect(first.oddsRatio).toBeGreaterThan(5);
  });

  test("reviews lead to the goal, and nothing from the goal on is reported", async () => {
    const { tree, goal } = PLANTED.predictor;
    const found = [...(await diffByGoal(sessions, goal, { all: true }))];
    const predictor = found.find((difference) => difference.tree === tree);
    expect(predictor.oddsRatio).toBeGreaterThan(3);
    expect(predictor.redundant).toBeUndefined();
    expect(found.filter((difference) => difference.tree.includes(goal))).toEqual([]);
  });
});

test("supports are those that a naive count gives, and swapping the sets only turns them round", async () => {
  const random = seededRandom(2);
  const [a, b] = ["abc", "abbd"].map((labels) =>
    Array.from({ length: 150 }, () => randomTree(random, { labels })),
  );
  const found = [...(await diff(a, b, { all: true }))];
  const holding = (trees, pattern) => trees.filter((tree) => embeddings(pattern, tree).length > 0).length;
  expect(found.length).toBeGreaterThan(5);
  for (const { tree, supportA, supportB, change, p, adjustedP } of found) {
    expect([supportA, supportB]).toEqual([holding(a, tree), holding(b, tree)]);
    expect(change).toBeCloseTo((supportB - supportA) / 150, 12);
    expect(adjustedP).toBeGreaterThan(p);
    expect(adjustedP).toBeLessThanOrEqual(0.05);
  }
  const back = [...(await diff(b, a, { all: true }))];
  expect(back.map(({ tree, p, supportA }) => [tree, p, supportA]).sort()).toEqual(
    found.map(({ tree, p, supportB }) => [tree, p, supportB]).sort(),
  );
});

test("a change in how pages combine is found, though no page or step changed", async () => {
  const apart = copies({ "/ a -1": 60, "/ b -1": 60 });
  const together = copies({ "/ a -1 b -1": 60, "/": 60 });
  expect(treesOf(await diff(apart, together))).toEqual(["/ a -1 b -1"]);
});

test("two changes are both told, even on a page too quiet for the frequent patterns", async () => {
  const before = copies({ "/ a -1": 1000, "/ b -1": 1000 });
  const after = copies({ "/ a -1": 1300, "/ b -1": 680, "/ quiet -1": 20 });
  expect(treesOf(await diff(before, after, { top: 1 }))).toEqual(["/ b -1", "/ quiet -1"]);
});

describe("with a goal", () => {
  test("pages after it give nothing away, whether below it or beside it", async () => {
    const trees = copies({ "/ a -1 goal thanks -1 -1 receipt -1": 80, "/ a -1": 80, "goal thanks -1": 7 });
    const comparison = await diffByGoal(trees, "goal");
    expect(comparison).toMatchObject({ totalA: 80, totalB: 80, leftOut: 7, significant: 0 });
  });

  test("long visits that reach it more often do not make every page a predictor", async () => {
    const random = seededRandom(3);
    const visits = Array.from({ length: 3000 }, () => {
      const pages = random.shuffled([..."abcdefghijkl"]).slice(0, random.between(1, 8));
      return { tree: `/ ${pages.join(" -1 ")} -1`, reached: random.chance(pages.length / 10) };
    });
    const plainly = (reached) => visits.filter((visit) => visit.reached === reached).map(({ tree }) => tree);
    expect((await diff(plainly(false), plainly(true), { top: 100 })).significant).toBeGreaterThan(12);
    const trees = visits.map(({ tree, reached }) => (reached ? `${tree} goal -1` : tree));
    expect((await diffByGoal(trees, "goal", { top: 100 })).significant).toBe(0);
  });

  test("a wildcard or a trailing slash names it too", async () => {
    const trees = ["/ /buy/1 -1", "/ /buy/2 -1", "/ /buy -1", "/"];
    expect((await diffByGoal(trees, "/buy/*")).totalB).toBe(2);
    expect((await diffByGoal(trees, "/buy/")).totalB).toBe(1);
  });
});

test.each([
  ["plan", { groupA: "plan=free", totalA: 3, groupB: "plan=pro", totalB: 2, leftOut: 2 }],
  ["plan=pro", { totalA: 5, totalB: 2, leftOut: 0 }],
  ["plan=pro,7", { totalA: 2, totalB: 1, leftOut: 4 }],
  ["plan=f*", { totalA: 4, totalB: 3, leftOut: 0 }],
])("the split %s makes the right groups", async (by, groups) => {
  const records = ["pro", "free", undefined, "free", 7, "pro", "free"].map((plan) => ({
    type: "session",
    tree: "/",
    plan,
  }));
  expect(await diffByField([{ type: "summary" }, ...records], by)).toMatchObject(groups);
});

describe("the command", () => {
  const input = ndjson(sessions);

  test("compares a file with standard input", () => {
    const before = join(scratchFolder(), "before.ndjson");
    writeFileSync(before, ndjson(onDay("2025-03-05")));
    const { records, stderr } = clicktrees(["diff", before, "-"], { input: ndjson(onDay("2025-03-06")) });
    expect(records).toMatchObject([
      { type: "difference", tree: PLANTED.change.tree, groupB: "standard input" },
    ]);
    expect(stderr).toContain("They come down to 1;");
  });

  test("splits CS-LOG trees by their class", () => {
    const lines = copies({ "yes 1 1 3 a b -1": 20, "no 2 2 1 a": 30 }).join("\n");
    expect(clicktrees(["diff", "--by", "class"], { input: lines }).records).toMatchObject([
      { tree: "a b -1", groupB: "class=yes", supportA: 0, supportB: 20, change: 1 },
    ]);
  });

  test("tells how often a pattern leads to the goal", () => {
    const { stdout } = clicktrees(["diff", "--goal", "/checkout", "--format", "text"], { input });
    expect(stdout).toMatch(/▲ [\d.]+% went on to \/checkout, against 0% of other visits\n {2}\/cart\n/);
  });

  test.each([
    [["--goal", "checkout"], 0, 'Did you mean "/checkout"?'],
    [["--by", "device=watch"], 0, 'The commonest values: "desktop"'],
    [["--by", "devise"], 1, "The first has: start, "],
    [["--by", "device=a,b,c"], 2, "up to two different values"],
    [["--goal", "/", "--alpha", "5"], 2, "between 0 and 1"],
    [[], 2, "two sets of visits"],
  ])("explains %j", (args, status, advice) => {
    expect(clicktrees(["diff", ...args], { input })).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringContaining(advice),
    });
  });

  test("takes empty input", () => {
    expect(clicktrees(["diff", "--by", "device"])).toMatchObject({ status: 0, stdout: "" });
  });
});
