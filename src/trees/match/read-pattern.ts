import { ClicktreesError, quote } from "../../io/errors.js";
import { checkTree, parseTree, type Tree, UP } from "../../records/tree.js";

/** A CS-LOG string, a parsed tree, or a record that has a tree. */
export type TreePattern = string | Tree | { tree: string };

/** Reads a pattern that a person typed or pasted, and says how to mend a wrong one. */
export function readPattern(pattern: TreePattern): Tree {
  if (typeof pattern !== "string" && !("tree" in pattern)) return checkTree(pattern);
  const text = typeof pattern === "string" ? pattern : pattern.tree;
  if (/^\s*\{\s*"/.test(text)) {
    throw new ClicktreesError("usage", "the pattern is a whole record", { fix: 'Give only its "tree".' });
  }
  try {
    return parseTree(text);
  } catch (cause) {
    if (!(cause instanceof ClicktreesError)) throw cause;
    const tokens = text.trim().split(/\s+/);
    const unclosed = tokens.length - 1 - 2 * tokens.filter((token) => token === UP).length;
    const mended = `${tokens.join(" ")}${` ${UP}`.repeat(Math.max(unclosed, 0))}`;
    const guess = unclosed > 0 ? `Did you mean ${quote(mended, 200)}? ` : "";
    throw new ClicktreesError("usage", `${quote(text)} is not a pattern: ${cause.problem}`, {
      fix: guess + cause.fix,
      cause,
    });
  }
}
