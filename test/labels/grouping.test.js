import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { clicktrees, scratchFolder } from "../support/cli.js";

const AGENT = "Mozilla/5.0 (X11; Linux x86_64; rv:120.0) Gecko/20100101 Firefox/120.0";
const PEOPLE = "ann bob cy dee eve flo gus hal ida j%20o".split(" ");
const LOG = PEOPLE.flatMap((name, visitor) =>
  ["/", "/users/login", `/users/${name}`, `/users/${PEOPLE.at(visitor - 1)}`].map((page, at, pages) => {
    const from = at === 0 ? "-" : `https://example.com${pages[Math.min(at - 1, 1)]}`;
    const time = `03/Mar/2025:1${visitor}:0${at}:${10 + ((visitor * at * 7) % 50)} +0000`;
    return `10.0.${visitor}.1 - - [${time}] "GET ${page} HTTP/1.1" 200 512 "${from}" "${AGENT}"\n`;
  }),
).join("");
const ingest = (...args) => clicktrees(["ingest", ...args], { input: LOG });

test("--group-types labels pages with their types, keeps siblings apart, and says what it learnt", () => {
  const { records, stderr } = ingest("--group-types");
  expect(records.map(({ tree }) => tree)).toEqual(
    PEOPLE.map(() => "/ /users/login /users/* -1 /users/* -1 -1"),
  );
  expect(stderr).toContain("/users/* (10 pages)");
});

test("a group wins over a type, and a live run cannot learn types", () => {
  expect(ingest("--group-types", "--group", "/users/ann").records[0].tree).toContain("/users/ann");
  expect(ingest("--group-types", "--live").status).toBe(2);
});

test("init proposes groups that give the same sessions once they are uncommented", () => {
  const log = join(scratchFolder(), "access.log");
  writeFileSync(log, LOG);
  const draft = clicktrees(["init", log]).stdout;
  expect(parse(draft).ingest?.group).toBeUndefined();
  const { group } = parse(draft.replace(/^ {2}# (group:| {2}- )/gm, "  $1")).ingest;
  expect(group).toEqual(["/users/login", "/users/*"]);
  expect(ingest(...group.flatMap((pattern) => ["--group", pattern])).stdout).toBe(
    ingest("--group-types").stdout,
  );
});
