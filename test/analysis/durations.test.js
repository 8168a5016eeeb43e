import { expect, test } from "vitest";
import { formatSeconds } from "../../src/analysis/durations.js";

test.each([
  [90, "90 s"],
  [100, "2 min"],
  [5400, "90 min"],
  [7200, "2 h"],
  [9000, "2.5 h"],
])("%i seconds read %s", (seconds, words) => {
  expect(formatSeconds(seconds)).toBe(words);
});
