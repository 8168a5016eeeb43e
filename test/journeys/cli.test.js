import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { countOccurrences, toForest } from "../../dist/index.js";
import { clicktrees, ROOT, scratchFolder } from "../support/cli.js";

let sessions;
let found;
beforeAll(() => {
  const cwd = join(ROOT, "sample-logs");
  sessions = clicktrees(["ingest", ...readdirSync(cwd).filter((file) => file.startsWith("access"))], { cwd });
  found = clicktrees(["journeys"], { input: sessions.stdout });
});

test("match takes a journey with types, and keeps as many visits as its support", () => {
  const { tree, support } = found.records.find(({ tree }) => tree.includes("*"));
  expect(clicktrees(["match", tree], { input: sessions.stdout }).records).toHaveLength(support);
});

test("a plain mine draws the same journeys, and with a threshold its own patterns", () => {
  const text = (...args) => clicktrees([...args, "--format", "text"], { input: sessions.stdout }).stdout;
  const drawn = text("journeys").split("\n\n").slice(1, -1).join("\n\n");
  expect(drawn).toContain("Surprising: independent clicks would give about");
  expect(text("mine")).toContain(drawn);
  expect(text("mine", "--min-support", "5%")).not.toContain("*");
});

test("the rules of journeys have the figures that the visits give", async () => {
  const visits = await toForest(sessions.records);
  const count = async (tree) => (await countOccurrences(visits, tree)).support;
  const { records } = clicktrees(["rules"], { input: found.stdout });
  for (const { tree } of found.records) expect(records.map(({ pattern }) => pattern)).toContain(tree);
  for (const { antecedent, pattern, added, addedNode, support, confidence, lift } of records) {
    expect(support).toBe(await count(pattern));
    expect(confidence).toBeCloseTo(support / (await count(antecedent)), 10);
    expect(lift).toBeCloseTo((confidence * visits.size) / (await count(added)), 10);
    expect(pattern.split(" ").filter((token) => token !== "-1")[addedNode]).toBe(added);
  }
});

test("journeys without their nodes need the sessions to give rules", () => {
  const input = found.records.map(({ nodes: _, ...rest }) => `${JSON.stringify(rest)}\n`).join("");
  expect(clicktrees(["rules"], { input })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("give the sessions too"),
  });
  const file = join(scratchFolder(), "sessions.ndjson");
  writeFileSync(file, sessions.stdout);
  expect(clicktrees(["rules", "-", file], { input }).stdout).toBe(
    clicktrees(["rules"], { input: found.stdout }).stdout,
  );
});

test("export gives each journey a row", () => {
  const folder = scratchFolder();
  clicktrees(["export", "-o", folder], { input: found.stdout });
  const table = readFileSync(join(folder, "journeys.csv"), "utf8");
  for (const { tree } of found.records) expect(table).toContain(tree);
});

test.each(["journeys", "outcomes"])("%s takes empty input, and refuses a wrong option", (command) => {
  expect(clicktrees([command])).toMatchObject({
    status: 0,
    stdout: "",
    stderr: `No visits, so no ${command}.\n`,
  });
  expect(clicktrees([command, "--min-support", "x"], { input: "/\n" }).status).toBe(2);
});

test("outcomes draws a funnel's routes, and names like referrer spam in one line", () => {
  const spam = ["a.example", "b.example"].map((referrer) =>
    `${JSON.stringify({ type: "session", tree: "/", source: "link", referrer })}\n`.repeat(50),
  );
  const { stdout } = clicktrees(["outcomes", "--format", "text"], { input: sessions.stdout + spam.join("") });
  const text = stdout.replace(/\s+/g, " ");
  expect(text).toMatch(
    /Goals \d+ visits \S+ completed the form \/checkout\/payment.*? drop out at \/checkout\/shipping-costs/,
  );
  expect(text).toContain("may be referrer spam.");
  expect(text).toContain("The same holds for b.example (50 visits).");
  expect(text).toContain("The same holds for the link on /shop (28 of 28 visits).");
});

const lines = (count, fields) => `${JSON.stringify({ type: "session", ...fields })}\n`.repeat(count);
const textOf = (command, input) =>
  clicktrees([command, "--format", "text"], { input }).stdout.replace(/\s+/g, " ");

test("a form to sign in is not counted as a goal", () => {
  const text = textOf(
    "outcomes",
    lines(9, { tree: "/", forms: [{ node: 0, target: "/login", status: 302 }] }),
  );
  expect(text).toContain("nothing stands out. No form looks like a goal");
  expect(text).toContain("Forms that look routine: /login (9 visits).");
});

test("a journey of a few visits is told in counts, and who takes it only where that differs", () => {
  const text = textOf(
    "journeys",
    lines(7, { tree: "/ /a /b -1 -1", source: "social", device: "desktop" }) +
      lines(193, { tree: "/", source: "search", device: "desktop" }),
  );
  expect(text).toContain("7 of 7 stop there. Who: 7 of 7 from social sites (3.5% of all visits).");
});
