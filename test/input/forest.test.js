import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { formatTree, readForest, toForest } from "../../dist/index.js";
import { seededRandom } from "../support/random.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";
import { randomTree } from "../trees/brute-force.js";

const treesOf = (forest) => Array.from({ length: forest.size }, (_, index) => formatTree(forest.tree(index)));
const read = async (data) => treesOf(await readForest({ name: "trees.txt", data }));
const tokenCount = (tree) => tree.split(" ").length;

const PREFIXES = {
  "no prefix": () => "",
  "id id length": (tree, id) => `${id} ${id} ${tokenCount(tree)} `,
  "class id id length": (tree, id) => `${id % 2} ${id} ${id} ${tokenCount(tree)} `,
};

describe.each(Object.entries(PREFIXES))("lines with %s", (_, prefix) => {
  test("read alike with any labels, line end, spacing and root, however few and however cut", async () => {
    const random = seededRandom(1);
    for (let round = 0; round < 300; round++) {
      const labels = random.pick([
        "0123",
        ["/", "/a?b", "http://x/é", "-10", "{id}"],
        ["7", "07", "007", "99999", "100000", "1234567", "7a"],
      ]);
      const trees = Array.from({ length: random.pick([1, 2, 20]) }, () => randomTree(random, { labels }));
      const close = random.pick(["", " -1"]);
      const end = random.pick(["\n", "\r\n", " \r\n", "\r", "\n\n"]);
      const text =
        trees.map((tree, id) => prefix(tree + close, id) + tree + close).join(end) + random.pick(["", end]);
      const bytes = Buffer.from(text.replaceAll(" ", random.pick([" ", "\t", "  "])));
      const cut = random.below(bytes.length);
      async function* chunks() {
        yield* [bytes.subarray(0, cut), bytes.subarray(cut)];
      }
      expect(await read(chunks()), text).toEqual(trees);
    }
  });
});

test("session records are read, and other records passed over", async () => {
  const text =
    '{"type":"summary"}\n{"tree":"/ /\\u00e9 -1","type":"session"}\n{"type":"session","tree":"/b"}\n';
  expect(await read(text)).toEqual(["/ /é -1", "/b"]);
  expect(await read(gzipSync(text))).toEqual(["/ /é -1", "/b"]);
  expect(await read(Buffer.from(`\ufeff${text}`, "utf16le"))).toEqual(["/ /é -1", "/b"]);
});

test("a damaged or unusual session reads as JSON.parse says, whichever way it is read", async () => {
  const random = seededRandom(2);
  const line = '{"type":"session","id":"x","views":10,"tree":"/ /é -1","device":"mobile"}';
  const insertions = [...'"\\,:{}0 \t-1', "", "", ',"tree":"b"', ',"type":"b"', "\\u0041"];
  const outcome = (reading) => reading.catch(() => "refused");
  for (let round = 0; round < 2000; round++) {
    const at = random.between(2, line.length);
    const text = line.slice(0, at) + random.pick(insertions) + line.slice(at + random.below(3));
    const parsed = async () => {
      const record = JSON.parse(text);
      if (typeof record.type !== "string") throw new Error("no type");
      return treesOf(await toForest([record]));
    };
    expect(await outcome(read(text)), text).toEqual(await outcome(parsed()));
  }
});

test("a file of records with no session gets a warning", async () => {
  const warnings = [];
  await readForest({ name: "p", data: '{"type":"pattern"}' }, { onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual(["p holds 1 record, but no sessions."]);
});

test("labels that are not UTF-8 stay apart", async () => {
  expect(await read(Buffer.from("/\xe9 /\xe8 -1\n", "latin1"))).toEqual(["/%E9 /%E8 -1"]);
});

test.each([
  ["a b -1\r\n\r\na -1 -1\r\n", /^trees.txt:3: a -1 steps above the root/],
  ["a\na b -1 -1 c\n", /^trees.txt:2: "c" comes after the root was closed/],
  ["a b -1\na b c -1\n", /^trees.txt:2: the tree ends before "b" is closed/],
  ["0 0 3 1 2 -1\n1 1 5 1 2 -1\n", /^trees.txt:2: the prefix announces 5 tokens, but 3 follow/],
  ['{"type":"session","tree":"a"}\n{"type":"session","tree":""}', /^trees.txt:2: the tree is empty/],
  ['{"type":"session"}', /^trees.txt:1: the session has no "tree"/],
  ['{"type":"session","tree":"a"}\n{"type":"sess', /^trees.txt:2: .* is not a JSON record/],
  ["a\n\x01\0\0\x02", /^trees.txt:2: this is binary data/],
])("%j is refused with its line", (text, message) => expect(read(text)).rejects.toThrow(message));

test("trees in memory may be strings or records, and a wrong one is named by its place", async () => {
  expect(treesOf(await toForest(["a b -1 -1", { type: "session", tree: "c" }, { type: "x" }]))).toEqual([
    "a b -1",
    "c",
  ]);
  await expect(toForest(["a", "a b"])).rejects.toThrow(/^trees:2: /);
});

test.skipIf(sharedIsAbsent).each([
  ["cslogs", 59_691],
  ["rpi-urls", 8074],
  ["cslog1-classes", 8074],
  ["cslog2-classes", 7409],
])("%s has its %i trees", async (name, count) => {
  expect((await readForest(sharedPath(`data/trees/${name}.txt.gz`))).size).toBe(count);
});
