import { describe, expect, test } from "vitest";
import { ALGORITHMS } from "../../src/graphs/algorithms.js";
import { graphKey, readGraphs } from "../../src/graphs/index.js";
import { mineGraphs } from "../../src/motifs/index.js";
import { seededRandom } from "../support/random.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";
import { expectedSubgraphs, listed, naiveMine, randomGraph } from "./naive.js";

const ROUNDS = Number(process.env.ROUNDS ?? 60);

describe.each(["gspan", "fsg", "agm", "fpminer"])("%s", (algorithm) => {
  const { measure, induced } = ALGORITHMS[algorithm];

  test.each([true, false])("agrees with brute force on random graphs, directed: %s", async (directed) => {
    let patterns = 0;
    for (let seed = 0; seed < ROUNDS; seed++) {
      const random = seededRandom(seed);
      const shape = {
        directed,
        labels: random.between(1, 3),
        edgeLabels: random.between(1, 2),
        loops: random.pick([0, 0, 0.2]),
        size: random.between(3, 5),
        edgeCount: 8,
      };
      const graphs = Array.from({ length: random.between(1, 5) }, () => randomGraph(random, shape));
      const options = {
        minSupport: random.between(1, 3),
        ...random.pick([{}, {}, { closed: true }, { maximal: true }]),
        maxSize: random.pick([undefined, undefined, 2, 3, 4]),
      };
      const expected = naiveMine(graphs, { measure, induced, ...options });
      expect(listed(await mineGraphs(graphs, { algorithm, ...options })), `seed ${seed}`).toEqual(expected);
      patterns += expected.length;
    }
    expect(patterns).toBeGreaterThan(ROUNDS);
  });
});

const DATABASES = [
  "chemical-340.102",
  "chemical-340.34",
  "chemical-340.34.closed",
  "chemical-340.17",
  "compound-422.85",
  "compound-422.85.closed",
  "compound-422.43",
];
const SINGLE_GRAPHS = [
  "chung-lu.directed.385",
  "chung-lu.undirected.680",
  "citeseer.directed.100",
  "citeseer.undirected.280",
  "cora.directed.145",
  "cora.directed.200",
  "cora.undirected.461",
  "gentest1.directed.215",
  "gentest1.undirected.210",
  "small-world.directed.350",
  "small-world.undirected.750",
];

test
  .skipIf(sharedIsAbsent)
  .each([
    ...DATABASES.map((list) => ["gspan", list]),
    ...DATABASES.slice(0, -1).map((list) => ["fsg", list]),
    ...SINGLE_GRAPHS.map((list) => ["fpminer", list]),
  ])("%s finds exactly the patterns and supports of %s", async (algorithm, list) => {
  const words = list.split(".");
  const found = await mineGraphs(await readGraphs(sharedPath(`data/graphs/${words[0]}.lg.gz`)), {
    algorithm,
    minSupport: words.find((word) => /^\d+$/.test(word)),
    directed: words.includes("directed"),
    closed: words.includes("closed"),
  });
  expect(listed(found, graphKey)).toEqual(listed(expectedSubgraphs(list), graphKey));
});
