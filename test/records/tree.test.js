import { expect, test } from "vitest";
import { formatTree, parseTree } from "../../src/records/tree.js";

test("a tree reads the same with its root closed or not", () => {
  const tree = { labels: ["/", "/a", "/a/1", "/b"], parents: [-1, 0, 1, 0] };
  expect(parseTree("/ /a /a/1 -1 -1 /b -1")).toEqual(tree);
  expect(parseTree(" / /a /a/1 -1 -1 /b -1 -1 \r")).toEqual(tree);
  expect(formatTree(tree)).toBe("/ /a /a/1 -1 -1 /b -1");
});

test.each([
  ["", "is empty"],
  ["-1", "above the root"],
  ["a -1 -1", "above the root"],
  ["a -1 b", '"b" comes after the root was closed'],
  ["a b c -1", 'before "b" is closed'],
])("%j is refused", (text, problem) => {
  expect(() => parseTree(text)).toThrow(problem);
});
