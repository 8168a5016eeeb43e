import { expect, test } from "vitest";
import { supportCount } from "../../src/search/support.js";

test.each([
  ["120", 5000, 120],
  [1, 5000, 1],
  ["7%", 100, 7],
  [0.07, 100, 7],
  ["0.2%", 59_691, 120],
  ["0.002", 59_691, 120],
  [".5", 3, 2],
  [1e-7, 30_000_000, 3],
  ["1.0", 40, 40],
  ["100%", 40, 40],
  ["1%", 0, 1],
])("a support of %s among %i is a count of %i", (support, total, count) => {
  expect(supportCount(support, total)).toBe(count);
});

test.each(["0", "0%", "-3", "1.5", "101%", "0,2%", "many", "", ".", Number.NaN])(
  "%j is refused",
  (support) => {
    expect(() => supportCount(support, 100)).toThrow(/is not a minimum support\. Give a count/);
  },
);
