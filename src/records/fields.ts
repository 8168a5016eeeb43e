import { ClicktreesError } from "../io/errors.js";

/** Refuses a record that lacks a field which its reader cannot do without. */
export function need<Fields extends { type: string }>(
  record: Fields,
  type: "string" | "number" | "list",
  ...names: (keyof Fields & string)[]
): void {
  for (const name of names) {
    if (type === "list" ? Array.isArray(record[name]) : typeof record[name] === type) continue;
    throw new ClicktreesError("input", `the ${record.type} has no "${name}"`, {
      fix: `Keep that field, a ${type}, when you filter records.`,
    });
  }
}
