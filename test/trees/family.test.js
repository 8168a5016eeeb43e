import { describe, expect, test } from "vitest";
import { mine, readForest } from "../../dist/index.js";
import { clicktrees } from "../support/cli.js";
import { seededRandom } from "../support/random.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";
import {
  bruteForceMine,
  canonical,
  comparable,
  expectedPatterns,
  nodesOf,
  only,
  randomForest,
  randomTree,
} from "./brute-force.js";

const KINDS = ["all", "closed", "maximal"];
const GROWN = {
  "ordered-induced": { ordered: true },
  "ordered-embedded": { ordered: true, embedded: true },
  "unordered-embedded": { embedded: true },
};
const MODES = { ...GROWN, "unordered-induced": { algorithm: "apriori" } };

const mined = async (trees, options) => [...(await mine(trees, options))];
const lines = (patterns) => patterns.map(({ tree, support }) => `${tree} in ${support}`).sort();
const chain = (labels) => labels.join(" ") + " -1".repeat(labels.length - 1);
const pages = (count) => Array.from({ length: count }, (_, page) => `p${page}`);

/** The patterns with one node less. An embedded one can lose an inner node too. */
function withoutOneNode(tree, mode) {
  const tokens = tree.split(" ");
  const open = [];
  const smaller = [];
  for (const [at, token] of tokens.entries()) {
    if (token !== "-1") {
      open.push(at);
      continue;
    }
    const start = open.pop();
    if (mode.embedded || start === at - 1) smaller.push(tokens.toSpliced(at, 1).toSpliced(start, 1));
    if (start === 1 && at === tokens.length - 1) smaller.push(tokens.slice(1, -1));
  }
  return smaller.map((rest) => canonical(rest.join(" "), mode));
}

describe.each(Object.entries(MODES))("%s, with %j", (_, mode) => {
  test.each(KINDS)("%s patterns of random forests match brute force", async (keep) => {
    const random = seededRandom(KINDS.indexOf(keep));
    for (let round = 0; round < 200; round++) {
      const trees = randomForest(random, { maxNodes: 8 });
      const minSupport = random.between(1, 3);
      const found = await mined(trees, { minSupport, ...only(keep), ...mode });
      expect(comparable(found, mode), `${trees.join(" | ")} at ${minSupport}`).toEqual(
        comparable(bruteForceMine(trees, { minSupport, keep, ...mode }), mode),
      );
    }
  });

  test("constraints only filter", async () => {
    const random = seededRandom(3);
    for (let round = 0; round < 200; round++) {
      const trees = randomForest(random, { maxNodes: 7 });
      const options = { minSupport: random.between(1, 2), ...only(random.pick(KINDS)), ...mode };
      const maxSize = random.between(1, 7);
      const root = random.pick([["a"], ["b"], ["a", "b", "c", "d"]]);
      const contains = random.pick([[], ["b"]]);
      const allowed = ({ labels }) =>
        labels.length <= maxSize &&
        root.includes(labels[0]) &&
        contains.every((label) => labels.includes(label));
      expect(lines(await mined(trees, { ...options, maxSize, root, contains })), trees.join(" | ")).toEqual(
        lines((await mined(trees, options)).filter(({ tree }) => allowed(nodesOf(tree)))),
      );
    }
  });

  test("top gives the closed patterns at the highest threshold that has enough", async () => {
    const random = seededRandom(4);
    for (let round = 0; round < 60; round++) {
      const trees = randomForest(random, { maxTrees: 20, maxNodes: 6 });
      const top = random.between(1, 10);
      const closed = bruteForceMine(trees, { minSupport: 2, keep: "closed", ...mode });
      const supports = closed.filter(({ size }) => size > 1).map(({ support }) => support);
      const threshold = supports.sort((a, b) => b - a)[top - 1] ?? 2;
      expect(comparable(await mined(trees, { top, ...mode }), mode)).toEqual(
        comparable(
          closed.filter(({ support }) => support >= threshold),
          mode,
        ),
      );
    }
  });

  test("the order of the trees does not change the output", async () => {
    const random = seededRandom(5);
    for (let round = 0; round < 60; round++) {
      const trees = randomForest(random);
      const options = { minSupport: random.between(1, 2), ...only(random.pick(KINDS)), ...mode };
      expect(await mined(random.shuffled(trees), options)).toEqual(await mined(trees, options));
    }
  });

  test("400 children of one label give one pattern for each number of them", async () => {
    const star = (count) => `r${" x -1".repeat(count)}`;
    const trees = [star(400), star(400), star(300)];
    expect(await mined(trees, { minSupport: 2, ...mode })).toHaveLength(402);
    expect(lines(await mined(trees, { minSupport: 2, closed: true, ...mode }))).toEqual(
      lines([
        { tree: star(300), support: 3 },
        { tree: star(400), support: 2 },
      ]),
    );
  });

  test("a search that cannot finish stops at the time limit", async () => {
    const star = `r ${pages(60).join(" -1 ")} -1`;
    await expect(
      mined([star, star], { minSupport: 2, maxSize: 30, minSize: 30, timeLimit: 0.05, ...mode }),
    ).rejects.toThrow(/did not finish/);
  });
});

describe.each(Object.entries(GROWN))("closed %s patterns", (_, mode) => {
  const closed = async (trees) =>
    comparable(await mined(trees, { minSupport: 2, closed: true, ...mode }), mode);

  test.each([["a"], ["abc"], [pages(5000)]].map(([labels]) => [labels.length, labels]))(
    "two identical visits of 200 pages with %i labels give one pattern",
    async (_, labels) => {
      const tree = randomTree(seededRandom(6), { minNodes: 200, maxNodes: 200, labels });
      expect(await closed([tree, tree])).toEqual(comparable([{ tree, support: 2 }], mode));
    },
  );

  test.each(["a", "ab", "abcdefghijklmnop"])(
    "two visits of 200 pages that differ in one, with the labels %s, give what they share",
    async (labels) => {
      const tree = randomTree(seededRandom(6), { minNodes: 200, maxNodes: 200, labels });
      expect(await closed([`${tree} y -1`, `${tree} z -1`, "y z -1", "z y -1"])).toEqual(
        comparable(
          [
            { tree, support: 2 },
            { tree: "y", support: 3 },
            { tree: "z", support: 3 },
          ],
          mode,
        ),
      );
    },
  );

  test("visits that each miss a part of a site give one pattern for each set of them", async () => {
    const visit = (missed) =>
      `/${pages(40)
        .map((page, at) => (missed.includes(at % 4) ? "" : ` ${page} ${page}/a -1 ${page}/b -1 -1`))
        .join("")}`;
    const sets = ["01", "02", "03", "12", "13", "23", "012", "013", "023", "123", "0123"];
    expect(await closed([0, 1, 2, 3].map((part) => visit([part])))).toEqual(
      comparable(
        sets.map((set) => ({ tree: visit([...set].map(Number)), support: set.length })),
        mode,
      ),
    );
  });

  test("of trees too large for brute force are the frequent ones that no other beats", async () => {
    const random = seededRandom(8);
    for (let round = 0; round < 25; round++) {
      const size = mode.embedded ? 11 : 16;
      const base = randomTree(random, {
        minNodes: size,
        maxNodes: size,
        labels: random.pick(["ab", "abcdefgh"]),
      });
      const variant = () => {
        const tokens = base.split(" ");
        const at = random.between(1, tokens.length);
        return tokens.toSpliced(at, 0, ...(random.chance(0.7) ? [random.pick("abxyz"), "-1"] : [])).join(" ");
      };
      const trees = [...Array.from({ length: random.between(2, 4) }, variant), ...randomForest(random)];
      const options = { minSupport: random.between(1, 3), ...mode };
      const maxSize = random.pick([undefined, undefined, 4, 8]);
      const all = await mined(trees, options);
      const largerSupport = new Map();
      for (const { tree, support } of all) {
        for (const smaller of withoutOneNode(tree, mode)) {
          largerSupport.set(smaller, Math.max(largerSupport.get(smaller) ?? 0, support));
        }
      }
      for (const keep of ["closed", "maximal"]) {
        const isKept = ({ tree, size, support }) =>
          size <= (maxSize ?? size) &&
          (largerSupport.get(canonical(tree, mode)) ?? 0) < (keep === "closed" ? support : 1);
        expect(lines(await mined(trees, { ...options, maxSize, ...only(keep) })), trees.join(" | ")).toEqual(
          lines(all.filter(isKept)),
        );
      }
    }
  });

  test("a tree 10,000 deep does not overflow the stack", async () => {
    const tree = chain(pages(10_000));
    const found = await mined([tree, tree], { minSupport: 2, closed: true, ...mode });
    expect(lines(found)).toEqual([`${tree} in 2`]);
  });
});

test("unordered patterns are spelled the same by every miner", async () => {
  const random = seededRandom(7);
  for (let round = 0; round < 100; round++) {
    const trees = randomForest(random);
    const expected = lines(await mined(trees, { minSupport: 1 }));
    expect(lines(await mined(trees, { minSupport: 1, algorithm: "apriori" }))).toEqual(expected);
    const embedded = new Set((await mined(trees, { minSupport: 1, embedded: true })).map(({ tree }) => tree));
    expect(expected.filter((line) => !embedded.has(line.split(" in ")[0]))).toEqual([]);
  }
});

describe("the mine command", () => {
  const input = "/ /b /c -1 -1 /a -1\n/ /c -1 /a -1\n";

  test("marks ordered and embedded records", () => {
    expect(clicktrees(["mine", "--ordered", "--embedded"], { input }).records).toMatchObject([
      {
        type: "pattern",
        tree: "/ /c -1 /a -1",
        size: 3,
        support: 2,
        total: 2,
        closed: true,
        ordered: true,
        embedded: true,
      },
    ]);
  });

  test("says in its text view what ordered and embedded mean", () => {
    const { stdout } = clicktrees(["mine", "--ordered", "--embedded", "--format", "text"], { input });
    expect(stdout).toMatch(/Ordered: .*in the order drawn.*\n.*Embedded: .*one click or several/);
  });

  test.each(["--ordered", "--embedded"])("refuses apriori with %s", (flag) => {
    const { status, stderr } = clicktrees(["mine", "--algorithm", "apriori", flag], { input });
    expect(status).toBe(2);
    expect(stderr).toContain(`does not find ${flag} patterns. Leave out --algorithm`);
  });
});

test("an unknown algorithm is refused", async () => {
  await expect(mine([], { algorithm: "gspan" })).rejects.toThrow("growth, apriori");
});

describe.skipIf(sharedIsAbsent)("CSLOGS", () => {
  let forest;
  test.each([
    "ordered-induced.all.299",
    "ordered-induced.all.150",
    "ordered-induced.closed.150",
    "ordered-induced.maximal.150",
    "ordered-embedded.all.597",
    "ordered-embedded.all.299",
    "unordered-embedded.all.1194",
    "unordered-induced.all.150",
    "unordered-induced.closed.299",
    "unordered-induced.maximal.299",
  ])("gives the published list %s", async (name) => {
    const [kind, keep, minSupport] = name.split(".");
    forest ??= await readForest(sharedPath("data/trees/cslogs.txt.gz"));
    const found = await mined(forest, { minSupport, ...only(keep), ...MODES[kind] });
    expect(comparable(found, MODES[kind]).join("\n")).toBe(
      comparable(expectedPatterns(name), MODES[kind]).join("\n"),
    );
  });
});
