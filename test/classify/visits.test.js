import { expect, test } from "vitest";
import { dealFolds } from "../../src/classify/folds.js";
import {
  classify,
  crossValidate,
  isSubtree,
  readExamples,
  scorePredictions,
  trainClassifier,
} from "../../src/index.js";
import { seededRandom } from "../support/random.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";

const session = (tree, fields) => ({ type: "session", tree, ...fields });

/** Each kind has the pages a, b and c, so only the shape tells it. */
const SHAPES = { chain: "a b c -1 -1 -1", fork: "a b -1 c -1 -1", reversed: "c b a -1 -1 -1" };

function visits(random, count, kinds) {
  return Array.from({ length: count }, (_, at) => {
    const kind = random.pick(kinds);
    const noise = Array.from({ length: random.below(4) }, () => ` n${random.below(12)} -1`).join("");
    return session(`/ ${SHAPES[kind]}${noise}`, { id: `v${at}`, kind });
  });
}

test.each([2, 3])(
  "%i classes that differ only in shape are told apart, by patterns that the visit holds",
  async (count) => {
    const random = seededRandom(count);
    const kinds = Object.keys(SHAPES).slice(0, count);
    const model = await trainClassifier(visits(random, 300, kinds), { by: "kind" });
    const unseen = visits(random, 100, kinds);
    const predictions = await classify(unseen, JSON.parse(JSON.stringify(model)));
    predictions.forEach(({ id, predicted, probability, patterns }, at) => {
      expect([id, predicted]).toEqual([unseen[at].id, unseen[at].kind]);
      expect(probability).toBeGreaterThan(0.9);
      expect(patterns[0].weight).toBeGreaterThan(0);
      for (const { tree } of patterns) expect(isSubtree(tree, unseen[at].tree)).toBe(true);
    });
  },
);

test("classes that are drawn by lot are predicted no better than by chance", async () => {
  const random = seededRandom(4);
  const input = visits(random, 600, ["chain", "fork"]).map((visit) => ({
    ...visit,
    class: random.pick(["x", "y"]),
  }));
  expect(scorePredictions(await crossValidate(input)).accuracy).toBeLessThan(0.56);
  expect((await trainClassifier(input)).patterns.length).toBeLessThan(10);
});

test("probabilities are the true shares, and --balance favours the rare class", async () => {
  const group = (tree, name, count) => Array(count).fill(session(tree, { class: name }));
  const input = [
    ...group("a", "rare", 200),
    ...group("a", "common", 600),
    ...group("b", "common", 1140),
    ...group("b", "rare", 60),
  ];
  const [a, b] = await classify(["a", "b"], await trainClassifier(input));
  expect([a.predicted, b.predicted]).toEqual(["common", "common"]);
  expect(a.probability).toBeCloseTo(0.75, 1);
  expect(b.probability).toBeCloseTo(0.95, 1);
  const balanced = await classify(["a", "b"], await trainClassifier(input, { balance: true }));
  expect(balanced.map(({ predicted }) => predicted)).toEqual(["rare", "common"]);
});

test("neither the goal nor what follows it is learnt or looked at", async () => {
  const input = [
    session("/buy /thanks -1", { id: "at the goal" }),
    ...Array(40).fill("/ /reviews /buy /thanks -1 -1 -1 /help -1"),
    ...Array(60).fill("/ /blog -1"),
  ];
  const warnings = [];
  const model = await trainClassifier(input, {
    goal: "/buy",
    onWarning: (message) => warnings.push(message),
  });
  expect(warnings).toEqual(["Left out 1 visit that began at the goal."]);
  expect(model.patterns.map(({ tree }) => tree).join()).not.toMatch(/buy|thanks|help/);
  expect(await classify([input[0], "/ /buy -1 /blog -1", "/ /reviews -1"], model)).toMatchObject([
    { id: "2", actual: "reached", patterns: [] },
    { id: "3", actual: "not reached", predicted: "reached" },
  ]);
});

test("a field gives all its values as classes, or the two named, or one against the rest", async () => {
  const input = [...visits(seededRandom(5), 30, Object.keys(SHAPES)), session("/")];
  const train = async (by) => {
    const warnings = [];
    const { classes } = await trainClassifier(input, { by, onWarning: (message) => warnings.push(message) });
    return [...classes, ...warnings];
  };
  expect(await train("kind")).toEqual(["chain", "fork", "reversed", "Left out 1 visit with no class."]);
  expect(await train("kind=f*")).toEqual(["f*", "not f*", "Left out 1 visit with no class."]);
  expect(await train("kind=fork,chain")).toEqual([
    "chain",
    "fork",
    expect.stringMatching(/^Left out \d+ visits/),
  ]);
  await expect(train("colour")).rejects.toThrow(/no visit has the field "colour". The first has: kind/);
  await expect(train(undefined)).rejects.toThrow(/no visit has a class.*`by`.*`goal`/);
});

test("each class is dealt evenly to the folds, and a seed shuffles it repeatably", () => {
  const classes = [..."aabababbaaba"];
  expect([...dealFolds(classes, 3)]).toEqual([0, 1, 0, 2, 1, 0, 2, 0, 1, 2, 1, 0]);
  const shuffled = dealFolds(classes, 3, 7);
  expect(shuffled).toEqual(dealFolds(classes, 3, 7));
  expect(shuffled).not.toEqual(dealFolds(classes, 3, 8));
  expect(
    classes
      .map((name, at) => name + shuffled[at])
      .sort()
      .join(""),
  ).toBe("a0a0a0a1a1a2a2b0b0b1b1b2");
});

test("cross-validation copes with a class of one, and refuses more folds than a class has", async () => {
  const input = ["x", "x", "x", "y"].map((name) => session(`/ ${name} -1`, { class: name }));
  expect((await crossValidate(input)).map(({ predicted }) => predicted)).toEqual([..."xxxx"]);
  await expect(crossValidate(input, { folds: 4 })).rejects.toThrow(/3 examples, too few for 4 folds/);
});

test("scores count each class's hits and what it was taken for", () => {
  const pairs = [
    ["a", "a"],
    ["a", "a"],
    ["a", "b"],
    ["b", null],
    ["b", "c"],
    [undefined, "a"],
  ];
  expect(scorePredictions(pairs.map(([actual, predicted]) => ({ actual, predicted })))).toMatchObject({
    total: 5,
    correct: 2,
    unclassified: 1,
    accuracy: 0.4,
    baseline: 0.6,
    classes: [
      { class: "a", recall: 2 / 3, precision: 1, mistakes: [{ predicted: "b", count: 1 }] },
      { class: "b", recall: 0, precision: 0 },
      { class: "c", total: 0, predicted: 1, recall: null },
    ],
  });
});

test.skipIf(sharedIsAbsent)("trained on cslog1, it beats guessing the larger class on cslog2", async () => {
  const [first, second] = await Promise.all(
    [1, 2].map((part) => readExamples(sharedPath(`data/trees/cslog${part}-classes.txt.gz`))),
  );
  const { total, accuracy, baseline, classes } = scorePredictions(
    await classify(second, await trainClassifier(first)),
  );
  expect(total).toBe(7409);
  expect(accuracy - baseline).toBeGreaterThan(0.05);
  expect(classes[0].recall).toBeGreaterThan(0.35);
  expect(classes[1].recall).toBeGreaterThan(0.95);
});
