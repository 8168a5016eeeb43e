import { expect, test } from "vitest";
import { Graph } from "../../src/graphs/graph.js";
import { readGraphs } from "../../src/graphs/index.js";
import { Description } from "../../src/graphs/subdue/description.js";
import { Multigraph } from "../../src/graphs/subdue/multigraph.js";
import { mineGraphs } from "../../src/motifs/index.js";
import { Budget } from "../../src/search/budget.js";
import { seededRandom } from "../support/random.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";
import { randomGraph } from "./naive.js";

const subdue = async (graphs, options) => [
  ...(await mineGraphs(graphs, { algorithm: "subdue", ...options })),
];

test.skipIf(sharedIsAbsent).each([
  ["sample", "mdl", 4, 3, 4, 1.86819],
  ["sample", "size", 4, 3, 4, 1.77273],
  ["carbon", "mdl", 6, 6, 11, 2.94186],
  ["carbon", "size", 6, 5, 12, 2.81667],
  ["house", "mdl", 5, 4, 4, 4.7631],
  ["house", "size", 4, 3, 4, 3.25926],
  ["overlap", "mdl", 3, 2, 3, 1.16177],
  ["overlap", "size", 2, 1, 5, 1.4375],
])("the best substructure of %s by %s is C Subdue's, with its value", async (name, by, ...expected) => {
  const path = sharedPath(`data/graphs/subdue/${name}.g`);
  const [best] = await subdue(await readGraphs(path, { directed: name !== "overlap" }), { eval: by });
  expect([best.vertices.length, best.edges.length, best.support, Number(best.value.toFixed(5))]).toEqual(
    expected,
  );
});

test.each([true, false])(
  "instances are real, share no vertex, and give the value, directed: %s",
  async (directed) => {
    let checked = 0;
    for (let seed = 0; seed < 60; seed++) {
      const graph = randomGraph(seededRandom(seed), { directed, size: 20, edgeCount: 40 });
      const spelled = (from, to, label) =>
        (directed || from <= to ? [from, to, label] : [to, from, label]).join();
      const present = new Set(graph.edges.map((edge) => spelled(...edge)));
      for (const { vertices, edges, images, support, value } of await subdue([graph], {
        eval: "size",
        images: true,
      })) {
        expect(new Set(images.flat()).size).toBe(support * vertices.length);
        for (let i = 0; i < support; i++, checked++) {
          const instance = images.map((names) => Number(names[i]));
          expect(instance.map((vertex) => graph.vertices[vertex])).toEqual(vertices);
          for (const [from, to, label] of edges)
            expect(present).toContain(spelled(instance[from], instance[to], label));
        }
        const [whole, own] = [graph.vertices.length + present.size, vertices.length + edges.length];
        expect(value).toBeCloseTo(whole / (own + whole - support * (own - 1)), 6);
      }
    }
    expect(checked).toBeGreaterThan(100);
  },
);

test.each([true, false])(
  "measuring near the instances equals measuring the compressed graph, directed: %s",
  (directed) => {
    const budget = new Budget({}, "");
    for (let seed = 0; seed < 200; seed++) {
      const record = randomGraph(seededRandom(seed), { directed, size: 12, edgeCount: 40 });
      let graph = Multigraph.of(new Graph([record], directed), false);
      for (let round = 0; round < 2; round++) {
        const taken = new Set();
        const instances = [];
        for (let edge = 0; edge < graph.edgeLabels.length; edge += 3) {
          const vertices = [graph.ends[2 * edge], graph.ends[2 * edge + 1]];
          if (vertices[0] === vertices[1] || vertices.some((vertex) => taken.has(vertex))) continue;
          for (const vertex of vertices) taken.add(vertex);
          instances.push({ vertices, edges: [edge] });
        }
        const compressed = graph.compress(instances, 9);
        const outerEnds = compressed.ends.filter((vertex) => vertex < instances.length).length;
        expect(new Description(graph, directed, budget).compressedBits(instances, 5)).toBeCloseTo(
          new Description(compressed, directed, budget).bits(5) + outerEnds,
          8,
        );
        graph = compressed;
      }
    }
  },
);

test("a later round builds on the substructure of an earlier one", async () => {
  const twoTriangles = {
    type: "graph",
    directed: true,
    vertices: [..."abcabc"],
    edges: ["01x", "12x", "20x", "34x", "45x", "53x", "03y"].map(([from, to, label]) => [+from, +to, label]),
  };
  const found = await subdue(Array(6).fill(twoTriangles), { iterations: 5, best: 1, maxSize: 3 });
  expect(found).toMatchObject([
    { iteration: 1, name: "SUB_1", support: 12, measure: "instances", constrained: true },
    { iteration: 2, name: "SUB_2", support: 6, vertices: ["SUB_1", "SUB_1"], edges: [[0, 1, "y"]] },
  ]);
  expect(found[0].edges).toHaveLength(3);
});
