import { ClicktreesError, quote } from "../../io/errors.js";
import { malformedTree, parseTree } from "../../records/tree.js";

/** A CS-LOG dialect is the number of fields before the tree: none, `id id length`, or `class id id length`. */
export type Dialect = 0 | 3 | 4;

const DIALECTS: Dialect[] = [0, 3, 4];
const WHOLE_NUMBER = /^\d+$/;

function fieldsOf(line: string): string[] {
  return line.split(/[ \t]+/).filter((field) => field !== "");
}

/** What is wrong with a line in this dialect, if anything. */
function faultIn(fields: string[], dialect: Dialect): ClicktreesError | undefined {
  if (dialect > 0 && !hasPrefix(fields, dialect)) {
    const prefix = dialect === 3 ? "id id length" : "class id id length";
    return new ClicktreesError("input", `the line lacks the "${prefix}" that the other lines start with`, {
      fix: "Give every line the same prefix, or none.",
    });
  }
  try {
    parseTree(fields.slice(dialect).join(" "));
  } catch (error) {
    return error as ClicktreesError;
  }
  const tokens = fields.length - dialect;
  if (dialect === 0 || Number(fields[dialect - 1]) === tokens) return undefined;
  return new ClicktreesError(
    "input",
    `the prefix announces ${fields[dialect - 1]} tokens, but ${tokens} follow`,
    {
      fix: "Correct the length, or restore the tree.",
    },
  );
}

function hasPrefix(fields: string[], dialect: Dialect): boolean {
  return (
    fields.length >= dialect && fields.slice(dialect - 3, dialect).every((field) => WHOLE_NUMBER.test(field))
  );
}

/** A well-formed line speaks for its dialect, and so does a prefix whose two ids are equal, as is the custom. */
function evidence(fields: string[], dialect: Dialect): number {
  const customary = dialect > 0 && hasPrefix(fields, dialect) && fields[dialect - 3] === fields[dialect - 2];
  if (faultIn(fields, dialect)) return customary ? 1 : 0;
  return dialect === 0 || customary ? 3 : 2;
}

/** The dialect that suits most of these lines. One line alone can suit two. */
export function detectDialect(lines: string[]): Dialect {
  const samples = lines.map(fieldsOf);
  const scores = DIALECTS.map((dialect) =>
    samples.reduce((sum, fields) => sum + evidence(fields, dialect), 0),
  );
  return DIALECTS[scores.indexOf(Math.max(...scores))];
}

/**
 * For a line that does not read in its file's dialect: the dialect that it plainly has, as when two files
 * were joined. Otherwise throws what is wrong with it.
 */
export function switchDialect(line: string, expected: Dialect): Dialect {
  if (line.includes("\0")) {
    throw new ClicktreesError("input", "this is binary data, not text", {
      fix: "Give session records or CS-LOG trees.",
    });
  }
  const fields = fieldsOf(line);
  const other = DIALECTS.find((dialect) => dialect !== expected && evidence(fields, dialect) === 3);
  if (other !== undefined) return other;
  if (/"(GET|HEAD|POST) |^#(Fields|Version|Software):/.test(line)) {
    throw new ClicktreesError("input", "this is a server log, not trees", {
      fix: "Turn it into trees first: clicktrees ingest FILE | clicktrees mine",
    });
  }
  throw faultIn(fields, expected) ?? malformedTree(`${quote(line)} is not a tree`);
}
