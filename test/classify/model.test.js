import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { classify, readModel } from "../../src/index.js";
import { ROOT } from "../support/cli.js";

// Releases wrote these files, and users hold others like them. Never regenerate one: add a file for a new version.
const fixture = (name) => join(ROOT, `test/classify/fixtures/${name}.model`);
const NAMES = ["subtrees-1", "nearest-1", "paper-1"];

const graph = (vertices, edges) => ({ type: "graph", vertices, edges, directed: false });
const read = (data) => readModel({ name: "saved.json", data });

test("a version-1 model of subtrees opens, and predicts as it did", async () => {
  const model = await readModel(fixture("subtrees-1"));
  const [buyer, reader] = await classify(["/ /shop /cart -1 -1 /about -1", "/ /shop -1 /cart -1"], model);
  expect(buyer).toMatchObject({ predicted: "buyer", probability: 0.989 });
  expect(buyer.patterns[0].tree).toBe("/ /shop /cart -1 -1");
  expect(reader.predicted).toBe("reader");
});

test("a version-1 model of nearest graphs opens, and predicts as it did", async () => {
  const star = graph(
    ["arm", "hub", "arm"],
    [
      [0, 1, "90"],
      [1, 2, "110"],
    ],
  );
  const [prediction] = await classify([star], await readModel(fixture("nearest-1")));
  expect(prediction).toMatchObject({ predicted: "long", distance: 0.05, patterns: [{ source: "b" }] });
});

test("a version-1 model of the paper's method opens, and predicts as it did", async () => {
  const graphs = [graph(["hub", "arm"], [[0, 1, "7"]]), graph(["other"], [])];
  expect(await classify(graphs, await readModel(fixture("paper-1")))).toMatchObject([
    { predicted: "fork", distance: 1 },
    { predicted: null, patterns: [] },
  ]);
});

test.each(NAMES)(
  "%s opens when it is indented and has a byte-order mark and unknown fields",
  async (name) => {
    const model = { ...JSON.parse(readFileSync(fixture(name), "utf8")), note: "mine" };
    expect(await read(`\ufeff${JSON.stringify(model, null, 2).replaceAll("\n", "\r\n")}`)).toEqual(model);
  },
);

test.each(NAMES)("%s is known to be cut, wherever that happens", async (name) => {
  const text = readFileSync(fixture(name), "utf8").trim();
  for (let length = 1; length < text.length; length++)
    await expect(read(text.slice(0, length))).rejects.toThrow(/^saved.json: the model is cut short/);
});

test.each(NAMES)("%s with any value out of place is refused, or still predicts", async (name) => {
  const text = readFileSync(fixture(name), "utf8");
  const paths = (value, path = []) =>
    typeof value === "object"
      ? Object.keys(value).flatMap((key) => [[...path, key], ...paths(value[key], [...path, key])])
      : [];
  const input = name.startsWith("subtrees")
    ? ["/ /shop /cart -1 -1"]
    : [graph(["hub", "arm"], [[0, 1, "5"]])];
  let refused = 0;
  for (const path of paths(JSON.parse(text))) {
    for (const wrong of [undefined, null, "x", -1, [], {}]) {
      const model = JSON.parse(text);
      path.slice(0, -1).reduce((owner, key) => owner[key], model)[path.at(-1)] = wrong;
      const outcome = await read(JSON.stringify(model)).catch((error) => error);
      if (outcome instanceof Error) {
        expect(outcome, `${path} = ${wrong}`).toMatchObject({ kind: "input", file: "saved.json" });
        refused++;
      } else {
        const [{ probability = 0, distance = 0 }] = await classify(input, outcome);
        expect(probability + distance, `${path} = ${wrong}`).toBeGreaterThanOrEqual(0);
      }
    }
  }
  expect(refused).toBeGreaterThan(50);
});

test.each([
  [
    '{"type":"model","version":2,"method":"forest"}',
    /format version 2, and this release reads up to 1. Upgrade/,
  ],
  ["", /not a clicktrees model: it is empty/],
  ["null", /not a clicktrees model/],
  ['{"name":"a package"}', /not a clicktrees model/],
  ['{"type":"session"}\n{"type":"session"}\n', /not a clicktrees model: it starts with/],
  ["t # 0\nv 0 a\n", /not a clicktrees model/],
])("%j is refused with its cause", async (data, message) => {
  await expect(read(data)).rejects.toThrow(message);
});
