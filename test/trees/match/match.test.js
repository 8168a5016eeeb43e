import { describe, expect, test } from "vitest";
import { readForest } from "../../../src/input/forest.js";
import { parseTree } from "../../../src/records/tree.js";
import { countOccurrences, match } from "../../../src/trees/match/index.js";
import { TreeIndex } from "../../../src/trees/match/tree-index.js";
import { toForest } from "../../../src/trees/to-forest.js";
import { seededRandom } from "../../support/random.js";
import { sharedIsAbsent, sharedPath } from "../../support/shared.js";
import { embeddings, expectedPatterns, randomForest, randomTree, subtreesOf } from "../brute-force.js";

const MODES = [{}, { ordered: true }, { embedded: true }, { ordered: true, embedded: true }];

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

function naiveCounts(trees, pattern, mode) {
  const maps = trees.map((tree) => embeddings(pattern, tree, mode));
  const distinct = (key) => maps.reduce((sum, own) => sum + new Set(own.map(key)).size, 0);
  return {
    total: trees.length,
    support: distinct(() => 0),
    roots: distinct((map) => map[0]),
    embeddings: BigInt(distinct((map) => map.toSorted().join())),
    mappings: BigInt(distinct((map) => map.join())),
  };
}

const star = (children) => `r${children.map((child) => ` ${child} -1`).join("")}`;
const chain = (length) => `${"a ".repeat(length)}${"-1 ".repeat(length - 1)}`;
const factorial = (n) => (n === 0 ? 1n : BigInt(n) * factorial(n - 1));
const choose = (n, k) => factorial(n) / factorial(k) / factorial(n - k);

describe.each(MODES)("in mode %j", (mode) => {
  test("the four counts agree with a list of every embedding", async () => {
    const random = seededRandom(1);
    let held = 0;
    for (let round = 0; round < 700; round++) {
      const labels = random.pick(["a", "ab", "ab", "abc"]);
      const trees = randomForest(random, { maxTrees: 3, maxNodes: labels === "a" ? 9 : 14, labels });
      const pattern = randomTree(random, { maxNodes: 6, labels });
      const expected = naiveCounts(trees, pattern, mode);
      expect(await countOccurrences(trees, pattern, mode), `${pattern} in ${trees}`).toEqual(expected);
      if (expected.support > 0) held++;
    }
    expect(held).toBeGreaterThan(200);
  });

  test("one index tells the holders of every subtree of a forest", async () => {
    const random = seededRandom(2);
    for (let round = 0; round < 60; round++) {
      const trees = randomForest(random, { maxNodes: 10 });
      const subtrees = trees.map((tree) => subtreesOf(tree, mode));
      const index = new TreeIndex(await toForest(trees), mode);
      const patterns = [...new Set(subtrees.flatMap((own) => [...own]))];
      expect(patterns.map((pattern) => index.holders(parseTree(pattern)).join())).toEqual(
        patterns.map((pattern) => subtrees.flatMap((own, tree) => (own.has(pattern) ? [tree] : [])).join()),
      );
    }
  });

  test("match and its inverse part the trees, from a list or a forest", async () => {
    const random = seededRandom(3);
    for (let round = 0; round < 150; round++) {
      const trees = randomForest(random, { labels: "abc" });
      const pattern = randomTree(random, { maxNodes: 4, labels: "ab" });
      for (const invert of [false, true]) {
        const expected = trees.filter((tree) => embeddings(pattern, tree, mode).length > 0 !== invert);
        expect(await collect(match(trees, pattern, { ...mode, invert }))).toEqual(expected);
        expect(await collect(match(await toForest(trees), pattern, { ...mode, invert }))).toEqual(expected);
      }
    }
  });

  test("200 of 400 like children are counted exactly", async () => {
    const counts = await countOccurrences([star(Array(400).fill("a"))], star(Array(200).fill("a")), mode);
    expect(counts.embeddings).toBe(choose(400, 200));
    expect(counts.mappings).toBe(choose(400, 200) * (mode.ordered ? 1n : factorial(200)));
  });

  test("a visit 100,000 pages deep is counted", async () => {
    const { embeddings } = await countOccurrences([chain(100_000)], chain(3), mode);
    expect(embeddings).toBe(mode.embedded ? (100_000n * 99_999n * 99_998n) / 6n : 99_998n);
    expect((await countOccurrences([chain(100_000)], "a a -1 a -1", mode)).support).toBe(0);
  });

  test("many branches that do not compete multiply", async () => {
    const pages = Array.from({ length: 80 }, (_, page) => `p${page}`);
    const tree = star(pages.flatMap((page) => [page, page]));
    expect((await countOccurrences([tree], star(pages), mode)).embeddings).toBe(2n ** 80n);
  });
});

test("a count that is a large permanent is refused, though the visit is still found", async () => {
  const pages = Array.from({ length: 40 }, (_, page) => `p${page}`);
  const allBut = (left) => pages.flatMap((page) => (page === left ? [] : [`${page} -1`])).join(" ");
  const trees = [star(pages.map((page) => `a ${allBut(page)}`))];
  const pattern = star(pages.map((page) => `a ${page} -1`));
  await expect(countOccurrences(trees, pattern)).rejects.toMatchObject({ kind: "limit" });
  expect(await collect(match(trees, pattern))).toEqual(trees);
});

test("sessions come out as the same objects, before the input ends", async () => {
  const session = { type: "session", tree: "a b -1", extra: [1] };
  async function* endless() {
    yield { type: "summary" };
    for (;;) yield session;
  }
  expect((await match(endless(), "b").next()).value).toBe(session);
});

test("a pattern that is not closed is mended in the error", () => {
  expect(() => match([], "/ /a /b -1")).toThrow('Did you mean "/ /a /b -1 -1"?');
});

test.skipIf(sharedIsAbsent).each([
  ["unordered-induced.closed.120", {}],
  ["ordered-induced.all.299", { ordered: true }],
  ["ordered-embedded.all.299", { ordered: true, embedded: true }],
  ["unordered-embedded.all.1194", { embedded: true }],
])("the index gives the published supports of %s", async (name, mode) => {
  const index = new TreeIndex(await readForest(sharedPath("data/trees/cslogs.txt.gz")), mode);
  const expected = expectedPatterns(name);
  expect(expected.map(({ tree }) => index.holders(parseTree(tree)).length)).toEqual(
    expected.map(({ support }) => support),
  );
});
