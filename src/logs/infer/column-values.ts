// Holds the names of columns and keys against their values in a sample.

import { quote } from "../../io/errors.js";
import { columnFinder, givenFields } from "../columns.js";
import { unnull } from "../escapes.js";
import type { Column, Field } from "../field-names.js";
import type { Findings } from "../findings.js";
import type { Cell } from "../format.js";
import { fromByteText } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import { TimeReader } from "../time.js";
import { namesMachine, namesSite } from "./behaviour.js";
import { findRoles, type Roles, type SampledColumn } from "./roles.js";
import * as shapes from "./shapes.js";
import { distinctCount, filledShare, type Shape, shareOf } from "./shapes.js";

interface NamedColumn extends SampledColumn {
  name: string;
  /** What the name says, and what is taken in the end. */
  named: Column | undefined;
  taken: Column | undefined;
}

const HALF = 0.5;
const MOST_COLUMNS = 500;
/** A name such as this needs no proof: a sample may hold nothing but odd bots. */
const UNMISTAKABLE = /user.?agent|referr?er/i;
const isPage: Shape = (value) => shapes.isPath(value) || shapes.isUrl(value) || shapes.isHostAndPath(value);

/** A column whose values mostly lack the shape of its field is something else. */
const SHAPES: Partial<Record<Field, Shape>> = {
  status: shapes.isStatus,
  method: (value) => shapes.isMethod(value) || /^[A-Z]{3,9}$/.test(value),
  request: (value) => shapes.isRequestLine(value) || isPage(value) || / HTTP\//.test(value),
  query: (value) => /[=?]|^[\w.%-]+$/.test(value),
  agent: (value) => shapes.isAgent(value) || /[/(]/.test(value),
  referrer: (value) => isPage(value) || shapes.isHost(value),
  forwarded: (value) => /\d[.:]|:\d/.test(value),
};

export function studyColumns(rows: Cell[][], options: ReadOptions): Findings {
  const columns = columnsOf(rows, options);
  const holding = (field: Field): NamedColumn[] =>
    columns
      .filter(({ taken, values }) => taken?.field === field && values.some(Boolean))
      .sort((a, b) => (a.taken as Column).rank - (b.taken as Column).rank);
  /** A column that the user named is never doubted. */
  const doubted = (field: Field): NamedColumn[] => holding(field).filter(({ taken }) => taken?.rank !== -1);
  /** Drops the columns of a field that fail a test, if one passes it or the field can be done without. */
  function keep(field: Field, passes: (values: string[]) => boolean, isSpare = false): void {
    if (!isSpare && !holding(field).some(({ values }) => passes(values))) return;
    for (const column of doubted(field)) if (!passes(column.values)) column.taken = undefined;
  }
  const mostly = (shape: Shape) => (values: string[]) => shareOf(values, shape) >= HALF;

  for (const [field, shape] of Object.entries(SHAPES) as [Field, Shape][])
    for (const column of doubted(field))
      if (!UNMISTAKABLE.test(column.name) && !mostly(shape)(column.values)) column.taken = undefined;
  // An export may have a column that its source never filled.
  for (const column of columns)
    if (/^(?:method|status)$/.test(column.taken?.field ?? "") && !column.values.some(Boolean))
      column.taken = undefined;
  for (const column of doubted("page"))
    if (mostly(shapes.isRequestLine)(column.values)) column.taken = { field: "request", rank: 0 };

  const times = new TimeReader({ ...options, dateOrder: "dmy", timezone: "UTC" });
  const isTime: Shape = (value) =>
    Number(times.read(value)) > Date.UTC(1990, 0) || /\d:\d\d.*[a-z]|[a-z/-].*\d:\d\d/i.test(value);
  const hasDay = holding("date").some(({ values }) => !mostly(isTime)(values));
  const others = columns.filter(
    ({ taken, values }) => (!taken || taken.field === "date") && mostly(shapes.isTime)(values),
  );
  keep(
    "time",
    mostly((value) => isTime(value) || (hasDay && shapes.isClock(value))),
    others.length > 0,
  );
  // The time at which a route or an account was made stands still.
  if (rows.length >= 10 && others.concat(holding("time")).some(({ values }) => distinctCount(values) > 2))
    keep("time", (values) => distinctCount(values) > 1, true);
  keep(
    "date",
    mostly((value) => isTime(value) || /\d.*\d/.test(value)),
    true,
  );
  keep(
    "page",
    mostly((value) => !/^\d+$/.test(value)),
  );
  keep("page", mostly(isPage), holding("request").length > 0);
  const hasIdentity = holding("identity").length + holding("forwarded").length > 0;
  keep(
    "client",
    (values) => mostly(shapes.isAddress)(values) || (hasIdentity && mostly((v) => /[\d.]/.test(v))(values)),
    hasIdentity,
  );
  preferPagesToRoutes(doubted("page"));
  // A request that is only a path gives way to a fuller page, and the path of the log file to the request.
  if (holding("request").some(({ values }) => mostly(isPage)(values)))
    keep("page", (values) => distinctCount(values) >= distinctCount(holding("request")[0].values), true);

  const roles: Roles<NamedColumn> = {};
  for (const { taken } of columns)
    if (taken) roles[taken.field] ??= holding(taken.field)[0] ?? columns.find((each) => each.taken === taken);
  const pages = (roles.page ?? roles.request)?.values ?? [];
  const referrers = roles.referrer?.values ?? [];
  const visitors = (roles.visitor ?? roles.client ?? roles.forwarded ?? roles.identity)?.values;
  if (visitors) {
    keep("host", (values) => namesSite(values, referrers, pages) === true);
    if (!options.onlyHost?.length)
      keep("host", (values) => !namesMachine(values, visitors, referrers, pages), true);
  }

  const notes = findMissing(columns, roles, givenFields(options));
  const findings: Findings = { notes, columns: {}, leftOut: [] };
  for (const { name, named, taken, values } of columns) {
    if (taken !== named) findings.columns = { ...findings.columns, [name]: taken ?? null };
    if (taken && /^(?:referrer|agent|status)$/.test(taken.field) && values.some(Boolean))
      findings.leftOut?.push(taken.field);
  }
  const shown = roles.page?.values ?? [];
  if (
    shareOf(shown, (value) => shapes.isHostAndPath(value) || shapes.isHost(value)) > HALF &&
    shown.some(shapes.isHostAndPath)
  )
    findings.pages = "schemeless";
  else if (shown.some(Boolean) && !mostly(isPage)(shown) && !roles.method && !roles.status)
    findings.pages = "names";
  findings.durationUnit = durationUnit(columns);
  return findings;
}

function columnsOf(rows: Cell[][], options: ReadOptions): NamedColumn[] {
  const findColumn = columnFinder(options);
  const columns = new Map<string, NamedColumn>();
  for (const [line, cells] of rows.entries()) {
    for (const { path, value } of cells) {
      const name = path.join(".");
      if (!columns.has(name) && columns.size < MOST_COLUMNS) {
        const named = findColumn(path);
        columns.set(name, { name, named, taken: named, values: rows.map(() => "") });
      }
      const column = columns.get(name);
      if (column) column.values[line] = unnull(value);
    }
  }
  return [...columns.values()];
}

/** A route such as `/blog/[slug]` stands for many pages. */
function preferPagesToRoutes(columns: NamedColumn[]): void {
  const isRoute: Shape = (value) => /\/(?:\[[^/]+\]|\{[^/]+\}|:\w+|\*)(?:\/|$)/.test(value);
  const pages = columns.filter(({ values }) => filledShare(values) > HALF && !values.some(isRoute));
  if (pages.length > 0)
    for (const column of columns) if (column.values.some(isRoute)) column.taken = undefined;
}

/** Takes the fields that no name gave from the values of the other columns, and says so. */
function findMissing(columns: NamedColumn[], roles: Roles<NamedColumn>, given: Set<Field>): string[] {
  for (const [field, column] of Object.entries(roles)) if (!column.taken) delete roles[field as Field];
  const before = { ...roles };
  findRoles(
    columns.filter(
      ({ taken, name }) => !taken && !/upstream|backend|resp\w*headers|server|local/i.test(name),
    ),
    roles,
  );
  // Among a tracker's many columns, one may look like a status or a referrer by chance.
  const isAccessLog = roles.method ?? roles.request;
  const wanted = ["time", "date", "page", "request", "method", "client", "agent"];
  if (isAccessLog) wanted.push("status", "referrer");
  if (before.host)
    wanted.splice(wanted.indexOf("client"), Number(shareOf(before.host.values, shapes.isAddress) > 0));
  const found = Object.entries(roles).filter(([field]) => !before[field as Field]) as [Field, NamedColumn][];
  return found.flatMap(([field, column]) => {
    if (!wanted.includes(field) || given.has(field)) {
      delete roles[field];
      return [];
    }
    column.taken = { field, rank: 0 };
    const name = fromByteText(column.name);
    return `${quote(name)} was taken for the ${field}, by its values. --field ${field}=NAME names another, and --field ${field}=- none.`;
  });
}

/** How many of a log's units of duration make a second; 0 where that cannot be told, and none is taken off. */
function durationUnit(columns: NamedColumn[]): number {
  const isCaddy = columns.some(({ name }) => /^request\.remote_(?:ip|addr)$/.test(name));
  const column = columns.find(
    ({ name, taken }) => taken?.field === "duration" || (isCaddy && name === "duration"),
  );
  const durations = (column?.values ?? []).map(Number).filter((duration) => duration > 0);
  // A server answers some request within 30 ms, but none within 30 µs.
  if (durations.length === 0 || Math.min(...durations) < 0.03) return 1;
  if (
    durations.some((duration) => duration < 1) &&
    shareOf(column?.values ?? [], (v) => /^\d+\.\d{1,3}$/.test(v)) > HALF &&
    !isCaddy
  )
    return 1;
  if (!isCaddy) return 0;
  return durations.every((duration) => Number.isInteger(duration) && duration > 10_000) ? 1e9 : 1000;
}
