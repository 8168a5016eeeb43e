import { describe, expect, test } from "vitest";
import { formatTree, parseTree } from "../../src/records/tree.js";
import { rules } from "../../src/rules/index.js";
import { selectTreeRules } from "../../src/rules/select.js";
import { clicktrees } from "../support/cli.js";
import { seededRandom } from "../support/random.js";
import { sharedIsAbsent } from "../support/shared.js";
import {
  bruteForceMine,
  canonical,
  embeddings,
  expectedPatterns,
  randomForest,
} from "../trees/brute-force.js";

async function rulesOf(records, options) {
  const all = [];
  for await (const rule of rules(records, options)) all.push(rule);
  return all;
}

function asRun(patterns, total, flags = {}) {
  const runSize = flags.closed ? patterns.length : undefined;
  return patterns.map((pattern) => ({ type: "pattern", ...pattern, total, runSize, ...flags }));
}

const run = (supports, flags) =>
  asRun(
    Object.entries(supports).map(([tree, support]) => ({ tree, support })),
    100,
    flags,
  );
const ndjson = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join("");

function without({ labels, parents }, gone) {
  return formatTree({
    labels: labels.toSpliced(gone, 1),
    parents: parents.toSpliced(gone, 1).map((parent) => (parent >= gone ? parent - 1 : parent)),
  });
}

/** Every support is counted afresh in the trees. */
function naiveRules(trees, patterns, mode) {
  const support = (pattern) => trees.filter((tree) => embeddings(pattern, tree, mode).length > 0).length;
  const lines = new Set();
  for (const { tree } of patterns) {
    const nodes = parseTree(tree);
    for (const [node, label] of nodes.labels.entries()) {
      if (nodes.parents.filter((parent) => parent === node).length !== (node === 0 ? 1 : 0)) continue;
      const antecedent = without(nodes, node);
      const confidence = support(tree) / support(antecedent);
      const lift = confidence / (support(label) / trees.length);
      lines.add(describeRule({ antecedent, pattern: tree, support: support(tree), confidence, lift }, mode));
    }
  }
  return [...lines].sort();
}

function describeRule({ antecedent, pattern, support, confidence, lift }, mode) {
  return `${canonical(antecedent, mode)} => ${canonical(pattern, mode)}: ${support} ${confidence} ${lift.toFixed(9)}`;
}

describe.each([{}, { ordered: true }, { embedded: true }, { ordered: true, embedded: true }])(
  "in mode %j",
  (mode) => {
    test.each(["all", "closed"])(
      "the rules of %s patterns agree with counting in the trees",
      async (keep) => {
        const random = seededRandom(4);
        let count = 0;
        for (let round = 0; round < 50; round++) {
          const trees = randomForest(random, { maxNodes: 6 });
          const patterns = bruteForceMine(trees, { minSupport: random.between(1, 2), keep, ...mode });
          const found = await rulesOf(
            asRun(random.shuffled(patterns), trees.length, { ...mode, closed: keep === "closed" }),
          );
          expect(found.map((rule) => describeRule(rule, mode)).sort()).toEqual(
            naiveRules(trees, patterns, mode),
          );
          for (const { pattern, addedNode, antecedent } of found) {
            expect(canonical(without(parseTree(pattern), addedNode), mode)).toBe(canonical(antecedent, mode));
          }
          count += found.length;
        }
        expect(count).toBeGreaterThan(100);
      },
    );
  },
);

test.skipIf(sharedIsAbsent)("on CSLOGS, closed patterns give the same rules as all do for them", async () => {
  const closed = asRun(expectedPatterns("unordered-induced.closed.150"), 59_691, { closed: true });
  const isClosed = new Set(closed.map(({ tree }) => canonical(tree)));
  const fromAll = await rulesOf(asRun(expectedPatterns("unordered-induced.all.150"), 59_691));
  const lines = (found) => found.map((rule) => describeRule(rule)).sort();
  expect(lines(await rulesOf(closed))).toEqual(
    lines(fromAll.filter(({ pattern }) => isClosed.has(canonical(pattern)))),
  );
});

test("a confidence or a lift exactly at its threshold counts", async () => {
  const records = run({ a: 100, b: 7, "a b -1": 7 });
  expect(await rulesOf(records, { minConfidence: 0.07 })).toHaveLength(2);
  expect(await rulesOf(records, { minConfidence: "7.000000000000000001%" })).toHaveLength(1);
  expect(await rulesOf(records, { minLift: 1 })).toHaveLength(2);
  expect(await rulesOf(records, { minLift: 1.001 })).toHaveLength(0);
});

test("a size limit on all patterns leaves every support that rules need", async () => {
  expect(await rulesOf(run({ a: 10, b: 5, "a b -1": 5 }, { constrained: true }))).toHaveLength(2);
});

test.each([
  ["maximal patterns", run({ "a b -1": 5 }, { maximal: true }), /maximal patterns .* --closed/],
  ["constrained closed patterns", run({ "a b -1": 5 }, { closed: true, constrained: true }), /constraint/],
  [
    "a part that a constraint dropped",
    run({ "a b -1": 5 }, { constrained: true }),
    /"a", which a constraint/,
  ],
  ["a missing line", run({ a: 9, b: 8, "a b -1": 5, "a c -1": 5 }), /"c", which is not in the input/],
  ["two runs", [...run({ a: 9 }), ...run({ b: 9 }, { total: 50 })], /standard input:2: .* another run/],
  ["two supports for one pattern", [...run({ a: 9 }), ...run({ a: 8 })], /comes twice/],
  ["a part rarer than the whole", run({ a: 2, b: 8, "a b -1": 5 }), /more support than its part/],
  ["a record without a support", [{ type: "pattern", tree: "a" }], /"support"/],
  ["sessions", [{ type: "session", tree: "a" }], /clicktrees mine/],
])("%s: no rules, and the reason", (_, records, reason) => {
  expect(clicktrees(["rules"], { input: ndjson(records) })).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(reason),
  });
});

test.each([[[]], [["--closed", "--min-support", "2"]]])(
  "closed patterns from mine %j must all be there",
  (flags) => {
    const { records } = clicktrees(["mine", ...flags], { input: "a b -1\na b -1\na\nb\n" });
    const confidences = clicktrees(["rules"], { input: ndjson(records) }).records.map(
      ({ confidence }) => confidence,
    );
    expect(confidences).toEqual([2 / 3, 2 / 3]);
    expect(
      clicktrees(["rules"], { input: ndjson(records.filter(({ tree }) => tree !== "a")) }),
    ).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("2 closed patterns of a run that gave 3"),
    });
  },
);

test("a confidence above 1 is a wrong call, and no input is no error", () => {
  expect(clicktrees(["rules", "--min-confidence", "60"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("60%"),
  });
  expect(clicktrees(["rules"])).toMatchObject({ status: 0, stdout: "" });
});

const SHOP = { a: 60, b: 30, c: 32, "a b -1": 30, "a c -1": 32, "a b -1 c -1": 29 };

test("a rule is selected only where its context predicts the step", async () => {
  expect(selectTreeRules(await rulesOf(run(SHOP)))).toMatchObject([
    { rule: { antecedent: "a c -1", added: "b", stepSupport: 30, parentSupport: 60 }, otherwise: 1 / 28 },
  ]);
  expect(selectTreeRules(await rulesOf(run({ ...SHOP, "a b -1 c -1": 17 })))).toEqual([]);
});

test("a step that everyone takes is not put down to the closed pattern around it", async () => {
  const closed = run({ a: 100, "a b c -1 -1": 50 }, { closed: true, runSize: 2 });
  expect(selectTreeRules(await rulesOf(closed))).toEqual([]);
});

test("the text view reads as a sentence and marks the added page", () => {
  const { stdout } = clicktrees(["rules", "--format", "text"], { input: ndjson(run(SHOP)) });
  expect(stdout).toContain(
    "90.6% of visitors who did this also opened b\n  a\n  ├─ b  ◀\n  └─ c\n  29 of 32 visits, against 3.6%",
  );
});

test("closed patterns of unknown number give their rules, with a warning", () => {
  const input = ndjson(run({ a: 9, "a b -1": 5 }, { closed: true, runSize: undefined }));
  const { records, stderr } = clicktrees(["rules"], { input });
  expect(records).toContainEqual(expect.objectContaining({ antecedent: "a", confidence: 5 / 9 }));
  expect(stderr).toMatch(/Warning: .*"runSize"/);
});

test("huge patterns give no rules unless asked, and say so", async () => {
  const pages = Array.from({ length: 1000 }, (_, page) => `/course/a-lesson-with-a-long-name-${page} -1`);
  const closed = run(
    { "/course": 9, [`/course ${pages.join(" ")}`]: 5, "a b -1": 5 },
    { closed: true, runSize: 3 },
  );
  const warnings = [];
  const options = { onWarning: (text) => warnings.push(text) };
  expect(new Set((await rulesOf(closed, options)).map(({ pattern }) => pattern))).toEqual(
    new Set(["a b -1"]),
  );
  expect(warnings).toEqual([expect.stringMatching(/1 pattern with over 50 nodes.* 82 MB.*1001/)]);
  expect((await rules(closed, { ...options, maxSize: 1001 }).next()).value).toMatchObject({ confidence: 1 });
  expect([await rulesOf(closed, { ...options, maxSize: 1 }), warnings.length]).toEqual([[], 1]);
});
