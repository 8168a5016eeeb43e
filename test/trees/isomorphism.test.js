import { describe, expect, test } from "vitest";
import { breadthFirstForm, depthFirstForm, isSubtree, mine, parseTree } from "../../dist/index.js";
import { seededRandom } from "../support/random.js";
import { canonical, embeddings, nodesOf, randomTree } from "./brute-force.js";

const chain = (labels) => labels.join(" ") + " -1".repeat(labels.length - 1);

/** The tree as seen from each of its nodes. */
function everyRooting(tree) {
  const { labels, parents } = nodesOf(tree);
  const from = (node, cameFrom) =>
    labels[node] +
    labels
      .map((_, other) => other)
      .filter((other) => other !== cameFrom && (parents[other] === node || parents[node] === other))
      .map((other) => ` ${from(other, node)} -1`)
      .join("");
  return labels.map((_, root) => from(root, -1));
}

/** The breadth-first string of each order of siblings, with `$` and `#` as characters above the labels. */
function everyBreadthFirstString(tree) {
  const { labels, parents } = nodesOf(tree);
  const orders = (items) =>
    items.length === 0
      ? [[]]
      : items.flatMap((item) =>
          orders(items.filter((other) => other !== item)).map((rest) => [item, ...rest]),
        );
  const continued = (queue, at) =>
    queue.length === labels.length
      ? ["~"]
      : orders(parents.flatMap((parent, node) => (parent === queue[at] ? [node] : []))).flatMap((family) =>
          continued([...queue, ...family], at + 1).map(
            (rest) => `|${family.map((node) => labels[node]).join("")}${rest}`,
          ),
        );
  return continued([0], 0).map((rest) => labels[0] + rest);
}

describe("canonical forms", () => {
  test("are written as documented", () => {
    expect(depthFirstForm("a c d -1 -1 b -1")).toBe("a b -1 c d -1 -1");
    expect(breadthFirstForm("a c d -1 -1 b -1")).toBe("a $ b c $ $ d #");
    expect(breadthFirstForm({ labels: ["a"], parents: [-1] })).toBe("a #");
    expect(breadthFirstForm("$ # -1 \\$ -1")).toBe("\\$ $ \\# \\\\$ #");
  });

  test.each([depthFirstForm, breadthFirstForm])("are equal just for the same unordered tree: %o", (form) => {
    const random = seededRandom(1);
    const trees = Array.from({ length: 3000 }, () => randomTree(random, { labels: "ab", maxNodes: 7 }));
    const distinct = (key) => new Set(trees.map(key)).size;
    const classes = distinct((tree) => canonical(tree));
    expect(distinct((tree) => form(tree))).toBe(classes);
    expect(distinct((tree) => `${canonical(tree)}=${form(parseTree(tree))}`)).toBe(classes);
  });

  test("the breadth-first one is the least string over all orders of siblings", () => {
    const random = seededRandom(2);
    for (let round = 0; round < 300; round++) {
      const tree = randomTree(random, { labels: "ab", maxNodes: 7 });
      const compact = breadthFirstForm(tree).replaceAll(" ", "").replaceAll("$", "|").replace("#", "~");
      expect(compact, tree).toBe(everyBreadthFirstString(tree).sort()[0]);
    }
  });

  test("the depth-first one is how mine spells patterns", async () => {
    const tree = randomTree(seededRandom(3), {
      minNodes: 40,
      maxNodes: 40,
      labels: ["/", "/a", "10", "9", "é"],
    });
    const [pattern] = await mine([tree], { minSupport: 1, maximal: true });
    expect(depthFirstForm(tree)).toBe(pattern.tree);
  });
});

describe("isSubtree", () => {
  test.each([false, true])("matches brute force with unrooted: %s", (unrooted) => {
    const random = seededRandom(4);
    const answers = { true: 0, false: 0 };
    for (let round = 0; round < 1500; round++) {
      const labels = random.pick(["a", "a", "ab", "abc"]);
      const pattern = randomTree(random, { labels, maxNodes: 7 });
      const tree = randomTree(random, { labels, minNodes: 4, maxNodes: 11 });
      const expected = (unrooted ? everyRooting(pattern) : [pattern]).some(
        (one) => embeddings(one, tree).length > 0,
      );
      expect(isSubtree(pattern, tree, { unrooted }), `${pattern} in ${tree}`).toBe(expected);
      answers[expected]++;
    }
    expect(Math.min(answers.true, answers.false)).toBeGreaterThan(400);
  });

  test("finds a large tree in itself from any root, if unrooted", () => {
    const random = seededRandom(5);
    for (let round = 0; round < 20; round++) {
      const tree = randomTree(random, { labels: random.pick(["a", "ab"]), minNodes: 50, maxNodes: 50 });
      expect(everyRooting(tree).filter((pattern) => !isSubtree(pattern, tree, { unrooted: true }))).toEqual(
        [],
      );
    }
  });

  test.each([false, true])("takes very deep and very wide trees with unrooted: %s", (unrooted) => {
    const pages = Array.from({ length: 10_000 }, (_, page) => `p${page}`);
    expect(isSubtree(chain(pages.toReversed()), chain(pages), { unrooted })).toBe(unrooted);
    const star = (count) => `r${" x -1".repeat(count)}`;
    expect(isSubtree(star(9999), star(10_000), { unrooted })).toBe(true);
    expect(isSubtree(star(10_000), `${star(9999)} y -1`, { unrooted })).toBe(false);
  });
});

test.each([
  ["a b", /ends before "b" is closed/],
  [undefined, /needs labels and parents/],
  [{ labels: [], parents: [] }, /does not start with its root/],
  [{ labels: ["a", "b", "c", "d"], parents: [-1, 0, 0, 1] }, /node 3 cannot have the parent 1 in preorder/],
  [{ labels: ["a b"], parents: [-1] }, /"a b" cannot be a label/],
])("the malformed tree %j is refused", (tree, message) => {
  expect(() => depthFirstForm(tree)).toThrow(message);
  expect(() => breadthFirstForm(tree)).toThrow(message);
  expect(() => isSubtree("a", tree)).toThrow(message);
});
