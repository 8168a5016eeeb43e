// What the names of columns, JSON keys and nginx variables mean.

import { ClicktreesError, quote } from "../io/errors.js";
import { type Column, type Field, NAMES } from "./field-names.js";
import type { Findings } from "./findings.js";
import { toByteText } from "./line.js";
import type { ReadOptions } from "./read-options.js";

const COLUMNS = new Map(
  Object.entries(NAMES).flatMap(([field, names]) =>
    (names.match(/\w+/g) ?? []).map((name, rank) => [name, { field, rank }] as [string, Column]),
  ),
);

const SETTABLE =
  "time date visitor client forwarded request method page query status referrer agent host cookie";
const SYNONYMS: Record<string, Field> = {
  path: "page",
  url: "page",
  referer: "referrer",
  useragent: "agent",
  ip: "client",
};
/** How nginx, W3C and Traefik mark a header of the request. */
const HEADER = /^(?:http|cs|request)/;
/** Objects in JSON that describe something other than the visitor's request. */
const ELSEWHERE =
  /^(?:resp_?headers|response_?headers|upstream|origin|service|server|backend|tls|kubernetes|resource|agent|host|log)/i;
const RANKS_PER_LEVEL = 100;

function plain(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d\x80-\uffff]/g, "");
}

/** Finds the column for a name, or for a path of keys in JSON. */
export function columnFinder(
  { fields = {}, visitor }: ReadOptions,
  { columns = {} }: Findings = {},
): (path: string[]) => Column | undefined {
  const named = Object.entries(fields).map(
    ([field, name]) => [plain(toByteText(name)), fieldNamed(field)] as const,
  );
  const given = new Map(named.filter(([name]) => name !== ""));
  const taken = givenFields({ fields });
  if (visitor)
    for (const prefix of ["", "cookie", "http", "cs", "request"])
      given.set(prefix + plain(toByteText(visitor)), "visitor");

  return (path) => {
    if (Object.hasOwn(columns, path.join("."))) return columns[path.join(".")] ?? undefined;
    const tails = path.map((_, depth) => plain(path.slice(depth).join("")));
    const field =
      given.get(tails[0]) ?? tails.map((tail) => given.get(tail)).find((found) => found === "visitor");
    if (field) return { field, rank: -1 };
    for (const [depth, tail] of tails.entries()) {
      if (depth > 0 && ELSEWHERE.test(path[depth - 1])) break;
      const column = COLUMNS.get(tail) ?? headerColumn(tail);
      if (!column) continue;
      if (taken.has(column.field) || (column.field === "identity" && taken.has("visitor"))) break;
      return { field: column.field, rank: column.rank + depth * RANKS_PER_LEVEL };
    }
    return undefined;
  };
}

/** The fields that `--field` settles, also by naming no column. */
export function givenFields({ fields = {} }: ReadOptions): Set<Field> {
  return new Set(Object.keys(fields).map(fieldNamed));
}

function headerColumn(name: string): Column | undefined {
  const column = COLUMNS.get(name.replace(HEADER, ""));
  return column && !["time", "date", "identity"].includes(column.field) ? column : undefined;
}

function fieldNamed(name: string): Field {
  const field = SETTABLE.split(" ").includes(name) ? (name as Field) : SYNONYMS[plain(name)];
  if (typeof field === "string") return field;
  throw new ClicktreesError("usage", `--field knows no field ${quote(name)}`, {
    fix: `Give one of ${SETTABLE.replaceAll(" ", ", ")}.`,
  });
}
