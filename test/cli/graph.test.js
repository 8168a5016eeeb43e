import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { graphKey, mineGraphs, readGraphs } from "../../src/index.js";
import { PLANTED, SAMPLE_LOGS } from "../sample-site/index.js";
import { clicktrees } from "../support/cli.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";

const graph = (args, input) => clicktrees(["graph", ...args], { input });
const TRIANGLES = "t # 0\nv 0 a\nv 1 b\nv 2 c\ne 0 1 x\ne 1 2 x\ne 2 0 y\n".repeat(2);
const { motif } = PLANTED;
const MOTIF = graphKey({ ...motif, edges: motif.edges.map((edge) => [...edge, "1"]), directed: true });

let sessions;
beforeAll(() => {
  const logs = readdirSync(SAMPLE_LOGS).filter((file) => file.startsWith("access"));
  sessions = clicktrees(["ingest", ...logs.map((file) => join(SAMPLE_LOGS, file))]).stdout;
});

test("the planted motif comes out of ingest | mine | graph, with its pages", () => {
  const patterns = clicktrees(["mine", "--closed", "--min-support", "2"], { input: sessions }).stdout;
  const found = graph(["--images"], patterns).records.find((record) => graphKey(record) === MOTIF);
  expect(found).toMatchObject({ support: motif.instances.length, measure: "images", directed: true });
  const inPlantedOrder = (list) => motif.vertices.map((section) => list[found.vertices.indexOf(section)]);
  expect(motif.instances).toContainEqual(inPlantedOrder(found.example));
  for (const [vertex, pages] of inPlantedOrder(found.images).entries())
    expect(pages).toEqual(expect.arrayContaining(motif.instances.map((instance) => instance[vertex])));
});

test("with no options, the view of tree patterns shows motifs with real pages, and says what it chose", () => {
  const { stdout, stderr } = graph(["--format", "text"], clicktrees(["mine"], { input: sessions }).stdout);
  expect(stdout).toMatch(/shop +→ (reviews, docs|docs, reviews) +\/shop\/thermostats\/pro\n/);
  expect(stderr).toMatch(/^FPMiner found \d+ patterns in a site graph.*\nChose --min-support \d+/);
});

test("the view of sessions leads with the planted exceptions, and --shapes writes them as records", () => {
  expect(graph(["--format", "text"], sessions).stdout).toMatch(
    /^(An exception|A dead end).*Pages that come in sets/s,
  );
  const { records } = graph(["--shapes"], sessions);
  const { from, to } = PLANTED.missingLink;
  expect(records.filter(({ type }) => type === "exception")).toMatchObject([
    { page: from, to },
    { page: PLANTED.deadEnd },
  ]);
  expect(graph(["--shapes", "--closed"], sessions).status).toBe(2);
  expect(graph(["--shapes"], TRIANGLES).stderr).toContain("Give logs or sessions");
});

test("--label type labels vertices with the page types that were learnt", () => {
  for (const algorithm of ["fpminer", "gspan"]) {
    const { records } = graph(["--algorithm", algorithm, "--label", "type", "--max-size", "2"], sessions);
    expect(records.map(({ vertices }) => vertices.toSorted().join(" "))).toContain("/blog/* /shop/*/*");
  }
});

test("the view of gSpan's patterns leads with the planted journeys", () => {
  const { stdout, stderr } = graph(["--format", "text", "--algorithm", "gspan"], sessions);
  expect(stdout).toMatch(/^In \d+ visits .*\n {2}\/shop\/thermostats → /);
  expect(stdout).toContain("/docs/troubleshooting → /help/contact");
  expect(stderr).toMatch(/^gSpan found/);
});

test.skipIf(sharedIsAbsent)("a real log needs no options, with or without mine", () => {
  const visits = clicktrees(["ingest", sharedPath("data/sites/courses-2015.log.gz")]).stdout;
  for (const input of [visits, clicktrees(["mine"], { input: visits }).stdout])
    expect(JSON.stringify(graph([], input).records)).toContain("/page/big-data");
});

test("journeys are drawn as the one graph that they make together", () => {
  const input = ["/ /login /account -1 -1", "/ /shop /account -1 -1"]
    .map((tree) => `${JSON.stringify({ type: "journey", tree, support: 9, total: 50 })}\n`)
    .join("");
  expect(graph(["--format", "text"], input).stdout).toMatch(
    /^How the journeys join\n +\/ +→ \/login, \/shop\n +\/login → \/account\n/,
  );
});

test("giving the chosen threshold gives the same bytes", () => {
  const chosen = graph(["--algorithm", "fpminer"], sessions);
  const flags = /Chose (.*),/.exec(chosen.stderr)[1].split(" ");
  expect(graph(["--algorithm", "fpminer", ...flags], sessions).stdout).toBe(chosen.stdout);
});

test.each([
  [[], {}, { measure: "graphs", total: 2, directed: false }],
  [["--algorithm", "agm", "--closed"], { algorithm: "agm", closed: true }, { induced: true, closed: true }],
  [["--maximal", "--directed"], { maximal: true, directed: true }, { maximal: true, directed: true }],
  [["--algorithm", "fsg", "--max-size", "2"], { algorithm: "fsg", maxSize: 2 }, { constrained: true }],
  [["--algorithm", "subdue", "--images"], { algorithm: "subdue", images: true }, { measure: "instances" }],
])("with %j the records are the library's, and say how they were mined", async (args, options, fields) => {
  const records = [...(await mineGraphs(await readGraphs({ name: "", data: TRIANGLES }), options))];
  expect(graph(args, TRIANGLES).stdout).toBe(records.map((record) => `${JSON.stringify(record)}\n`).join(""));
  expect(records[0]).toMatchObject(fields);
});

test("patterns are written as t/v/e lines or DOT", () => {
  const edge = "v 0 a\nv 1 b\nd 1 0\nd 1 0";
  const { stdout, stderr } = graph(["--min-support", "1", "--format", "lg"], edge);
  expect(stdout).toBe("t # 0 * 1 directed\nv 0 a\nv 1 b\ne 1 0 1\n");
  expect(stderr).toContain("Left out 1 edge");
  expect(graph(["--min-support", "1", "--format", "dot"], edge).stdout).toMatch(/^digraph "0" {.*1 -> 0;/s);
});

test("empty input gives nothing, and succeeds", () => {
  expect(graph([], "")).toMatchObject({ status: 0, stdout: "" });
});

test.each([
  [[], "t # 0\nv 0 a\ne 0 1", 1, /standard input:3: the edge names vertex "1"/],
  [[], '{"type":"graph","vertices":["a"],"edges":[[0,1,"x"]]}', 1, /standard input:1: the edge \[0,1,"x"\]/],
  [[], '\n{"type":"pattern","tree":"/"}', 1, /standard input:2: the pattern has no "support"/],
  [["--min-support", "2", "--max-patterns", "3"], TRIANGLES, 1, /more than 3 patterns/],
  [["--beam", "2"], TRIANGLES, 2, /--beam is an option of Subdue/],
  [["--algorithm", "subdue", "--closed"], TRIANGLES, 2, /no closed or maximal/],
  [["--label", "page"], TRIANGLES, 2, /Leave them out for a graph file/],
  [["--max-size", "1"], TRIANGLES, 2, /at least 2/],
])("%j on %j fails with one clear message", (args, input, status, message) => {
  expect(graph(args, input)).toMatchObject({ status, stdout: "", stderr: expect.stringMatching(message) });
});
