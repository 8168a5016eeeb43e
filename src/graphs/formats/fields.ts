import { ClicktreesError } from "../../io/errors.js";

const FIELD = /"(?:[^"\\]|\\.)*"(?=\s|$)|\S+/g;
const COMMENT = /^(?:[%#]|\/\/)/;

/** The fields of a line of a graph file, with their quotes still on. */
export function splitFields(line: string): string[] {
  return line.match(FIELD) ?? [];
}

export function startsComment(field: string): boolean {
  return COMMENT.test(field);
}

/** The label at `at`, after which only a comment may follow. `#` alone is a label: a triple bond. */
export function labelAt(fields: string[], at: number): string | undefined {
  if (at >= fields.length) return undefined;
  if (at + 1 < fields.length && !startsComment(fields[at + 1])) {
    if (startsComment(fields[at])) return undefined;
    throw new ClicktreesError("input", `the line has ${fields.length} fields where ${at + 1} were expected`, {
      fix: "Put a label with spaces in double quotes, and % before a comment.",
    });
  }
  if (fields[at].includes("\ufffd")) {
    throw new ClicktreesError("input", "the label is not UTF-8, so it cannot be told from others", {
      fix: "Convert the file, as with `iconv -f cp1252 -t utf-8`.",
    });
  }
  return unquote(fields[at]);
}

export function unquote(field: string): string {
  if (field.length < 2 || field[0] !== '"' || !field.endsWith('"')) return field;
  try {
    return JSON.parse(field);
  } catch {
    // Subdue's files know no escapes, so a backslash there stands for itself.
    return field.slice(1, -1);
  }
}

/** A label as a field that reads back as itself. */
export function toField(label: string): string {
  if (/^[^\s"\p{Cc}\ufffd]+$/u.test(label) && !startsComment(label)) return label;
  return JSON.stringify(label).replaceAll("\ufffd", "\\ufffd");
}
