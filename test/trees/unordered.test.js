import { describe, expect, test } from "vitest";
import { mine, readForest } from "../../dist/index.js";
import { seededRandom } from "../support/random.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";
import { bruteForceMine, comparable, expectedPatterns, only, randomForest } from "./brute-force.js";

const KINDS = ["all", "closed", "maximal"];
const mined = async (trees, minSupport, keep, more) => [
  ...(await mine(trees, { minSupport, ...only(keep), ...more })),
];

test.each(KINDS)("%s patterns of random forests match brute force", async (keep) => {
  const random = seededRandom(KINDS.indexOf(keep));
  for (let round = 0; round < 400; round++) {
    const trees = randomForest(random, { maxNodes: 9 });
    const minSupport = random.between(1, 3);
    expect(comparable(await mined(trees, minSupport, keep)), `${trees.join(" | ")} at ${minSupport}`).toEqual(
      comparable(bruteForceMine(trees, { minSupport, keep })),
    );
  }
});

test("all patterns among many like siblings are those of the level-wise miner", async () => {
  const random = seededRandom(3);
  const item = () => [
    "l",
    ...["a", "b", "b"].filter(() => random.chance(0.5)).map((page) => `${page} -1`),
    "-1",
  ];
  for (let round = 0; round < 10; round++) {
    const trees = [6, 7, 8].map((items) => ["/", ...Array.from({ length: items }, item).flat()].join(" "));
    expect(comparable(await mined(trees, 2, "all")), trees.join(" | ")).toEqual(
      comparable(await mined(trees, 2, "all", { algorithm: "apriori" })),
    );
  }
});

test("lists that have outgrown the memory kept for reuse are made again", async () => {
  // Under `a`, the places of the run fill over 4 MB. The step to `z` comes after they are freed.
  const length = 2000;
  const tree = `a ${"a ".repeat(length)}${"-1 ".repeat(length)}z -1`;
  const patterns = await mined([tree, tree], 2, "all");
  const sizes = (withZ) =>
    patterns
      .filter(({ tree }) => tree.includes("z") === withZ)
      .map(({ size }) => size)
      .sort((a, b) => a - b);
  const upTo = (most) => Array.from({ length: most }, (_, index) => index + 1);
  expect([sizes(false), sizes(true)]).toEqual([upTo(length + 1), upTo(length + 2)]);
});

test("two results can be read in turn, and after one that was given up", async () => {
  const forests = [
    ["a b -1 c d -1 -1", "a c d -1 -1 b -1"],
    ["x x y -1 -1 x -1", "x x -1 x y -1 -1"],
  ];
  const minings = await Promise.all(forests.map((trees) => mine(trees, { minSupport: 2 })));
  for (const { size } of minings[0]) if (size === 2) break;
  const readers = minings.map((mining) => mining[Symbol.iterator]());
  const read = [[], []];
  for (let turn = 0; turn < 60; turn++) {
    const { done, value } = readers[turn % 2].next();
    if (!done) read[turn % 2].push(value);
  }
  expect(read.map(comparable)).toEqual(
    forests.map((trees) => comparable(bruteForceMine(trees, { minSupport: 2 }))),
  );
});

describe.skipIf(sharedIsAbsent)("CSLOGS", () => {
  let forest;
  const lists = [["all", 597], ...KINDS.flatMap((keep) => [299, 150, 120].map((count) => [keep, count]))];
  test.each(lists)("%s patterns at %i are the published ones", async (keep, count) => {
    forest ??= await readForest(sharedPath("data/trees/cslogs.txt.gz"));
    expect(comparable(await mined(forest, count, keep)).join("\n")).toBe(
      comparable(expectedPatterns(`unordered-induced.${keep}.${count}`)).join("\n"),
    );
  });
});
