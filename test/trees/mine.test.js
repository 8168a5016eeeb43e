import { describe, expect, test } from "vitest";
import { mine } from "../../dist/index.js";
import { writePatterns } from "../../dist/trees/pattern-writer.js";
import { seededRandom } from "../support/random.js";
import { bruteForceMine, comparable, nodesOf, only, randomForest, randomTree } from "./brute-force.js";

const mined = async (trees, options) => [...(await mine(trees, options))];
const star = (children) => `r ${children.map((child) => `${child} -1`).join(" ")}`;
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test("a record has the tree in canonical order, its size, its support and the total", async () => {
  expect(await mined(["/ /b -1 /a -1", "/ /a -1 /b -1", "/c"], { minSupport: "60%", minSize: 3 })).toEqual([
    { type: "pattern", tree: "/ /a -1 /b -1", size: 3, support: 2, total: 3, constrained: true },
  ]);
});

test("the order of the trees does not change the result or its order", async () => {
  const random = seededRandom(1);
  for (let round = 0; round < 50; round++) {
    const trees = randomForest(random, { maxTrees: 10 });
    for (const options of [{}, { minSupport: 2 }, { minSupport: 2, closed: true }]) {
      expect(await mined(random.shuffled(trees), options)).toEqual(await mined(trees, options));
    }
  }
});

test("a result can be read twice", async () => {
  const mining = await mine(["a b -1", "a b -1"], { minSupport: 2 });
  expect([...mining]).toHaveLength(3);
  expect([...mining]).toHaveLength(3);
});

test("constraints filter the patterns and change nothing else", async () => {
  const random = seededRandom(2);
  for (let round = 0; round < 400; round++) {
    const trees = randomForest(random);
    const keep = random.pick(["all", "closed", "maximal"]);
    const minSupport = random.between(1, 3);
    const some = () => many(random.below(3), () => random.pick("abc"));
    const limits = {
      minSize: random.between(1, 3),
      maxSize: random.between(3, 9),
      root: some(),
      contains: some(),
    };
    const expected = bruteForceMine(trees, { minSupport, keep }).filter(({ tree, size }) => {
      const { labels } = nodesOf(tree);
      return (
        size >= limits.minSize &&
        size <= limits.maxSize &&
        (limits.root.length === 0 || limits.root.includes(labels[0])) &&
        limits.contains.every((label) => labels.includes(label))
      );
    });
    const found = await mined(trees, { minSupport, ...only(keep), ...limits });
    expect(comparable(found), JSON.stringify([trees, keep, minSupport, limits])).toEqual(
      comparable(expected),
    );
  }
});

test("a label that no tree has gets a warning with the likely one", async () => {
  const warnings = [];
  await mine(["/ /cart -1"], { contains: "Cart/", onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(['`contains`: no tree has the label "Cart/". Did you mean "/cart"?']);
});

describe("top", () => {
  test("gives the closed patterns at the highest threshold that has enough with an edge", async () => {
    const random = seededRandom(3);
    for (let round = 0; round < 200; round++) {
      const trees = randomForest(random, { maxTrees: 20, maxNodes: 6 });
      const top = random.between(1, 12);
      const floor = random.pick([undefined, 3]);
      const closed = bruteForceMine(trees, { minSupport: floor ?? 2, keep: "closed" });
      const supports = closed.filter(({ size }) => size > 1).map(({ support }) => support);
      const threshold = supports.sort((a, b) => b - a)[top - 1] ?? floor ?? 2;
      const mining = await mine(trees, { top, minSupport: floor });
      expect(mining.minSupport).toBe(threshold);
      expect(comparable(mining)).toEqual(comparable(closed.filter(({ support }) => support >= threshold)));
    }
  });

  test("is 100 when no threshold is given, and maximal patterns use its threshold", async () => {
    const random = seededRandom(4);
    const trees = many(300, () => randomTree(random, { labels: "abcdef" }));
    const { minSupport } = await mine(trees);
    expect(minSupport).toBeGreaterThan(2);
    expect(await mined(trees)).toEqual(await mined(trees, { top: 100 }));
    expect(await mined(trees, { maximal: true })).toEqual(await mined(trees, { maximal: true, minSupport }));
  });

  test("with no options, it stays above a threshold that would not finish, and says so", async () => {
    const random = seededRandom(5);
    const items = many(100, (item) => `a x${item} -1${random.pick([" y -1", " z -1", " y -1 z -1"])}`);
    const trees = [star([...items, "a u -1 y -1"]), star([...items, "a v -1 z -1"]), "a u -1 v -1", "r a -1"];
    const warnings = [];
    const mining = await mine(trees, { onWarning: (message) => warnings.push(message) });
    expect(comparable(mining)).toEqual(["a in 4", "r a -1 in 3"]);
    expect(warnings).toEqual([expect.stringContaining("Below a support of 3")]);
  });
});

describe.each(["closed", "maximal"])("%s patterns are found directly", (keep) => {
  const sizes = async (trees) =>
    (await mined(trees, { minSupport: 2, [keep]: true })).map(({ size, support }) => [size, support]);
  const chain = (labels) => labels.join(" ") + " -1".repeat(labels.length - 1);

  test.each([1, 3, 200])(
    "in two identical visits of 200 pages over %i labels, among others",
    async (count) => {
      const random = seededRandom(count);
      const labels = many(count, (label) => `p${label}`);
      const crawl = randomTree(random, { minNodes: 200, maxNodes: 200, labels });
      const others = many(30, () => randomTree(random, { maxNodes: 5, labels }));
      expect(await sizes([crawl, ...others, crawl])).toContainEqual([200, 2]);
    },
  );

  test("under a node with 400 children of one label", async () => {
    const trees = [400, 400, 300].map((count, visit) =>
      star([...many(count, () => "a"), ...(visit ? ["b"] : [])]),
    );
    expect(await sizes(trees)).toEqual([[401, 2], [302, 2], ...(keep === "closed" ? [[301, 3]] : [])]);
  });

  test("when each of those children has a child of its own, in visits that differ", async () => {
    const items = many(399, (item) => `a x${item} -1`);
    const trees = [star([...items, "a u -1 y -1"]), star([...items, "a v -1 z -1"]), "a u -1 v -1"];
    expect(await sizes(trees)).toContainEqual([800, 2]);
  });

  test("in trees 10,000 deep", async () => {
    const pages = many(9999, (page) => `p${page}`);
    const same = chain(many(10_000, () => "a"));
    expect(await sizes([same, same])).toEqual([[10_000, 2]]);
    expect(await sizes([chain([...pages, "b"]), chain([...pages, "c"]), "p9998 b -1 c -1"])).toContainEqual([
      9999, 2,
    ]);
  });
});

test("all patterns of a node with 400 like children are 402, and of a deep path one for each length", async () => {
  expect(await mined([star(many(400, () => "a"))], { minSupport: 1 })).toHaveLength(402);
  const pages = many(10_000, (page) => `p${page}`);
  const mining = await mine([pages.join(" ") + " -1".repeat(9999)], { minSupport: 1, root: "p0" });
  expect(Array.from(mining.found(), ({ size }) => size)).toEqual(pages.map((_, page) => page + 1));
});

describe("limits", () => {
  const wide = star(many(60, (page) => `p${page}`));

  test("a result of exactly maxPatterns passes, and one more is an error with a way out", async () => {
    const random = seededRandom(6);
    for (let round = 0; round < 100; round++) {
      const trees = randomForest(random);
      const { length } = await mined(trees, { minSupport: 1 });
      expect(await mined(trees, { minSupport: 1, maxPatterns: length })).toHaveLength(length);
      if (length > 1)
        await expect(mined(trees, { minSupport: 1, maxPatterns: length - 1 })).rejects.toThrow(/`closed`/);
    }
  });

  test("one large pattern stops a hopeless run at once", async () => {
    let given = 0;
    const mining = await mine([wide, wide], { minSupport: 2 });
    expect(() => {
      for (const _ of mining) given++;
    }).toThrow(/more than 20,000,000 patterns/);
    expect(given).toBeLessThan(200);
  });

  test("passing the time limit is an error", async () => {
    await expect(mined([wide], { minSupport: 1, maxSize: 40, timeLimit: 1e-9 })).rejects.toThrow(
      /`timeLimit`/,
    );
  });

  test.each([
    { top: 0 },
    { minSupport: "0" },
    { minSize: 3, maxSize: 2 },
    { threads: 1.5 },
    { timeLimit: -1 },
  ])("%j is a wrong call", (options) => expect(mine([], options)).rejects.toMatchObject({ kind: "usage" }));
});

test("the byte writer gives what JSON.stringify would", async () => {
  const random = seededRandom(7);
  const labels = ['/"q"', "/back\\slash", "/é/😀", "/\u001b[0m", `/${"long".repeat(30_000)}`, "/"];
  const trees = many(20, () => randomTree(random, { maxNodes: 5, labels }));
  for (const options of [{ minSupport: 1 }, {}]) {
    const mining = await mine(trees, options);
    const chunks = [];
    const count = writePatterns(mining, { write: (bytes) => chunks.push(Buffer.from(bytes)) });
    const lines = Array.from(mining, (record) => `${JSON.stringify(record)}\n`);
    expect(count).toBe(lines.length);
    expect(Buffer.concat(chunks).toString() === lines.join("")).toBe(true);
  }
});
