import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, test } from "vitest";
import { BIN, clicktrees } from "../../support/cli.js";

const SESSIONS = [
  '{"type":"session","id":"1","tree":"/ /a -1 /b -1","order":12345678901234567890}',
  '{"type":"summary"}',
  '{"type":"session","id":"2","tree":"/ /b -1 /a -1"}',
  '{"type":"session","id":"3","tree":"/ /c /a -1 /b -1 -1"}',
];
const input = `${SESSIONS.join("\r\n")}\r\n`;
const ids = (...args) => clicktrees(["match", ...args], { input }).records.map(({ id }) => id);

test("sessions pass through byte for byte", () => {
  expect(clicktrees(["match", "/ /a -1 /b -1"], { input }).stdout).toBe(`${SESSIONS[0]}\n${SESSIONS[2]}\n`);
});

test("the flags choose what counts as a match", () => {
  expect(ids("/ /a -1 /b -1", "--ordered")).toEqual(["1"]);
  expect(ids("/ /a -1 /b -1", "--embedded")).toEqual(["1", "2", "3"]);
  expect(ids("/ /a -1 /b -1", "--invert")).toEqual(["3"]);
});

test("bare trees become session records, or stay as they were with --format cslog", () => {
  const bare = { input: "yes 0 0 3 1 2 -1\nno 1 1 3 1 3 -1 \r\n" };
  expect(clicktrees(["match", "3"], bare).records).toEqual([
    { type: "session", id: "2", tree: "1 3 -1", class: "no" },
  ]);
  expect(clicktrees(["match", "3", "--format", "cslog"], bare).stdout).toBe("no 1 1 3 1 3 -1\n");
});

test("counts add up over a long input, and are strings only where a number would be wrong", () => {
  const many = clicktrees(["match", "--count", "r a -1 a -1"], {
    input: "r a -1 a -1 a -1\nr\n".repeat(20_000),
  });
  expect(many.records).toEqual([
    {
      type: "occurrences",
      tree: "r a -1 a -1",
      total: 40_000,
      support: 20_000,
      roots: 20_000,
      embeddings: 60_000,
      mappings: 120_000,
    },
  ]);
  const wide = `r${" a -1".repeat(20)}`;
  expect(clicktrees(["match", "--count", wide], { input: wide }).records[0]).toMatchObject({
    embeddings: 1,
    mappings: "2432902008176640000",
  });
});

test("a visit is written while the input is still open", async () => {
  const child = spawn(process.execPath, [BIN, "match", "/a"]);
  child.stdin.write(`${SESSIONS[2]}\n`);
  const [data] = await once(child.stdout, "data");
  child.stdin.end();
  await once(child, "exit");
  expect(String(data)).toBe(`${SESSIONS[2]}\n`);
});

test("the text view draws visits and gives the share", () => {
  const { stdout } = clicktrees(["match", "/c", "--format", "text"], { input });
  expect(stdout).toContain("└─ /c");
  expect(stdout).toContain("1 of 3 visits (33.3%) holds the pattern.");
});

test.each([
  [["/", "/a", "-1"], 'Put it in quotes: "/ /a -1"'],
  [["/ /a"], 'Did you mean "/ /a -1"?'],
  [["-1 /a"], "-1"],
  [[""], "the tree is empty"],
  [["/a", "--count", "--invert"], "total less support"],
])("the wrong call %j says how to mend it", (args, advice) => {
  expect(clicktrees(["match", ...args], { input })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(advice),
  });
});

test("a page that no visit has is pointed out", () => {
  expect(clicktrees(["match", "/A/"], { input })).toMatchObject({
    status: 0,
    stdout: "",
    stderr: 'No visit has the page "/A/". Did you mean "/a"?\n',
  });
});

test("a broken line is named", () => {
  const { status, stderr } = clicktrees(["match", "/a"], {
    input: `${input}{"type":"session","tree":"/ /a"}\n`,
  });
  expect(status).toBe(1);
  expect(stderr).toContain("standard input:5: ");
});
