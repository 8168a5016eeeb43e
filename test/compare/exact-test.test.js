import { expect, test } from "vitest";
import { exactTest, leastLogP } from "../../src/compare/exact-test.js";
import { seededRandom } from "../support/random.js";

function binomials(n) {
  const row = [1n];
  for (let k = 1; k <= n; k++) row.push((row[k - 1] * BigInt(n - k + 1)) / BigInt(k));
  return row;
}

function logOf(big) {
  const digits = String(big);
  return Math.log(Number(digits.slice(0, 15))) + Math.max(digits.length - 15, 0) * Math.LN10;
}

/** Counts, in whole numbers, the ways to deal the holders so that B gets each number of them. */
function naiveLogP(tables) {
  let ways = [1n];
  let observed = 0;
  let expected = 0;
  for (const { sizeA, sizeB, holdA, holdB } of tables) {
    const [inA, inB, holders] = [binomials(sizeA), binomials(sizeB), holdA + holdB];
    const next = Array(ways.length + holders).fill(0n);
    for (let x = 0; x <= holders; x++) {
      const here = (inB[x] ?? 0n) * (inA[holders - x] ?? 0n);
      if (here > 0n) for (const [before, count] of ways.entries()) next[before + x] += count * here;
    }
    ways = next;
    observed += holdB;
    expected += (holders * sizeB) / (sizeA + sizeB);
  }
  if (Math.abs(observed - expected) < 1e-9) return 0;
  const sum = (counts) => counts.reduce((a, b) => a + b);
  const tail = observed > expected ? ways.slice(observed) : ways.slice(0, observed + 1);
  return Math.min(0, logOf(2n * sum(tail)) - logOf(sum(ways)));
}

test("p agrees with counting in whole numbers, for one table and for several", () => {
  const random = seededRandom(1);
  for (let round = 0; round < 1500; round++) {
    const tables = Array.from({ length: random.pick([1, 1, 2, 5]) }, () => {
      const [sizeA, sizeB] = [0, 1].map(() => random.between(1, random.pick([3, 20, 90])));
      const hold = (size) => random.pick([0, size, random.between(0, size), random.between(0, size)]);
      return { sizeA, sizeB, holdA: hold(sizeA), holdB: hold(sizeB) };
    });
    const { logP } = exactTest(tables);
    expect(logP, JSON.stringify(tables)).toBeCloseTo(naiveLogP(tables), 7);
    expect(leastLogP(tables)).toBeLessThanOrEqual(logP + 1e-7);
  }
});

test("a p-value too small for a double is still right", () => {
  const tables = [{ sizeA: 3000, sizeB: 1500, holdA: 2, holdB: 1200 }];
  expect(naiveLogP(tables)).toBeLessThan(-1000);
  expect(exactTest(tables).logP).toBeCloseTo(naiveLogP(tables), 6);
});

test("the normal form for several large tables is within 2%", () => {
  const tables = [
    { sizeA: 1500, sizeB: 1000, holdA: 420, holdB: 340 },
    { sizeA: 1500, sizeB: 700, holdA: 400, holdB: 230 },
  ];
  expect(Math.abs(exactTest(tables).logP - naiveLogP(tables))).toBeLessThan(0.02);
});

test("the lady tasting tea has her known p-value and odds ratio", () => {
  const { logP, logOddsRatio } = exactTest([{ sizeA: 4, sizeB: 4, holdA: 1, holdB: 3 }]);
  expect(Math.exp(logP)).toBeCloseTo(34 / 70, 9);
  expect(Math.exp(logOddsRatio)).toBeCloseTo(6.408, 3);
});
