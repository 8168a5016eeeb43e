import { expect, test } from "vitest";
import { fit, padEnd, widthOf } from "../../src/cli/width.js";

test("Japanese takes two columns a character, and a combining mark none", () => {
  expect(["/blog", "/製品/一覧", "/cafe\u0301"].map(widthOf)).toEqual([5, 10, 5]);
  expect(padEnd("/製品", 8)).toBe("/製品   ");
});

test("a label is cut to its columns, and keeps both ends", () => {
  expect(fit("/abcdefghijklmnopqrstuvwxyz", 12)).toBe("/abcde…vwxyz");
  expect(fit("/あいうえおかきくけこ/x", 13)).toBe("/あい…けこ/x");
  expect(fit("/a\x1b[2J", 20)).toBe("/a%1B[2J");
});
