import { expect, test } from "vitest";
import { seededRandom } from "../support/random.js";
import { bruteForceMine, comparable, embeddings, randomTree, subtreesOf } from "./brute-force.js";

test("brute force finds the closed and maximal patterns of a case worked by hand", () => {
  const trees = ["a b -1 c -1", "a c -1 b -1", "a b c -1 -1"];
  const mined = (options) => comparable(bruteForceMine(trees, { minSupport: 2, ...options }), options);
  expect(mined({ keep: "closed" })).toEqual(["a b -1 c -1 in 2", "a b -1 in 3", "c in 3"]);
  expect(mined({ keep: "maximal" })).toEqual(["a b -1 c -1 in 2"]);
  expect(mined({ keep: "maximal", ordered: true })).toEqual(["a b -1 in 3", "a c -1 in 2"]);
  expect(mined({ keep: "closed", ordered: true, embedded: true })).toEqual(["a b -1 in 3", "a c -1 in 3"]);
});

test("its list of embeddings and its list of subtrees agree in every mode", () => {
  const random = seededRandom(1);
  for (let round = 0; round < 400; round++) {
    const mode = { ordered: random.chance(0.5), embedded: random.chance(0.5) };
    const tree = randomTree(random, { labels: "ab" });
    const held = subtreesOf(tree, mode);
    for (const pattern of subtreesOf(randomTree(random, { labels: "ab", maxNodes: 5 }), mode)) {
      expect(embeddings(pattern, tree, mode).length > 0, `${pattern} in ${tree}`).toBe(held.has(pattern));
    }
  }
});
