import { join } from "node:path";
import { expect, test } from "vitest";
import { Costs } from "../../../src/graphs/inexact/costs.js";
import { LinkedGraph } from "../../../src/graphs/inexact/linked-graph.js";
import { OccurrenceSearch } from "../../../src/graphs/inexact/occurrence-search.js";
import { Tally } from "../../../src/graphs/inexact/support.js";
import { mineGraphs, readGraphs } from "../../../src/index.js";
import { Budget } from "../../../src/search/budget.js";
import { ROOT } from "../../support/cli.js";
import { seededRandom } from "../../support/random.js";
import { listed, naiveKey, naiveMine, randomGraph, renumbered } from "../naive.js";
import { naiveInexact, naiveOccurrences } from "./naive.js";

const [example] = await readGraphs(join(ROOT, "test/graphs/inexact/fixtures/inexact-example.lg"));

const mine = async (graph, options) => [...(await mineGraphs([graph], { algorithm: "imaxafg", ...options }))];

function path(labels) {
  const edges = [...labels].slice(1).map((_, at) => [at, at + 1, "0"]);
  return { type: "graph", vertices: [...labels], edges, directed: false };
}

/** The occurrences of a pattern with distinct labels as the paper writes them: images in the order of `labels`. */
function asInPaper({ vertices, occurrences }, labels) {
  return occurrences.map((one) => {
    const images = [...labels].map((label) => one.vertices[vertices.indexOf(label)] ?? "-");
    return `${images.join(" ")}${one.extraVertices ? " via" : ""}: ${one.distance}`;
  });
}

test("the worked example gives C–A and C–B–A, however its vertices are numbered", async () => {
  const random = seededRandom(1);
  for (let round = 0; round < 10; round++) {
    const graph = renumbered(example, random.shuffled([...example.vertices.keys()]));
    expect(listed(await mine(graph, { minSupport: 3, maxDistance: 2 }))).toEqual(
      listed([path("CA"), path("CBA")].map((pattern) => ({ ...pattern, support: 3 }))),
    );
  }
});

test("each pattern of the paper's tables 1 to 3 has the support given there", () => {
  const costs = new Costs({}, []);
  const graph = LinkedGraph.of(example, costs);
  const counting = {
    search: new OccurrenceSearch(graph, costs, new Budget({}, "")),
    maxDistance: 2,
    verticesLike: (label) => [...graph.labels.keys()].filter((vertex) => graph.labels[vertex] === label),
  };
  const tables = { C: 3, CA: 3, CAA: 2, CB: 3, CBA: 3, CBAA: 2, CBAB: 2 };
  const supports = Object.keys(tables).map((labels) => {
    const pattern = LinkedGraph.of(path(labels), costs);
    return [labels, new Tally(pattern, pattern.firstTwins(), 0, counting).support(1, Infinity)];
  });
  expect(Object.fromEntries(supports)).toEqual(tables);
});

test("the occurrences in the paper's tables are listed with their distances", async () => {
  const [ca, cba] = await mine(example, { minSupport: 3, maxDistance: 2, allOccurrences: true });
  // The paper leaves out "1 2 via": it never leads the pattern's own place through an extra vertex.
  expect(asInPaper(ca, "CA").sort()).toEqual(
    ["1 0: 0", "1 -: 1", "4 -: 1", "6 -: 1", "4 2 via: 2", "6 2 via: 2", "1 2 via: 2"].sort(),
  );
  expect(asInPaper(cba, "CBA").sort()).toEqual(
    [
      ...["4 3 2: 0", "6 5 2: 0", "4 3 -: 1", "6 5 -: 1", "1 - 0: 2"],
      ...["1 - -: 2", "4 - -: 2", "6 - -: 2", "4 3 0 via: 2", "6 5 0 via: 2"],
    ].sort(),
  );
});

test("strict counting finds nothing in the worked example, where only C has three vertices", async () => {
  expect(await mine(example, { minSupport: 3, maxDistance: 2, counting: "strict" })).toEqual([]);
});

test("at distance 0 both countings give the maximal induced subgraphs that brute force finds", async () => {
  const random = seededRandom(2);
  let patterns = 0;
  for (let round = 0; round < 150; round++) {
    const graph = randomGraph(random, {
      directed: round % 2 === 0,
      size: 8,
      edgeCount: 9,
      edgeLabels: 1 + (round % 3 === 0),
      loops: 0,
    });
    const minSupport = random.between(1, 3);
    const expected = naiveMine([graph], { measure: "images", induced: true, maximal: true, minSupport });
    patterns += expected.length;
    for (const counting of ["strict", "paper"])
      expect(listed(await mine(graph, { minSupport, maxDistance: 0, counting })), `round ${round}`).toEqual(
        expected,
      );
  }
  expect(patterns).toBeGreaterThan(80);
});

function randomCase(random) {
  const graph = randomGraph(random, {
    directed: random.chance(0.4),
    size: 6,
    edgeCount: 8,
    labels: 3,
    edgeLabels: random.between(1, 2),
  });
  const options = {
    minSupport: random.between(2, 3),
    maxDistance: random.pick([0.5, 1, 1.5, 2, 3]),
    vertexWeight: random.pick([0.5, 0.5, 0.5, 0.2, 0.7, 0, 1]),
    maxSize: random.pick([3, 4, undefined]),
    similar: random.chance(0.3) ? { vertices: [["a", "b", 0.5]], edges: [["x", "y", 0.4]] } : undefined,
  };
  return { graph, options };
}

test.each(["strict", "paper"])(
  "with %s counting, patterns and supports are those of the definition",
  async (counting) => {
    const random = seededRandom(counting.length);
    let patterns = 0;
    for (let round = 0; round < Number(process.env.ROUNDS ?? 150); round++) {
      const { graph, options } = randomCase(random);
      const found = await mine(graph, { ...options, counting });
      expect(listed(found), JSON.stringify({ graph, options })).toEqual(
        naiveInexact(graph, { ...options, counting }),
      );
      patterns += found.length;
    }
    expect(patterns).toBeGreaterThan(50);
  },
);

test("the listed occurrences are real, and give each image its least distance", async () => {
  const random = seededRandom(4);
  const nearest = (pattern, occurrences) => {
    const least = {};
    for (const { images, distance } of occurrences)
      for (const [at, image] of images.entries()) {
        const key = `${pattern.vertices[at]} ${image}`;
        if (image !== null)
          least[key] = Math.min(least[key] ?? Infinity, Math.abs(Number(distance.toFixed(6))));
      }
    return least;
  };
  let checked = 0;
  for (let round = 0; round < 100; round++) {
    const { graph, options } = randomCase(random);
    for (const pattern of await mine(graph, { ...options, counting: "strict" })) {
      const expected = naiveOccurrences(pattern, graph, options);
      const given = pattern.occurrences.map(({ vertices, distance }) => ({
        images: vertices.map((name) => name && Number(name)),
        distance,
      }));
      const spell = ({ images, distance }) => `${images} ${Math.abs(distance).toFixed(6)}`;
      expect(expected.map(spell)).toEqual(expect.arrayContaining(given.map(spell)));
      expect(nearest(pattern, given)).toEqual(nearest(pattern, expected));
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(30);
});

test("an occurrence says which label and which edge differ", async () => {
  const vertices = ["shop", "docs", "blog", "shop", "docs", "news"];
  const edges = [
    [0, 1, "1"],
    [2, 0, "1"],
    [2, 1, "1"],
    [5, 3, "1"],
    [5, 4, "1"],
  ];
  const found = await mine(
    { type: "graph", vertices, edges, directed: true },
    { minSupport: 2, maxDistance: 0.6, counting: "strict", similar: { vertices: [["news", "blog", 0.2]] } },
  );
  const triangle = found.find((pattern) => pattern.edges.length === 3);
  expect(triangle.occurrences[1]).toMatchObject({
    distance: 0.6,
    relabelled: [["5", "news"]],
    missingEdges: [["3", "4", "1"]],
  });
});

test("edge labels can be ignored, or compared as numbers", async () => {
  const graph = {
    type: "graph",
    vertices: [..."abab"],
    edges: [
      [0, 1, "10"],
      [2, 3, "12"],
    ],
    directed: false,
  };
  const options = { minSupport: 2, maxDistance: 0.1, counting: "strict" };
  expect(await mine(graph, options)).toEqual([]);
  expect((await mine(graph, { ...options, edgeLabels: "ignore" })).map(naiveKey)).toEqual(["a,b 0,1,1"]);
  expect(await mine(graph, { ...options, edgeLabels: "numeric", edgeScale: 10 })).toHaveLength(2);
  expect(await mine(graph, { ...options, edgeLabels: "numeric", edgeScale: 9 })).toEqual([]);
});

test.each([
  [{ maxDistance: -1 }, /`maxDistance` cannot be "-1"/],
  [{ maxDistance: Number.NaN }, /`maxDistance`/],
  [{ vertexWeight: 2 }, /from 0 to 1/],
  [{ counting: "loose" }, /paper, strict/],
  [{ similar: { vertices: [["a", "b", 3]] } }, /costs from 0 to 2/],
  [{ closed: true }, /only maximal/],
  [{ algorithm: "fpminer", maxDistance: 1 }, /option of ImaxAFG/],
])("%o is refused", async (options, message) => {
  await expect(mine(example, options)).rejects.toThrow(message);
});
