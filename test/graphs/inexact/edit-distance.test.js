import { join } from "node:path";
import { expect, test } from "vitest";
import { editDistance, readGraphs, readSimilarLabels } from "../../../src/index.js";
import { ROOT } from "../../support/cli.js";
import { seededRandom } from "../../support/random.js";
import { randomGraph, renumbered } from "../naive.js";
import { naiveDistance } from "./naive.js";

test("the distance is the least over all pairings, both ways round", () => {
  const random = seededRandom(5);
  for (let round = 0; round < 300; round++) {
    const shape = { directed: random.chance(0.5), size: 5, labels: random.between(1, 3), edgeLabels: 3 };
    const pair = [randomGraph(random, shape), randomGraph(random, shape)];
    const options = { vertexWeight: random.pick([0.5, 0.3, 0, 1]) };
    if (round % 3 === 1)
      options.similar = {
        vertices: [["a", "b", 0.7]],
        edges: [
          ["x", "y", 0.3],
          ["y", "z", 0.5],
        ],
      };
    if (round % 3 === 2) {
      Object.assign(options, { edgeLabels: "numeric", edgeScale: 6 });
      for (const edge of pair.flatMap(({ edges }) => edges)) edge[2] = String(random.below(10));
    }
    const expected = naiveDistance(...pair, options);
    expect(editDistance(...pair, options)).toBeCloseTo(expected, 6);
    expect(editDistance(...pair.toReversed(), options)).toBeCloseTo(expected, 6);
    expect(editDistance(...pair, { ...options, maxDistance: 2 })).toBeCloseTo(
      expected > 2 + 1e-9 ? Infinity : expected,
      6,
    );
  }
});

test("it gives 63 cells of the paper's table 10, and the other nine, all of class 3, are 1 higher", async () => {
  const sis = await readGraphs(join(ROOT, "test/graphs/inexact/fixtures/sis.lg"));
  const patterns = [2, 6, 10, 14, 15, 18, 30, 34].map((number) => sis[number - 1]);
  const table = [
    [0, 15, 10, 9, 8, 11, 9, 10],
    [15, 0, 11, 17, 18, 12, 14, 15],
    [10, 11, 0, 14, 15, 9, 9, 10],
    [9, 17, 14, 0, 1, 13, 13, 10],
    [11, 12, 9, 13, 14, 0, 10, 11],
    [12, 7, 8, 16, 17, 11, 11, 12],
    [12, 7, 8, 16, 17, 11, 11, 12],
    [9, 14, 9, 13, 14, 10, 0, 5],
    [10, 15, 10, 10, 11, 11, 5, 0],
  ];
  const cells = table.flatMap((row, name) =>
    row.map((printed, column) => ({
      excess: editDistance(sis[4 * name], patterns[column], { edgeLabels: "ignore" }) - printed,
      ofClass3: name === 3 || patterns[column].class === "3",
    })),
  );
  expect(cells.filter(({ excess }) => excess !== 0)).toEqual(Array(9).fill({ excess: 1, ofClass3: true }));
});

test("a large graph is at no distance from itself renumbered, and one edge from itself less an edge", () => {
  const random = seededRandom(6);
  const vertices = Array.from({ length: 60 }, () => random.pick([..."abcd"]));
  const edges = vertices.slice(1).map((_, at) => [random.below(at + 1), at + 1, "1"]);
  const graph = { vertices, edges, directed: false };
  const other = renumbered(graph, random.shuffled([...vertices.keys()]));
  expect(editDistance(graph, other)).toBe(0);
  expect(editDistance(graph, { ...other, edges: other.edges.slice(1) })).toBe(0.5);
  expect(editDistance(graph, { vertices: [], edges: [], directed: false })).toBe(59.5);
});

test("a pair that is too hard, too large or of two kinds gets a clear error", () => {
  const random = seededRandom(7);
  const dense = (size) => ({
    vertices: Array(size).fill("a"),
    edges: Array.from({ length: 4 * size }, () => [random.below(size), random.below(size), "1"]),
    directed: false,
  });
  expect(() => editDistance(dense(40), dense(40), { timeLimit: 0.05 })).toThrow(/did not finish/);
  expect(() => editDistance(dense(1001), dense(2))).toThrow(/at most 1,000/);
  expect(() => editDistance(dense(3), { ...dense(3), directed: true })).toThrow(/one graph is directed/);
});

test("a dictionary holds vertex and edge labels, and a faulty line is named", async () => {
  const read = (data) => readSimilarLabels({ name: "similar.txt", data });
  expect(await read('# sections\r\nblog news 0.5\n\nv "a b" e 0\ne\tx\ty\t1.5\ne v 1\n')).toEqual({
    vertices: [
      ["blog", "news", 0.5],
      ["a b", "e", 0],
      ["e", "v", 1],
    ],
    edges: [["x", "y", 1.5]],
  });
  for (const line of ["a b", "a b 3", "a b 0,5", "a,b,0.5", "x a b 1"])
    await expect(read(`a c 1\n${line}\n`)).rejects.toThrow(/^similar.txt:2: .* not two labels and a cost/);
  await expect(read("a b 1\nb a 0.5\n")).rejects.toThrow(/:2: .* already have the cost 1/);
});
