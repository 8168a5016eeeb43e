import { join } from "node:path";
import { expect, test } from "vitest";
import { classify, crossValidate, readGraphs, scorePredictions, trainClassifier } from "../../src/index.js";
import { naiveDistance } from "../graphs/inexact/naive.js";
import { randomGraph } from "../graphs/naive.js";
import { ROOT } from "../support/cli.js";
import { seededRandom } from "../support/random.js";

const sis = await readGraphs(join(ROOT, "test/graphs/inexact/fixtures/sis.lg"));

function star(name, ...labels) {
  const edges = labels.map((label, at) => [0, at + 1, String(label)]);
  return {
    type: "graph",
    class: name,
    vertices: ["hub", ...labels.map(() => "arm")],
    edges,
    directed: false,
  };
}

test("the paper's method gets 28 of the 36 skeletons, and gives the two kinds of star no class", async () => {
  const predictions = await crossValidate(sis, { method: "paper" });
  expect(predictions.map(({ fold }) => fold)).toEqual(sis.map((_, at) => (at % 4) + 1));
  expect(scorePredictions(predictions)).toMatchObject({ folds: 4, correct: 28, total: 36, unclassified: 8 });
  expect(predictions.filter(({ predicted }) => predicted === null).map(({ actual }) => actual)).toEqual([
    ..."55556666",
  ]);
});

test("without the first fold, the paper's method keeps the patterns of its table 9", async () => {
  const { patterns } = await trainClassifier(
    sis.filter((_, at) => at % 4 > 0),
    { method: "paper" },
  );
  expect(patterns.map(({ source }) => Number(source) + 1)).toEqual([2, 6, 10, 14, 15, 18, 30, 34]);
  expect(patterns.map(({ vertices }) => vertices.length)).toEqual([8, 9, 4, 12, 13, 7, 7, 8]);
});

test("the nearest graph gets 33 of the 36, and never names a graph of the same fold", async () => {
  const predictions = await crossValidate(sis);
  expect(scorePredictions(predictions).correct).toBe(33);
  for (const { id, patterns } of predictions) {
    expect(patterns.length).toBeGreaterThan(0);
    for (const { source } of patterns) expect(source % 4).not.toBe(id % 4);
  }
});

test("a prediction is at the least distance that brute force finds", async () => {
  const random = seededRandom(1);
  const some = (count) =>
    Array.from({ length: count }, (_, at) => ({
      ...randomGraph(random, { directed: true, size: 5 }),
      class: `${at % 3}`,
    }));
  const [training, unseen] = [some(12), some(15)];
  const predictions = await classify(unseen, await trainClassifier(training));
  predictions.forEach(({ distance, predicted }, at) => {
    const distances = training.map((graph) => naiveDistance(unseen[at], graph));
    expect(distance).toBe(Math.min(...distances));
    expect(
      training.filter((_, other) => distances[other] === distance).map((graph) => graph.class),
    ).toContain(predicted);
  });
});

test("numeric edge labels count by their difference, on the scale of the training graphs alone", async () => {
  const model = await trainClassifier([star("short", 10, 20), star("long", 100, 110)]);
  expect(model.costs).toMatchObject({ edgeLabels: "numeric", edgeScale: 100 });
  expect(await classify([star(undefined, 25, 10), star("long", 5000, 100)], model)).toMatchObject([
    { predicted: "short", distance: 0.025 },
    { predicted: "long", distance: 0.5, actual: "long" },
  ]);
  await expect(classify([star("long", "far")], model)).rejects.toThrow(
    /in graph "1", the edge label "far" is no number/,
  );
});

test("other edge labels count when they are equal, or similar", async () => {
  const training = [star("wood", "oak", "oak"), star("metal", "tin", "tin")];
  const model = await trainClassifier(training, { similar: { edges: [["tin", "zinc", 0.2]] } });
  const predictions = await classify(
    [star("?", "oak", "elm"), star("?", "zinc", "zinc")],
    JSON.parse(JSON.stringify(model)),
  );
  expect(predictions).toMatchObject([
    { predicted: "wood", distance: 1 },
    { predicted: "metal", distance: 0.2 },
  ]);
});

test("graphs that are equally near vote", async () => {
  const model = await trainClassifier([star("a", "x"), star("b", "x"), star("b", "x")]);
  expect((await classify([star("?", "x")], model))[0].predicted).toBe("b");
});

test("graphs too large for exact distances are classified by estimates, and say so", async () => {
  const random = seededRandom(2);
  const dense = (name) => ({
    type: "graph",
    class: name,
    vertices: Array(30).fill(name),
    edges: Array.from({ length: 90 }, () => [random.below(30), random.below(30), "1"]),
    directed: false,
  });
  const model = await trainClassifier([dense("a"), dense("b")]);
  expect(await classify([dense("b")], model)).toMatchObject([{ predicted: "b", approximate: true }]);
});

test.each([
  [[star("a", 1), star("a", 2)], {}, /every graph has the class "a"/],
  [[star(undefined, 1)], {}, /no graph has a class.*t # ID CLASS/],
  [sis, { goal: "/cart" }, /`goal` does not apply to graphs/],
  [sis, { counting: "strict" }, /add `method` paper/],
  [sis, { method: "subtrees" }, /does not classify graphs/],
  [[...sis, "a b -1"], {}, /both visits and graphs/],
])("training that cannot work is refused (%#)", async (graphs, options, message) => {
  await expect(trainClassifier(graphs, options)).rejects.toThrow(message);
});
