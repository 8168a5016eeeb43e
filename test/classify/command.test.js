import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { clicktrees, ROOT, scratchFolder } from "../support/cli.js";

const SIS = join(ROOT, "test/graphs/inexact/fixtures/sis.lg");
const MODEL = join(ROOT, "test/classify/fixtures/subtrees-1.model");

const run = (args, input = "") => clicktrees(["classify", ...args], { input });

test("a model of who reaches the cart is saved from three days, and holds on the fourth", () => {
  const ingest = (...ends) =>
    clicktrees(["ingest", ...ends.map((end) => join(ROOT, `sample-logs/access-2025-03-${end}`))]).stdout;
  const model = join(scratchFolder(), "model.json");
  const training = run(
    ["train", "--goal", "/cart", "-o", model],
    ingest("03.log.gz", "04.log.gz", "05.log.gz"),
  );
  expect(training).toMatchObject({ status: 0, stdout: "" });
  const [evaluation] = run(["evaluate", "--model", model], ingest("06.log")).records;
  expect(evaluation.accuracy).toBeGreaterThan(evaluation.baseline + 0.03);
});

test("cross-validation writes its predictions on request, and a table for people", () => {
  const { records } = run(["evaluate", SIS, "--predictions", "--seed", "1"]);
  expect(records.map(({ type }) => type)).toEqual([...Array(36).fill("prediction"), "score"]);
  const { stdout } = run(["cross-validate", SIS, "--format", "text"]);
  expect(stdout).toMatch(/^33 of 36 right: 91.7%, over 4 folds/);
  expect(stdout).toMatch(/^5 +4 +2 +50.0% +66.7% +6 \(2\)$/m);
});

test("the view of a prediction draws its patterns, and keeps control characters out", () => {
  const visit = { type: "session", id: "\x1b[2J", tree: "/ /shop /cart -1 -1", class: "reader" };
  const { stdout } = run(["predict", "--model", MODEL, "--format", "text"], JSON.stringify(visit));
  expect(stdout).toMatch(/^%1B\[2J → buyer .* ✗ it is reader\n +\+\d.\d\d {2}\/\n +└─ \/shop\n/);
});

test("graph records are read like graph files", () => {
  const graph = (name) =>
    JSON.stringify({ type: "graph", class: name, vertices: [name], edges: [], directed: false });
  expect(run(["train"], `${graph("a")}\n${graph("b")}\n`).records).toMatchObject([
    { method: "nearest", classes: ["a", "b"] },
  ]);
});

test("empty input is no error, and writes no model", () => {
  const model = join(scratchFolder(), "model.json");
  for (const args of [["train", "-o", model], ["predict", "--model", MODEL], ["evaluate"]])
    expect(run(args).status).toBe(0);
  expect(existsSync(model)).toBe(false);
});

test.each([
  [["predict", SIS], 2, /--model/],
  [["evaluate", SIS, "--folds", "1"], 2, /--folds cannot be/],
  [["evaluate", SIS, "--seed", "x"], 2, /--seed/],
  [["evaluate", "--model", MODEL, "--goal", "/"], 2, /--goal has no effect/],
  [["predict", SIS, "--model", MODEL], 1, /the model classifies visits, and the input holds graphs/],
  [["predict", "--model", SIS], 1, /sis.lg: this is not a clicktrees model/],
  [["evaluate", "--model", MODEL], 1, /nothing in the input has a class/],
])("a wrong call or a wrong file fails with one message (%#)", (args, status, message) => {
  expect(run(args, "/ /a -1\n")).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
