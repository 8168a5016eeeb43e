// Infers the `log_format` of unknown lines. A few lines are each outlined in several ways; every outline
// cuts the whole sample into columns, and the one whose columns show most of a request is taken.

import { columnFinder } from "../columns.js";
import { unnull } from "../escapes.js";
import type { Field } from "../field-names.js";
import { cutterOf } from "../formats/template-cut.js";
import { formatTemplate, type Part, variableNamed } from "../formats/template-syntax.js";
import type { ReadOptions } from "../read-options.js";
import { type Guess, outline } from "./outline.js";
import { findRoles, type Roles, type SampledColumn } from "./roles.js";
import { isAddress, isHostAndPath, isTime, type Shape, shareOf } from "./shapes.js";

interface PlacedColumn extends SampledColumn {
  /** The index of its part. */
  place: number;
}

const MODEL_LINES = 4;
const LONGEST_MODEL = 4096;
const MOST_PARTS = 200;
/** Marks and control characters, and any one character of UTF-8. */
const SEPARATOR = /[|;,^~#!*@`]|[^ -\xff]|[\xc2-\xf4][\x80-\xbf]+/g;

const VARIABLES: Partial<Record<Field, string>> = {
  date: "date",
  client: "remote_addr",
  forwarded: "http_x_forwarded_for",
  request: "request",
  method: "request_method",
  page: "request_uri",
  query: "args",
  status: "status",
  referrer: "http_referer",
  agent: "http_user_agent",
  host: "host",
  cookie: "http_cookie",
  contentType: "sent_http_content_type",
};
const TIME_VARIABLES: [name: string, shape: Shape][] = [
  ["time_local", (value) => /^\d\d\/\w{3}\/\d{4}:/.test(value)],
  ["time_iso8601", (value) => /^\d{4}-\d\d-\d\dT/.test(value)],
  ["datetime", (value) => isTime(value) && /^[^[].*\d:\d\d/.test(value)],
  ["msec", (value) => /^\d{10}\.\d+$/.test(value)],
];

/** An nginx `log_format` that reads most of the lines, one character a byte. */
export function inferFormat(lines: string[], options: ReadOptions): string | undefined {
  let best: { parts: Part[]; merit: number } | undefined;
  const tried = new Set<string>();
  for (const model of modelLines(lines)) {
    for (const guess of guesses(model, lines)) {
      const parts = outline(model, guess).map((part) =>
        typeof part === "string" ? part : variableNamed(part.name),
      );
      const key = formatTemplate(parts);
      if (tried.has(key) || parts.length > MOST_PARTS) continue;
      tried.add(key);
      const found = nameParts(parts, lines, options);
      if (found && found.merit > (best?.merit ?? 0)) best = found;
    }
  }
  return best && formatTemplate(best.parts);
}

/** A browser's request with a referrer leaves the fewest fields empty. */
function modelLines(lines: string[]): string[] {
  const fullness = (line: string): number =>
    2 * Number(line.includes("Mozilla/")) + Number(line.includes("://"));
  const usable = lines.filter((line) => line.length <= LONGEST_MODEL);
  const most = Math.max(...usable.map(fullness));
  const full = usable.filter((line) => fullness(line) === most);
  const spread = Array.from(
    { length: MODEL_LINES },
    (_, at) => full[Math.floor((at * full.length) / MODEL_LINES)],
  );
  return [...new Set([...spread, usable[usable.length >> 1]])].filter(Boolean);
}

/** The plainest guesses come first, and win a tie. */
function guesses(model: string, lines: string[]): Guess[] {
  const isUsual = (text: string): boolean => shareOf(lines, (line) => line.includes(text)) >= 0.8;
  const found = [...new Set(model.match(SEPARATOR))].filter(isUsual);
  const unambiguous = found.filter((separator) => !";,".includes(separator)).join("");
  const quotesIn = (line: string): number => line.split(/["']/).length;
  const options = {
    isPadded: lines.some((line) => line.includes("  ")),
    isQuotedWhole: /^".*""$|^"[^"]* "/.test(model),
    quotesVary: quotesIn(model) > 1 && lines.some((line) => quotesIn(line) !== quotesIn(model)),
  };
  let all: Guess[] = [...new Set(["", ...found, unambiguous, found.join("")])].map((separators) => ({
    separators,
    isPadded: false,
    isQuotedWhole: false,
    quotesVary: false,
    isLabel: isUsual,
  }));
  for (const [option, mayHold] of Object.entries(options))
    if (mayHold) all = [...all, ...all.map((guess) => ({ ...guess, [option]: true }))];
  return all;
}

function nameParts(
  parts: Part[],
  lines: string[],
  options: ReadOptions,
): { parts: Part[]; merit: number } | undefined {
  const findColumn = columnFinder(options);
  const cut = cutterOf(
    parts,
    parts.map((part) => (typeof part === "string" ? undefined : findColumn([part.name])?.field)),
  );
  const cuts = lines.map(cut).filter((result) => typeof result !== "number");
  if (cuts.length * 2 <= lines.length) return undefined;
  const columns = parts.flatMap((part, place): PlacedColumn[] => {
    if (typeof part === "string") return [];
    const label = /([\w.-]+)[=:]["']?$/.exec(String(parts[place - 1]))?.[1];
    const values = cuts.map(({ values }) => unnull(values[place]));
    return [{ place, values, hint: label ? findColumn([label])?.field : undefined }];
  });

  const roles: Roles<PlacedColumn> = {};
  // In what starts like the common format, an address further on is a header, which anybody can set.
  if (
    shareOf(lines, (line) => / - /.test(line) && isAddress(line.slice(0, line.indexOf(" - ")))) > 0.9 &&
    /^\S+ - \S* ?\[/.test(lines[0])
  )
    roles.client = columns[0];
  const { visitor } = options;
  const cookie =
    visitor && columns.find(({ values }) => values.some((value) => value.includes(`${visitor}=`)));
  if (cookie) roles.cookie = cookie;
  findRoles(columns, roles);
  if (!roles.time || !roles.client || !(roles.request ?? roles.page)) return undefined;

  const fields = Object.keys(roles).length + (roles.request ? 1 : 0) - (roles.date ? 1 : 0);
  assumeHeaders(
    columns.filter(({ place }) => String(parts[place - 1]).endsWith('"')),
    roles,
  );

  const named: Part[][] = parts.map((part) => [part]);
  for (const { place, values } of columns) {
    const { name } = parts[place] as { name: string };
    if (name === "_padding" && !values.some(Boolean)) named[place] = [];
    else if (!name.startsWith("_")) named[place] = [variableNamed("_")];
  }
  for (const [field, column] of Object.entries(roles) as [Field, PlacedColumn][])
    named[column.place] = variablesFor(field, column, roles).map(variableNamed);
  const whole = cuts.filter(({ rest }) => rest === "").length;
  return {
    parts: named.flat(),
    merit: (cuts.length + whole) * (fields + 4) - named.flat().length / (MOST_PARTS + 1),
  };
}

/** A sample of bots alone shows no referrer and no browser. They are then taken to stand as they usually do. */
function assumeHeaders(quoted: PlacedColumn[], roles: Roles<PlacedColumn>): void {
  const free = (index: number): PlacedColumn | undefined =>
    Object.values(roles).includes(quoted[index]) ? undefined : quoted[index];
  if (!roles.referrer) {
    const { agent, request } = roles;
    const usual = agent ? free(quoted.indexOf(agent) - 1) : request && free(quoted.indexOf(request) + 1);
    if (usual && !usual.values.some(Boolean)) roles.referrer = usual;
  }
  if (roles.agent || !roles.referrer || roles.referrer.values.some(Boolean)) return;
  const next = free(quoted.indexOf(roles.referrer) + 1);
  if (next) roles.agent = next;
}

function variablesFor(field: Field, { values, place }: PlacedColumn, roles: Roles<PlacedColumn>): string[] {
  if (field === "time")
    return [TIME_VARIABLES.find(([, shape]) => shareOf(values, shape) > 0.5)?.[0] ?? "time"];
  if (field === "page" && shareOf(values, isHostAndPath) > 0.5) return ["host", "request_uri"];
  // Only a header holds a list, and `--forwarded` should find it.
  const isList =
    field === "client" && !roles.forwarded && place > 0 && values.some((value) => value.includes(","));
  return [VARIABLES[isList ? "forwarded" : field] as string];
}
