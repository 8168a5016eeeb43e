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
