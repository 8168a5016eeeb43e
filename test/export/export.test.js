import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import pl from "nodejs-polars";
import { expect, onTestFinished, test, vi } from "vitest";
import { exportTables, mine, patternId } from "../../src/index.js";
import { scratchFolder } from "../support/cli.js";
import { seededRandom } from "../support/random.js";
import { embeddings, nodesOf, randomForest } from "../trees/brute-force.js";
import { FORMATS, query, session } from "./support.js";

async function exported(records, options = {}) {
  const folder = scratchFolder();
  await exportTables(records, folder, { formats: FORMATS, ...options });
  return folder;
}

test("a tree's id ignores its spelling, tells the kinds of pattern apart, and never changes", () => {
  const tree = "/ /a -1 /b -1";
  expect(patternId({ tree: "/  /b -1 /a -1 -1" })).toBe(patternId({ tree }));
  const kinds = [{}, { ordered: true }, { embedded: true }, { ordered: true, embedded: true }];
  const ids = [
    ...kinds.map((kind) => patternId({ tree, ...kind })),
    patternId({ tree: "/ /b -1 /a -1", ordered: true }),
  ];
  expect(new Set(ids).size).toBe(5);
  expect(patternId({ tree: "r b -1 a c -1 -1 a -1 a c -1 b -1 -1 B -1 é -1" })).toMatchInlineSnapshot(
    `"p9e7bc4aa7bb2a5dd"`,
  );
});

test("so does a graph's id", () => {
  const graph = (vertices, ends, more) => ({
    vertices,
    edges: ends.map((pair) => [...pair, "1"]),
    directed: true,
    ...more,
  });
  const path = [
    [0, 1],
    [1, 2],
  ];
  const id = patternId(graph(["a", "b", "a"], path));
  expect(
    patternId(
      graph(
        ["b", "a", "a"],
        [
          [0, 1],
          [2, 0],
        ],
      ),
    ),
  ).toBe(id);
  const others = [
    graph(
      ["a", "b", "a"],
      [
        [0, 1],
        [2, 1],
      ],
    ),
    graph(["a", "b", "a"], path, { directed: false }),
    graph(["a", "b", "a"], path, { induced: true }),
  ];
  expect(new Set([id, ...others.map(patternId)]).size).toBe(4);
  expect(id).toMatchInlineSnapshot(`"gfae600df707bf0d7"`);
});

test("a session becomes one row, and one step for each node", async () => {
  const folder = await exported([
    session("s", "/ /a /b -1 -1 /c -1", { start: "2025-03-06 11:00:00+0100", times: [0, 12, 1000, 40.5] }),
  ]);
  expect(readFileSync(join(folder, "sessions.csv"), "utf8").split("\n")[1]).toBe(
    "s,2025-03-06T10:00:00.000Z,2025-03-06T10:01:30.500Z,90.5,4,4,2,0,/,/c,,,,,,/ /a /b -1 -1 /c -1,,,,0,0,false",
  );
  expect(await query(folder, "SELECT start FROM 'sessions.parquet'")).toEqual([
    { start: new Date("2025-03-06T10:00Z") },
  ]);
  expect(readFileSync(join(folder, "session_steps.csv"), "utf8").split("\n").slice(1)).toEqual([
    "s,0,,0,/,,false,0.0,12.0",
    "s,1,0,1,/a,/,false,12.0,28.5",
    "s,2,1,2,/b,/a,true,1000.0,",
    "s,3,0,1,/c,/,true,40.5,959.5",
    "",
  ]);
});

test("session_patterns holds the pairs that brute force finds, for every kind of pattern at once", async () => {
  const random = seededRandom(7);
  for (let round = 0; round < 8; round++) {
    const trees = randomForest(random, { maxTrees: 8, maxNodes: 6 });
    const patterns = [];
    for (const ordered of [false, true])
      for (const embedded of [false, true])
        patterns.push(...(await mine(trees, { minSupport: 1, ordered, embedded })));
    const folder = await exported([...patterns, ...trees.map((tree, at) => session(`s${at}`, tree))], {
      formats: ["csv"],
    });
    const pairs = patterns.flatMap((pattern) =>
      trees.flatMap((tree, at) => (holds(pattern, tree) ? [`s${at},${patternId(pattern)}`] : [])),
    );
    expect(readFileSync(join(folder, "session_patterns.csv"), "utf8").trimEnd().split("\n").slice(1)).toEqual(
      pairs,
    );
  }
});

function holds(pattern, tree) {
  return embeddings(pattern.tree, tree, pattern).length > 0;
}

test("a page named like a formula stays text in CSV, and is unchanged in Parquet and Arrow", async () => {
  const formulas = ["=1+1", "+1", "-2", "@SUM(A1)", '=HYPERLINK("x","y")', "＝1", "'=1"];
  const harmless = ["/a;b=1", "/a;", "'a", "/é,😀", "<script>", "null", "#x"];
  const pages = [...formulas, ...harmless];
  const sessions = pages.map((page, at) =>
    session(`s${at}`, `${page} ${page} -1`, { referrer: `\t${page}\n` }),
  );
  const folder = await exported([...sessions, ...(await mine(sessions, { minSupport: 1 }))]);

  const entries = async (file) => (await query(folder, `FROM '${file}'`)).map((row) => row.entry_page);
  expect(await entries("sessions.parquet")).toEqual(pages);
  expect(
    pl
      .readIPC(readFileSync(join(folder, "sessions.arrow")))
      .getColumn("entry_page")
      .toArray(),
  ).toEqual(pages);
  expect(await entries("sessions.csv")).toEqual([...formulas.map((page) => `'${page}`), ...harmless]);
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".csv"))) {
    const rows = await query(
      folder,
      `FROM read_csv('${file}', all_varchar = true, delim = ',', quote = '"')`,
    );
    expect(rows.flatMap(Object.values).filter((cell) => /^[=+\-@\t\r＝]/.test(cell))).toEqual([]);
  }
});

test("a table too large for memory comes out whole and in order", async () => {
  const page = (at) => `/é${String(at).repeat(at === 9 ? 100_000 : 400)}`;
  const sessions = Array.from({ length: 4000 }, (_, at) => session(`s${at}`, `${page(at)} /b -1`));
  const folder = await exported(sessions, { tables: ["session_steps"] });
  for (const format of ["csv", "parquet"]) {
    const rows = await query(folder, `SELECT page FROM 'session_steps.${format}' WHERE node = 0`);
    expect(rows.map((row) => row.page)).toEqual(sessions.map(({ tree }) => nodesOf(tree).labels[0]));
  }
});

test("repeated ids, foreign patterns and unknown records are told of", async () => {
  const warnings = [];
  const pattern = { type: "pattern", tree: "/", size: 1, support: 5, total: 9 };
  const records = [session("s", "/"), session("s", "/"), pattern, pattern, { type: "odd" }];
  const folder = await exported(records, { onWarning: (message) => warnings.push(message) });
  expect((await query(folder, "FROM 'session_patterns.csv'")).map((row) => row.session_id)).toEqual([
    "s",
    "s~2",
  ]);
  expect(warnings.join("\n")).toMatch(
    /other sessions.*\n1 session had the id.*\n1 pattern came again.*\n.*"odd"/,
  );
});

test.each([
  [session("s", "/", { views: "4" }), 'the column views cannot hold "4"'],
  [session("s", "/", { start: "2025-03-06 10:00" }), "a time with its zone"],
  [session("s", "/", { end: "2025-02-30T10:00:00.000Z" }), "the column end"],
  [session("s", "/ /a"), "the tree ends before"],
  [session("s", "/", { times: [0, 1] }), '"times"'],
  [session("s", "/", { forms: [{ node: 1, target: "/a", status: 200 }] }), "node"],
  [{ type: "pattern", tree: "/" }, 'the pattern has no "support"'],
  [{ type: "rule" }, 'no "kind"'],
  [{ type: "rule", kind: "graph" }, 'the rule has no "vertices"'],
  [{ type: "subgraph", vertices: ["a"], edges: [[0, 1, "1"]] }, "names a vertex"],
])("a bad record is refused by its place, and nothing is written: %#", async (record, problem) => {
  const folder = join(scratchFolder(), "tables");
  const error = await exportTables([session("first", "/"), record], folder).catch((thrown) => thrown);
  expect(error).toMatchObject({ kind: "input", line: 2, message: expect.stringContaining(problem) });
  expect(existsSync(folder)).toBe(false);
});

test("no cell is a formula where a spreadsheet splits at semicolons, tabs or line ends", async () => {
  const parts = fc.array(fc.constantFrom(..."=+-@＝;;\t\r\n'\",a"), { minLength: 1, maxLength: 7 });
  const texts = [
    "/a;=1+1;b",
    '/a;"=1";-2',
    ...fc.sample(parts, { numRuns: 3000, seed: 1 }).map((each) => each.join("")),
  ];
  const sessions = texts.map((referrer, at) => session(`s${at}`, "/", { referrer }));
  const folder = await exported(sessions, { tables: ["sessions"] });
  const csv = readFileSync(join(folder, "sessions.csv"), "utf8");
  expect(csv).toContain(`"/a;'=1+1;b"`);
  expect(csv.split(/[;\t\r\n]/).filter((cell) => /^"*[=+\-@＝]/.test(cell))).toEqual([]);
  expect((await query(folder, "FROM 'sessions.parquet'")).map((row) => row.referrer)).toEqual(texts);
});

test.each(["a[1]", "a[", "*?", "{a,b} ~é"])(
  "Parquet and Arrow have every row when TMPDIR holds %s",
  async (name) => {
    const temporary = join(scratchFolder(), name);
    mkdirSync(temporary);
    const folder = scratchFolder();
    vi.stubEnv("TMPDIR", temporary);
    onTestFinished(() => vi.unstubAllEnvs());
    await exportTables([session("a", "/"), session("b", "/")], folder, {
      formats: ["parquet", "arrow"],
      tables: ["sessions"],
    });
    expect(await query(folder, "FROM 'sessions.parquet'")).toHaveLength(2);
    expect(pl.readIPC(readFileSync(join(folder, "sessions.arrow"))).height).toBe(2);
  },
);
