import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pl from "nodejs-polars";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PATTERN_SUPPORT, TABLES } from "../../src/export/tables.js";
import { clicktrees, ROOT, scratchFolder } from "../support/cli.js";
import { DOCS, ndjson, query, session } from "./support.js";

const LOG = join(ROOT, "sample-logs/access-2025-03-06.log");
/** The call that makes the records of each table. */
const CALLS = {
  sessions: ["ingest", LOG],
  patterns: ["mine", "sessions"],
  graph_patterns: ["graph", "sessions", "--min-support", "20"],
  site_edges: ["site", "sessions"],
  rules: ["rules", "patterns", "graph_patterns"],
  suggestions: ["suggest", "sessions", "--max-size", "3"],
  differences: ["diff", "sessions", "--goal", "/checkout"],
};
const EXPORT = ["export", ...Object.keys(CALLS), "--format", "csv,parquet,arrow"];
/** Records for the tables that the calls leave empty. */
const MORE = [
  session("s", "/ /shop -1", {
    campaign: { source: "google", medium: "cpc" },
    forms: [{ node: 1, target: "/join", status: 302 }],
    errors: [{ node: 0, target: "/old", status: 404 }],
  }),
  { type: "journey", tree: "/ /shop -1", support: 1, total: 1, expected: 0.5, reach: [1, 1] },
  {
    type: "goal",
    goal: "/join",
    kind: "form",
    support: 1,
    total: 1,
    pages: ["/shop"],
    routes: [],
    splits: [],
  },
];
const MORE_TABLES = "forms,errors,campaigns,journeys,journey_nodes,session_journeys,goals";
const EXPORT_MORE = ["export", "--table", MORE_TABLES, "--format", "csv,parquet,arrow"];
const DUCKDB_TYPES = {
  text: "VARCHAR",
  integer: "BIGINT",
  real: "DOUBLE",
  boolean: "BOOLEAN",
  time: "TIMESTAMP WITH TIME ZONE",
  date: "DATE",
};

const folder = mkdtempSync(join(tmpdir(), "clicktrees-test-"));
const read = (path) => readFileSync(join(folder, path));
function run(args, options) {
  const result = clicktrees(args, { cwd: folder, ...options });
  expect(result.status, result.stderr).toBe(0);
  return result;
}

beforeAll(() => {
  for (const [table, call] of Object.entries(CALLS)) run([...call, "-o", table]);
  expect(run([...EXPORT, "-o", "tables"]).stderr).not.toContain("Warning");
  run([...EXPORT_MORE, "-o", "tables"], { input: ndjson(MORE) });
  run(["export", "-o", "empty", "--format", "csv,parquet,arrow"]);
}, 120_000);
afterAll(() => rmSync(folder, { recursive: true }));

test("the docs list every column of every table, in order and with its type", () => {
  const documented = DOCS.split("\n### ")
    .slice(1)
    .map((section) => {
      const rows = [...section.split("\n## ")[0].matchAll(/^- (`.+?`) \((\w+)\)/gm)];
      const columns = rows.flatMap(([, names, type]) => names.match(/\w+/g).map((name) => [name, type]));
      return [section.split("\n")[0], columns];
    });
  const tables = Object.entries({ ...TABLES, pattern_support: PATTERN_SUPPORT });
  expect(documented).toEqual(tables.map(([name, columns]) => [name, Object.entries(columns)]));
});

test.each(Object.keys(TABLES))(
  "%s has its types and rows in every format, and its columns when empty",
  async (table) => {
    const types = async (file) =>
      (await query(folder, `DESCRIBE FROM '${file}'`)).map((row) => [row.column_name, row.column_type]);
    const expected = Object.entries(TABLES[table]).map(([name, type]) => [name, DUCKDB_TYPES[type]]);
    expect(await types(`tables/${table}.parquet`)).toEqual(expected);
    expect(await types(`empty/${table}.parquet`)).toEqual(expected);
    expect(String(read(`empty/${table}.csv`))).toBe(`${Object.keys(TABLES[table])}\n`);

    const rows = await query(folder, `FROM 'tables/${table}.parquet'`);
    expect(rows.length).toBeGreaterThan(0);
    const typed = `FROM read_csv('tables/${table}.csv', types = [${expected.map(([, type]) => `'${type}'`)}])`;
    expect(await query(folder, typed)).toEqual(rows);
    // Nothing in a CSV file shows the type of a column that has no value, or that a label of digits is text.
    const shows = ([name]) => rows.some((row) => row[name] !== null && row[name] !== "1");
    expect((await types(`tables/${table}.csv`)).filter(shows)).toEqual(expected.filter(shows));

    for (const place of ["tables", "empty"]) {
      const [arrow, parquet] = [
        pl.readIPC(read(`${place}/${table}.arrow`)),
        pl.readParquet(read(`${place}/${table}.parquet`)),
      ];
      expect(arrow.schema).toEqual(parquet.schema);
      expect(arrow.frameEqual(parquet, true)).toBe(true);
    }
  },
);

test("the query in the docs gives back each support, from Parquet and from CSV", async () => {
  const [, sql] = /```sql\n(.+?)```/s.exec(DOCS);
  const mined = String(read("patterns"))
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  for (const text of [sql, sql.replaceAll(".parquet", ".csv")]) {
    const rows = await query(folder, text);
    expect(new Map(rows.map((row) => [row.tree, row.visits]))).toEqual(
      new Map(mined.map(({ tree, support }) => [tree, support])),
    );
    expect(rows.filter((row) => row.visits !== row.support)).toEqual([]);
  }
});

test("rules have ids of their own, and join to their patterns and antecedents", async () => {
  const rows = await query(
    folder,
    `WITH known AS (SELECT pattern_id, support FROM read_parquet(['tables/patterns.parquet', 'tables/graph_patterns.parquet'], union_by_name = true))
     SELECT kind, bool_and(p.support = r.support AND a.support = antecedent_support) AS agree, count(DISTINCT rule_id) = count(*) AS distinct_ids
     FROM 'tables/rules.parquet' r JOIN known p USING (pattern_id) JOIN known a ON a.pattern_id = antecedent_id
     GROUP BY kind ORDER BY kind`,
  );
  expect(rows).toEqual(["graph", "tree"].map((kind) => ({ kind, agree: true, distinct_ids: true })));
});

test("the bytes do not depend on threads, time zone or locale, and no temporary file stays", () => {
  const temporary = scratchFolder();
  mkdirSync(join(temporary, "clicktrees-tables-99999999-killed"));
  const env = {
    ...process.env,
    POLARS_MAX_THREADS: "5",
    TZ: "Asia/Tehran",
    LC_ALL: "de_DE",
    TMPDIR: temporary,
  };
  run([...EXPORT, "-o", "again"], { env });
  run([...EXPORT_MORE, "-o", "again"], { env, input: ndjson(MORE) });
  const files = readdirSync(join(folder, "again"));
  expect(files.length).toBe(3 * Object.keys(TABLES).length);
  expect(files.filter((file) => !read(`again/${file}`).equals(read(`tables/${file}`)))).toEqual([]);
  expect(readdirSync(temporary)).toEqual([]);
});

test.each(Object.keys(CALLS))("--format csv writes the %s table directly", (table) => {
  expect(run([...CALLS[table], "--format", "csv"]).stdout).toBe(String(read(`tables/${table}.csv`)));
});

test("with no records, --format csv still writes the header", () => {
  expect(run(["rules", "--format", "csv"]).stdout).toBe(String(read("empty/rules.csv")));
});

test("a file or a pipe gets the one table that is meant", () => {
  expect(run(["export", "patterns", "--bom"]).stdout).toBe(`\ufeff${read("tables/patterns.csv")}`);
  run(["export", "sessions", "-o", "session_steps.parquet"]);
  expect(read("session_steps.parquet").equals(read("tables/session_steps.parquet"))).toBe(true);
});

test("bare trees are sessions that are known by their place", () => {
  const input = `1 1 3 7 8 -1\r\n2 2 1 7\r\n\r\n${ndjson([{ type: "pattern", tree: "7", support: 2, total: 2 }])}`;
  expect(run(["export", "--table", "session_patterns"], { input }).stdout).toMatch(/\n1,p\w+\n2,p\w+\n$/);
});

test("--day and --roll-up make the table of support by day", async () => {
  run(["export", "patterns", "-o", "days/2025-03-06", "--day", "2025-03-06"]);
  run(["export", "--roll-up", "days"]);
  const supports = (file) =>
    query(folder, `SELECT day, pattern_id, support FROM 'days/${file}' ORDER BY ALL`);
  expect(await supports("pattern_support/2025-03.csv")).toEqual(await supports("2025-03-06/patterns.csv"));
});

test.each([
  [["sessions", "patterns"], "several tables: sessions, patterns"],
  [["--format", "xlsx"], "Give one of csv, parquet, arrow"],
  [["-o", "a.xlsx"], "no .xlsx files"],
  [["-o", "a.csv", "--format", "parquet"], "cannot be both"],
  [["--day", "2025-02-30", "-o", "x"], "is not a day"],
])("a wrong call is explained: %j", (args, message) => {
  expect(clicktrees(["export", ...args], { cwd: folder })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test("a cut line is named, and the older tables stay", () => {
  const target = scratchFolder();
  writeFileSync(join(target, "sessions.csv"), "older");
  const input = ndjson([session("a", "/"), session("b", "/")]).slice(0, -9);
  expect(clicktrees(["export", "-o", target], { input })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("standard input:2:"),
  });
  expect(readFileSync(join(target, "sessions.csv"), "utf8")).toBe("older");
});
