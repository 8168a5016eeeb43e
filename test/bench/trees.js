// `mine` on CSLOGS, beside the C++ research miners. Every side reads plain text and writes to a file.
//   node test/bench/trees.js [JOB…] [--runs N] [--list]
//
// Peers' binaries, built with -O3, come from these variables:
//   GASTON_WIDE      Gaston 1.1 with NodeLabel widened to 16 bits, EdgeLabel to 32 and CombinedInputLabel to
//                    64. CSLOGS has 71,121 distinct edges, and with narrower types it silently miscounts.
//   HYBRIDTREEMINER  yunchi/HybridTreeMiner_Rooted
//   CMTREEMINER      yunchi/CMTreeMiner_Unordered
//   SLEUTH           zakimjz/SLEUTH
// As published, HybridTreeMiner and CMTreeMiner write only counts. The checks read nothing else.
import { readFileSync } from "node:fs";
import { counted } from "../../dist/io/numbers.js";
import { childLists, parseTree } from "../../dist/records/tree.js";
import { readShared, sharedIsAbsent, sharedPath } from "../support/shared.js";
import { benchmark, ours, prepared, scratchPath } from "./harness.js";
import { forChiMiners, forGaston, forSleuth } from "./tree-formats.js";

const linesOf = (text) => text.split(/\r?\n/).filter(Boolean);
const cslogs = () => readShared("data/trees/cslogs.txt.gz");
const converted = (format) => prepared(format.name, () => format(linesOf(cslogs()).map(parseTree)));

function expectedPatterns(which, count) {
  return linesOf(readShared(`data/trees/expected/cslogs.unordered-induced.${which}.${count}.tsv.gz`))
    .map((line) => line.split("\t"))
    .map(([size, support, tree]) => ({ size: Number(size), support: Number(support), tree }));
}

/** The same string for patterns that differ only in the order of siblings. */
function keyOf({ tree, support }) {
  const parsed = parseTree(tree);
  const children = childLists(parsed);
  const canonical = (node) => `${parsed.labels[node]}(${children[node].map(canonical).sort()})`;
  return `${canonical(0)} in ${support}`;
}

function requireCount(found, expected) {
  if (found !== expected) throw new Error(`expected ${expected} patterns, but it found ${found}`);
}

function requireAmong(patterns, allowed) {
  const unused = new Set(allowed.map(keyOf));
  const stranger = patterns.find((pattern) => !unused.delete(keyOf(pattern)));
  if (stranger) throw new Error(`"${stranger.tree}" with support ${stranger.support} is wrong or repeated`);
}

function requireSame(patterns, expected) {
  requireCount(patterns.length, expected.length);
  requireAmong(patterns, expected);
}

const repeated = (copies) => prepared(`cslogs-${copies}.txt`, () => cslogs().repeat(copies));

function clicktrees(which, count, { copies = 1, file = repeated(copies), verify, target }) {
  return {
    name: copies === 1 ? "clicktrees" : `clicktrees, ${copies} times the trees`,
    command: ours("mine", file, "--min-support", count * copies, ...(which === "all" ? [] : [`--${which}`])),
    target,
    check({ stdout }) {
      const patterns = linesOf(stdout)
        .map((line) => JSON.parse(line))
        .filter((record) => record.type === "pattern")
        .map(({ tree, support }) => ({ tree, support: support / copies }));
      if (verify) verify(patterns);
      else requireSame(patterns, expectedPatterns(which, count));
      return counted(patterns.length, "pattern");
    },
  };
}

/** Compares the total that a peer reports with the expected list, from the smallest size that it mines. */
function checkTotal(total, which, count, leastSize) {
  requireCount(total, expectedPatterns(which, count).filter(({ size }) => size >= leastSize).length);
  return counted(total, "pattern") + (leastSize > 1 ? " of two or more nodes" : "");
}

const peerOutput = () => scratchPath("peer-output");
const totalIn = (text, pattern) => Number(pattern.exec(text)?.[1]);
const totalInOutput = (pattern) => totalIn(readFileSync(peerOutput(), "utf8"), pattern);

const gaston = (count) => ({
  name: "Gaston",
  peer: "GASTON_WIDE",
  args: ["-t", count, converted(forGaston), peerOutput()],
  check: ({ stdout }) => checkTotal(totalIn(stdout, /TOTAL:\n.* total: (\d+)/), "all", count, 2),
});

const hybridTreeMiner = (count) => ({
  name: "HybridTreeMiner",
  peer: "HYBRIDTREEMINER",
  args: [count, converted(forChiMiners), peerOutput()],
  check: () => checkTotal(totalInOutput(/total frequent trees: (\d+)/), "all", count, 1),
});

const cmTreeMiner = (count) => ({
  name: "CMTreeMiner",
  peer: "CMTREEMINER",
  args: [count, converted(forChiMiners), peerOutput()],
  check: () => checkTotal(totalInOutput(/total closed trees: (\d+)/), "closed", count, 1),
});

const sleuth = (count) => ({
  name: "SLEUTH",
  peer: "SLEUTH",
  args: ["-i", converted(forSleuth), "-S", count, "-I", "-o"],
  check: ({ stdout }) => checkTotal(stdout.match(/^\d[\d -]* - \d+/gm)?.length, "all", count, 1),
});

/** No peer finishes at 60 or below, so only the patterns that are also frequent at 120 have a list to be held to. */
const atLowCount = (which, count, compare) => ({
  name: `${which}-${count}`,
  title: `CSLOGS, ${which}, count ${count}`,
  sides: () => [
    clicktrees(which, count, {
      verify: (patterns) =>
        compare(
          patterns.filter(({ support }) => support >= 120),
          expectedPatterns(which, 120),
        ),
      target: { seconds: 30, megabytes: 1000 },
    }),
  ],
});

const scaling = (which) => ({
  name: `scale-${which}`,
  title: `CSLOGS, ${which}, count 120 for each copy`,
  sides: () => [
    clicktrees(which, 120, {}),
    clicktrees(which, 120, { copies: 10, target: { maxRatio: 10, maxMemoryRatio: 10 } }),
  ],
});

/**
 * Each copy has labels of its own, so no tree of one is like a tree of another. Trees, labels, distinct trees and
 * patterns all grow tenfold.
 */
function distinctScaling(which, count) {
  const relabelled = (copy) => cslogs().replace(/(?<![-\d])\d+/g, `${copy}_$&`);
  const tenfold = () => Array.from({ length: 10 }, (_, copy) => relabelled(copy)).join("");
  function verify(patterns) {
    const expected = expectedPatterns(which, count);
    requireCount(patterns.length, 10 * expected.length);
    const last = patterns.filter(({ tree }) => tree.startsWith("9_"));
    requireSame(
      last.map(({ tree, support }) => ({ tree: tree.replaceAll("9_", ""), support })),
      expected,
    );
  }
  return {
    name: `distinct-${which}`,
    title: `CSLOGS, ${which}, count ${count}`,
    sides: () => [
      clicktrees(which, count, {}),
      {
        ...clicktrees(which, count, {
          file: prepared("cslogs-distinct.txt", tenfold),
          verify,
          target: { maxRatio: 10, maxMemoryRatio: 10 },
        }),
        name: "clicktrees, 10 times the distinct trees",
      },
    ],
  };
}

const SMALL = { target: { megabytes: 300 } };

if (sharedIsAbsent) {
  console.error(`This benchmark needs CSLOGS and its expected patterns in ${sharedPath("data/trees")}.`);
  process.exit(1);
}

await benchmark([
  {
    name: "all-299",
    title: "CSLOGS, all, count 299",
    sides: () => [
      clicktrees("all", 299, SMALL),
      { ...gaston(299), target: { ratio: 2 } },
      { ...hybridTreeMiner(299), target: { ratio: 1 } },
      { ...sleuth(299), target: { ratio: 1 } },
    ],
  },
  {
    name: "all-120",
    title: "CSLOGS, all, count 120",
    sides: () => [
      clicktrees("all", 120, SMALL),
      { ...gaston(120), target: { ratio: 2.8 } },
      { ...hybridTreeMiner(120), once: true, target: { ratio: 10 } },
    ],
  },
  {
    name: "closed-120",
    title: "CSLOGS, closed, count 120",
    sides: () => [
      clicktrees("closed", 120, SMALL),
      { ...cmTreeMiner(120), once: true, target: { ratio: 30 } },
    ],
  },
  atLowCount("closed", 60, requireSame),
  atLowCount("maximal", 60, requireAmong),
  atLowCount("closed", 30, requireSame),
  scaling("all"),
  scaling("closed"),
  distinctScaling("all", 299),
  distinctScaling("closed", 120),
]);
