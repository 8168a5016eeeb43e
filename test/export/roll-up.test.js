import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportTables, mine, rollUpPatternSupport } from "../../src/index.js";
import { scratchFolder } from "../support/cli.js";
import { seededRandom } from "../support/random.js";
import { embeddings, randomForest } from "../trees/brute-force.js";
import { FORMATS, query } from "./support.js";

function exportDay(folder, day, patterns, format = "csv") {
  return exportTables(patterns, join(folder, day), { tables: ["patterns"], formats: [format], day });
}

test.each([{}, { ordered: true }, { embedded: true }, { ordered: true, embedded: true }])(
  "every support and bound in the roll-up is true of that day's trees: %o",
  async (mode) => {
    const random = seededRandom(3);
    const folder = scratchFolder();
    const trees = {};
    for (let date = 1; date <= 9; date++) {
      const day = `2025-03-0${date}`;
      trees[day] = randomForest(random, { maxTrees: 12, maxNodes: 6, labels: "a=c" });
      const patterns = await mine(trees[day], { minSupport: 2, closed: true, ...mode });
      await exportDay(folder, day, patterns, FORMATS[date % 3]);
    }
    await rollUpPatternSupport(folder, { formats: ["parquet"] });
    const rows = await query(folder, "SELECT * REPLACE (day::TEXT AS day) FROM 'pattern_support/*.parquet'");
    expect(rows.length).toBe(9 * new Set(rows.map((row) => row.pattern_id)).size);
    expect(rows.map((row) => row.status)).toEqual(expect.arrayContaining(["mined", "derived", "rare"]));
    for (const { day, tree, status, support, share, support_at_most: atMost } of rows) {
      const truth = trees[day].filter((held) => embeddings(tree, held, mode).length > 0).length;
      if (status === "mined" || status === "derived")
        expect([support, share]).toEqual([truth, truth / trees[day].length]);
      else expect([support, share]).toEqual([null, null]);
      if (status !== "unknown") expect(atMost).toBeGreaterThanOrEqual(truth);
    }
  },
);

test("nothing is claimed of a pattern that is missing from a filtered, maximal or empty day", async () => {
  const folder = scratchFolder();
  const trees = ["a b -1", "a b -1", "a"];
  const closed = [...(await mine(trees, { minSupport: 2, closed: true }))];
  await exportDay(folder, "2025-03-01", closed);
  await exportDay(
    folder,
    "2025-03-02",
    closed.filter(({ size }) => size > 1),
  );
  await exportDay(folder, "2025-03-03", await mine(trees, { minSupport: 2, maximal: true }));
  await exportDay(folder, "2025-03-04", []);
  await rollUpPatternSupport(folder);
  const rows = await query(folder, "FROM 'pattern_support/2025-03.csv' WHERE tree = 'a' ORDER BY day");
  expect(rows.map((row) => [row.status, row.support, row.support_at_most])).toEqual([
    ["mined", 3, 3],
    ...Array(3).fill(["unknown", null, null]),
  ]);
});

test("a changed day costs only its month, and a month with no days left goes", async () => {
  const folder = scratchFolder();
  const patterns = [...(await mine(["a", "a"]))];
  for (const day of ["2025-01-31", "2025-02-01"]) await exportDay(folder, day, patterns);
  await exportDay(folder, "2025-03-01", []);
  await rollUpPatternSupport(folder);
  writeFileSync(join(folder, "2025-01-31/patterns.csv"), "damaged");

  await exportDay(folder, "2025-02-02", patterns);
  expect(await rollUpPatternSupport(folder, { days: ["2025-02-02"] })).toMatchObject([{ rows: 2 }]);
  expect(readFileSync(join(folder, "pattern_support/2025-01.csv"), "utf8")).toContain("2025-01-31");
  await expect(rollUpPatternSupport(folder)).rejects.toThrow(
    /2025-01-31.patterns\.csv: .*Export that day again/,
  );

  rmSync(join(folder, "2025-01-31"), { recursive: true });
  await rollUpPatternSupport(folder);
  expect(readdirSync(join(folder, "pattern_support"))).toEqual(["2025-02.csv", "2025-03.csv"]);
});

test("a day with two runs is refused", async () => {
  const folder = scratchFolder();
  await exportDay(folder, "2025-03-01", [...(await mine(["a", "a"])), ...(await mine(["a", "a", "a"]))]);
  await expect(rollUpPatternSupport(folder)).rejects.toThrow("several runs");
});
