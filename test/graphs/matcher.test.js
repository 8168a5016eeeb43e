import { expect, test } from "vitest";
import { Graph } from "../../src/graphs/graph.js";
import { encode } from "../../src/graphs/labelled.js";
import { HUB_DEGREE, Matcher } from "../../src/graphs/matcher.js";
import { Budget } from "../../src/search/budget.js";
import { seededRandom } from "../support/random.js";
import { isConnected, randomGraph, withoutRepeats } from "./naive.js";

const ROUNDS = Number(process.env.ROUNDS ?? 400);

/** Every one-to-one map of the pattern's vertices that keeps labels and edges. */
function naiveEmbeddings(pattern, graph, induced) {
  const arcsOf = ({ edges, directed }) =>
    new Set(
      edges.flatMap(([from, to, label]) => [
        `${from} ${to} ${label}`,
        directed ? "" : `${to} ${from} ${label}`,
      ]),
    );
  const [wanted, present] = [arcsOf(pattern), arcsOf(graph)];
  const agrees = (map, a, b) =>
    ["x", "y"].every(
      (label) =>
        wanted.has(`${a} ${b} ${label}`) === present.has(`${map[a]} ${map[b]} ${label}`) ||
        (!induced && !wanted.has(`${a} ${b} ${label}`)),
    );
  let maps = [[]];
  for (const [next, label] of pattern.vertices.entries()) {
    maps = maps
      .flatMap((map) =>
        graph.vertices.flatMap((own, vertex) =>
          own === label && !map.includes(vertex) ? [[...map, vertex]] : [],
        ),
      )
      .filter((map) => map.every((_, other) => agrees(map, next, other) && agrees(map, other, next)));
  }
  return maps;
}

/** Leaves that no pattern has turn some vertices into hubs, which the matcher avoids. */
function withHubs(graph, random) {
  const [vertices, edges] = [[...graph.vertices], [...graph.edges]];
  for (const hub of graph.vertices.keys())
    for (let left = random.pick([0, 0, HUB_DEGREE]); left > 0; left--)
      edges.push([hub, vertices.push("leaf") - 1, "x"]);
  return { ...graph, vertices, edges };
}

test.each([true, false])(
  "the matcher finds each vertex's images, whatever the order of edges, directed: %s",
  (directed) => {
    let matches = 0;
    for (let seed = 0; seed < ROUNDS; seed++) {
      const random = seededRandom(seed);
      const shape = {
        directed,
        labels: random.between(1, 2),
        edgeLabels: random.pick([1, 1, 2]),
        loops: 0.02,
      };
      const record = randomGraph(random, { ...shape, size: 8, edgeCount: 30 });
      const wanted = withoutRepeats(randomGraph(random, { ...shape, size: 5, edgeCount: 7 }));
      const graph = new Graph([withHubs(record, seededRandom(-seed))], directed);
      const pattern = isConnected(wanted) && encode(wanted, graph);
      if (!pattern) continue;
      const induced = random.chance(0.3);
      const embeddings = naiveEmbeddings(wanted, record, induced).map(String);
      const matcher = new Matcher(graph, new Budget({}, ""));
      for (const start of wanted.vertices.keys()) {
        matcher.prepare(pattern, { start, induced, hubs: wanted.vertices.map(() => random.chance(0.3)) });
        for (const vertex of record.vertices.keys()) {
          const expected = embeddings.some((map) => map.split(",")[start] === String(vertex));
          expect(matcher.matchAt(vertex), `seed ${seed}`).toBe(expected);
          if (expected) expect(embeddings).toContain(String(matcher.image.subarray(0, pattern.vertexCount)));
          matches += Number(expected);
        }
      }
    }
    expect(matches).toBeGreaterThan(ROUNDS / 2);
  },
);
