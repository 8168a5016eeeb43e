import { expect, test } from "vitest";
import { evaluateSuggestions, readGraphSource, suggest } from "../../src/index.js";
import { Cutoffs } from "../../src/suggest/cutoff.js";
import { dealFolds } from "../../src/suggest/folds.js";
import { sampleSite } from "../sample-site/index.js";
import { clicktrees } from "../support/cli.js";
import { seededRandom } from "../support/random.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const range = (length) => [...Array(length).keys()];

/** Every pair of vertices, in the order in which folds are dealt. */
function pairsOf(size, directed) {
  return range(size).flatMap((from) =>
    range(size)
      .filter((to) => (directed ? to !== from : to > from))
      .map((to) => [from, to]),
  );
}

function noise(random, size, density, directed) {
  const edges = pairsOf(size, directed)
    .filter(() => random.chance(density))
    .map((pair) => [...pair, "1"]);
  return { type: "graph", vertices: range(size).map(() => random.pick(["a", "b"])), edges, directed };
}

/** The chance of each score to be among the first `top`, when ties fall at random. */
function chances(scores, top) {
  return scores.map((score) => {
    const better = scores.filter((other) => other > score + 1e-7).length;
    const tied = scores.filter((other) => Math.abs(other - score) <= 1e-7).length;
    return Math.max(0, Math.min(1, (top - better) / tied));
  });
}

function naiveBaselines({ vertices, edges, directed }) {
  const all = range(vertices.length);
  const around = all.map((v) =>
    all.filter((w) => edges.some(([a, b]) => (a === v && b === w) || (a === w && b === v))),
  );
  const shared = (a, b) => around[a].filter((v) => around[b].includes(v));
  const degree = (v, end) => (directed ? edges.filter((edge) => edge[end] === v) : around[v]).length;
  let similar = all.map((a) => all.map((b) => Number(a === b)));
  for (let round = 0; round < 5; round++) {
    const mean = (a, b) =>
      sum(around[a].flatMap((v) => around[b].map((w) => similar[v][w]))) /
      (around[a].length * around[b].length || 1);
    similar = all.map((a) => all.map((b) => (a === b ? 1 : 0.8 * mean(a, b))));
  }
  return {
    jaccard: (a, b) => shared(a, b).length / (new Set([...around[a], ...around[b]]).size || 1),
    simrank: (a, b) => similar[a][b],
    adamicAdar: (a, b) => sum(shared(a, b).map((v) => 1 / Math.log(around[v].length))),
    popularity: (a, b) => degree(a, 0) * degree(b, 1),
    chance: () => 0,
  };
}

test.each([true, false])(
  "each figure is that of its definition, and the rules' that of suggest on the visible edges alone; directed: %s",
  async (directed) => {
    const [folds, top, seed] = [3, 6, 4];
    const graph = noise(seededRandom(2), 18, directed ? 0.2 : 0.3, directed);
    const foldOf = dealFolds(graph.edges.length, folds, seed);
    const expected = { precision: {}, overlap: {} };
    const add = (measure, method, hits) => {
      expected[measure][method] = (expected[measure][method] ?? 0) + sum(hits) / top / folds;
    };
    for (const fold of range(folds)) {
      const visible = { ...graph, edges: graph.edges.filter((_, edge) => foldOf[edge] !== fold) };
      const has = ({ edges }, [from, to]) => edges.some(([a, b]) => a === from && b === to);
      const open = pairsOf(18, directed).filter((pair) => !has(visible, pair));
      const { links } = await suggest([visible], { top: 1000 });
      const scoreOf = (a, b) =>
        links.find(
          ({ from, to }) => `${from} ${to}` === `${a} ${b}` || (!directed && `${to} ${from}` === `${a} ${b}`),
        )?.score ?? -1;
      const byRules = chances(
        open.map((pair) => scoreOf(...pair)),
        top,
      );
      for (const [method, score] of Object.entries({ rules: scoreOf, ...naiveBaselines(visible) })) {
        const listed = chances(
          open.map((pair) => score(...pair)),
          top,
        );
        add(
          "precision",
          method,
          listed.filter((_, at) => has(graph, open[at])),
        );
        if (method === "jaccard" || method === "simrank")
          add(
            "overlap",
            method,
            listed.map((chance, at) => chance * byRules[at]),
          );
      }
    }
    const [record] = await evaluateSuggestions([graph], { folds, top, seed });
    for (const measure of ["precision", "overlap"])
      for (const [method, share] of Object.entries(expected[measure]))
        expect(record[measure][method], `${measure} of ${method}`).toBeCloseTo(share, 5);
  },
);

test("ties share the last places evenly", () => {
  const random = seededRandom(1);
  for (let round = 0; round < 100; round++) {
    const scores = range(random.between(1, 80)).map(() => random.below(1 + (round % 20)));
    const top = random.between(1, 10);
    const cutoffs = new Cutoffs(10);
    for (const score of scores) cutoffs.add(score);
    expect(scores.map(cutoffs.chanceWithin(top))).toEqual(chances(scores, top));
  }
});

test("on a graph of pure noise, the rules do no better than chance", async () => {
  const [{ precision }] = await evaluateSuggestions([noise(seededRandom(3), 120, 0.04, true)], {
    top: 100,
    maxSize: 3,
  });
  expect(precision.rules).toBeLessThan(precision.chance + 0.02);
});

test("on the sample site, the rules beat Jaccard, SimRank and chance", async () => {
  const records = await evaluateSuggestions(
    sampleSite({ seed: 21 }).visits.map(({ tree }) => tree),
    { top: [10, 50] },
  );
  for (const { precision } of records)
    expect(precision.rules).toBeGreaterThan(
      2 * Math.max(precision.jaccard, precision.simrank, precision.chance),
    );
});

test.skipIf(sharedIsAbsent)("on Cora, the rules beat Jaccard, SimRank and chance", async () => {
  const cora = await readGraphSource(sharedPath("data/graphs/cora.lg.gz"), { directed: true });
  const [{ precision }] = await evaluateSuggestions(cora, { directed: true, folds: 2, maxSize: 3, top: 100 });
  expect(precision.rules).toBeGreaterThan(
    2 * Math.max(precision.jaccard, precision.simrank, precision.chance),
  );
});

test("the seed alone decides the folds, and the command draws both tables", () => {
  const input = JSON.stringify(noise(seededRandom(5), 20, 0.2, true));
  const run = (...args) =>
    clicktrees(["suggest", "--evaluate", "--max-size", "3", ...args], { input }).stdout;
  const drawn = run("--seed", "7", "--format", "text");
  expect(drawn).toMatch(/Precision.*Rules.*Jaccard.*SimRank.*Chance.*Overlap.*5 folds.*seed 7/s);
  expect(run("--seed", "7", "--format", "text")).toBe(drawn);
  expect(dealFolds(50, 5, 7)).not.toEqual(dealFolds(50, 5, 8));
});

test("too few edges for the folds, and too many vertices for SimRank, are refused", async () => {
  await expect(evaluateSuggestions(["/ /a -1"])).rejects.toThrow(/1 edge cannot be dealt into 5 folds/);
  await expect(evaluateSuggestions(range(15_000).map((n) => `/ /${n} -1`))).rejects.toThrow(
    /at most 15,000 vertices, not 15,001/,
  );
});
