import { describe, expect, test } from "vitest";
import { graphKey, mineGraphs, readGraphSource, rules } from "../../src/index.js";
import { isConnected, naiveKey, naiveMine, randomGraph, renumbered } from "../graphs/naive.js";
import { clicktrees } from "../support/cli.js";
import { seededRandom } from "../support/random.js";
import { readShared, sharedIsAbsent, sharedPath } from "../support/shared.js";

async function rulesOf(patterns, options) {
  const found = [];
  for await (const rule of rules(patterns, options)) found.push(rule);
  return found;
}

/** The whole pattern, with each edge's part in its label. */
function marked({ vertices, antecedent, consequent, directed }) {
  const mark = (edges, part) => edges.map(([from, to, label]) => [from, to, `${part}${label}`]);
  return {
    vertices: vertices.map(String),
    edges: [...mark(antecedent, "if"), ...mark(consequent, "then")],
    directed,
  };
}

const lineOf = (rule, keyOf = naiveKey) =>
  `${keyOf(marked(rule))}: ${rule.support}/${rule.antecedentSupport}`;
const lines = (found, keyOf) => found.map((rule) => lineOf(rule, keyOf)).sort();

/** Tries every subset of every pattern's edges, and counts supports by brute force. */
function naiveRules(graphs, patterns, { measure, induced, tenths, maxConsequent = Infinity }) {
  const supports = new Map(
    naiveMine(graphs, { measure, induced, minSupport: 1 }).map((line) => line.split(": ")),
  );
  const found = new Set();
  for (const pattern of patterns) {
    const endsOf = (edges) => [...new Set(edges.flatMap((edge) => edge.slice(0, 2)))];
    const partOf = (edges) => renumbered({ ...pattern, edges }, endsOf(edges));
    for (let bits = 1; bits < 2 ** pattern.edges.length - 1; bits++) {
      const antecedent = pattern.edges.filter((_, edge) => bits & (1 << edge));
      const consequent = pattern.edges.filter((edge) => !antecedent.includes(edge));
      if (!isConnected(partOf(antecedent)) || !isConnected(partOf(consequent))) continue;
      const inside = (edge) => endsOf([edge]).every((end) => endsOf(antecedent).includes(end));
      if (consequent.length > maxConsequent || (induced && consequent.some(inside))) continue;
      const support = Number(supports.get(naiveKey(pattern)));
      const antecedentSupport = Number(supports.get(naiveKey(partOf(antecedent))));
      if (10 * support >= tenths * antecedentSupport)
        found.add(lineOf({ ...pattern, antecedent, consequent, support, antecedentSupport }));
    }
  }
  return [...found].sort();
}

const subgraph = (vertices, edges, support, more) => ({
  type: "subgraph",
  vertices,
  edges: edges.map(([from, to]) => [from, to, "1"]),
  directed: true,
  support,
  measure: "images",
  total: 1000,
  ...more,
});
const CHAIN = [
  subgraph(["a", "b"], [[0, 1]], 100),
  subgraph(["b", "c"], [[0, 1]], 10),
  subgraph(
    ["a", "b", "c"],
    [
      [0, 1],
      [1, 2],
    ],
    7,
  ),
];
const ndjson = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");

describe("on random graphs, rules agree with brute force", () => {
  test.each([
    ["fpminer", false],
    ["fpminer", true],
    ["gspan", false],
    ["gspan", true],
    ["agm", false],
    ["agm", true],
  ])("from %s, closed: %s", async (algorithm, closed) => {
    let compared = 0;
    for (let seed = 0; seed < 40; seed++) {
      const random = seededRandom(seed);
      const shape = {
        directed: seed % 2 === 0,
        size: 5,
        edgeCount: 6,
        labels: random.between(1, 2),
        edgeLabels: random.between(1, 2),
      };
      const graphs = Array.from({ length: 3 }, () => randomGraph(random, shape));
      const maxSize = !closed && seed % 5 === 0 ? 3 : undefined;
      const patterns = [
        ...(await mineGraphs(graphs, { algorithm, closed, maxSize, minSupport: random.between(1, 2) })),
      ];
      const tenths = random.pick([0, 0, 5, 10]);
      const maxConsequent = random.pick([undefined, undefined, 1, 2]);
      const found = await rulesOf(random.shuffled(patterns), { minConfidence: tenths / 10, maxConsequent });
      const measure = algorithm === "fpminer" ? "images" : "graphs";
      const expected = naiveRules(graphs, patterns, {
        measure,
        induced: algorithm === "agm",
        tenths,
        maxConsequent,
      });
      expect(lines(found), `seed ${seed}`).toEqual(expected);
      compared += expected.length;
    }
    expect(compared).toBeGreaterThan(40);
  });
});

test.skipIf(sharedIsAbsent).each([
  ["directed", 145],
  ["directed", 200],
  ["undirected", 466],
])("Cora, %s, at support %i gives the expected rules", async (direction, minSupport) => {
  const directed = direction === "directed";
  const expected = readShared(`data/graphs/expected/cora.${direction}.${minSupport}.rules.jsonl.gz`)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line))
    .map((rule) => ({ ...rule, vertices: rule.v, directed }));
  const cora = await readGraphSource(sharedPath("data/graphs/cora.lg.gz"), { directed });
  const found = await rulesOf(await mineGraphs(cora, { directed, minSupport }));
  expect(lines(found, graphKey)).toEqual(lines(expected, graphKey));
});

test("a confidence exactly at the threshold counts", async () => {
  const confidences = async (minConfidence) =>
    (await rulesOf(CHAIN, { minConfidence })).map((rule) => rule.confidence).sort();
  expect(await confidences(0.07)).toEqual([0.07, 0.7]);
  expect(await confidences("7%")).toEqual([0.07, 0.7]);
  expect(await confidences("0.07000000000000000001")).toEqual([0.7]);
  expect(await confidences(0.7)).toEqual([0.7]);
});

describe("a star", () => {
  const star = (rays) =>
    subgraph(
      ["hub", ...rays],
      rays.map((_, ray) => [0, ray + 1]),
      2,
      { closed: true, runSize: 1 },
    );

  test("of 40 like rays has 39 rules", async () => {
    expect(await rulesOf([star(new Array(40).fill("leaf"))])).toHaveLength(39);
  });

  test("of 17 different rays is refused, with a way out that works", async () => {
    const patterns = [star(Array.from({ length: 17 }, (_, ray) => `leaf${ray}`))];
    await expect(rulesOf(patterns)).rejects.toThrow(/more than 100,000 splits.*`maxConsequent` 1/);
    expect(await rulesOf(patterns, { maxConsequent: 1 })).toHaveLength(17);
  });
});

test.each([
  [
    "maximal patterns",
    CHAIN.map((record) => ({ ...record, maximal: true })),
    /:1: maximal subgraphs are not enough/,
  ],
  ["Subdue's patterns", [{ ...CHAIN[2], measure: "instances" }], /:1: .*--algorithm fpminer/],
  ["closed patterns under a bound", [{ ...CHAIN[2], closed: true, constrained: true }], /bound on size/],
  [
    "some of the closed patterns",
    [{ ...CHAIN[2], closed: true, runSize: 3 }],
    /1 closed subgraph of a run that gave 3/,
  ],
  ["patterns without an antecedent", CHAIN.slice(1), /need the support of "a → b"/],
  ["two runs", [...CHAIN, { ...CHAIN[0], total: 999 }], /:4: .*"total" differs/],
  ["two supports of one pattern", [...CHAIN, { ...CHAIN[0], support: 99 }], /:4: .*comes twice/],
  [
    "a part rarer than its whole",
    [...CHAIN.slice(0, 2), { ...CHAIN[2], support: 11 }],
    /more support than its part/,
  ],
  ["a pattern in two pieces", [subgraph(["a", "b", "c"], [[0, 1]], 3)], /:1: .*not connected/],
  ["a pattern without a support", [{ ...CHAIN[0], support: undefined }], /:1: .*"support"/],
])("%s are refused, and no rule is written", (_, patterns, message) => {
  const { status, stdout, stderr } = clicktrees(["rules"], { input: ndjson(patterns) });
  expect(stderr).toMatch(message);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
});

test("the command writes records, or draws each rule as if and then", () => {
  const run = (...args) =>
    clicktrees(["rules", "--min-confidence", "0.5", ...args], { input: ndjson(CHAIN) });
  expect(run().records).toEqual([
    {
      type: "rule",
      kind: "graph",
      vertices: ["a", "b", "c"],
      antecedent: [[1, 2, "1"]],
      consequent: [[0, 1, "1"]],
      directed: true,
      support: 7,
      confidence: 0.7,
      antecedentSupport: 10,
      measure: "images",
      total: 1000,
    },
  ]);
  expect(run("--format", "text").stdout).toBe(
    "70.0% confidence  7 of 10 places\n  if    b → c\n  then  a → b\n\n",
  );
});

test("patterns of one edge give no rule, and a warning says why", async () => {
  const warnings = [];
  expect(await rulesOf(CHAIN.slice(0, 2), { onWarning: (message) => warnings.push(message) })).toEqual([]);
  expect(warnings).toEqual([expect.stringContaining("a rule needs two")]);
});
