import { expect, test } from "vitest";
import { Budget } from "../../src/search/budget.js";

function endless(budget) {
  for (;;) budget.spend(1000);
}

test("an attempt ends when its work or its patterns run out, and the budget goes on", () => {
  const budget = new Budget({}, "");
  expect(budget.attempt(() => endless(budget), 1e6)).toBeUndefined();
  expect(budget.attempt(() => budget.count(3) ?? "done", 1e6, 2)).toBeUndefined();
  expect(budget.attempt(() => budget.count(2) ?? "done", 1e6, 2)).toBe("done");
});

test("of nested attempts, the one that runs out ends", () => {
  const budget = new Budget({}, "");
  const nested = (outer, inner) =>
    budget.attempt(() => budget.attempt(() => endless(budget), inner) ?? "inner", outer);
  expect(nested(1e7, 1e5)).toBe("inner");
  expect(nested(1e5, 1e7)).toBeUndefined();
});
