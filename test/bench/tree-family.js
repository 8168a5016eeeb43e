// `mine --ordered`, `--embedded` and `--algorithm apriori` on CSLOGS, beside the C++ research miners.
//   node test/bench/tree-family.js [JOB…] [--runs N] [--list]
//
// Peers' binaries, built with -O3, come from these variables:
//   FREQT            kaihuangecnu/freqt, a copy of Taku Kudo's
//   TREEMINER_D      zakimjz/TreeMiner, the variant that lists distinct occurrences only
//   SLEUTH           zakimjz/SLEUTH
//   HYBRIDTREEMINER  yunchi/HybridTreeMiner_Rooted
import { readFileSync } from "node:fs";
import { counted } from "../../dist/io/numbers.js";
import { parseTree } from "../../dist/records/tree.js";
import { readShared, sharedIsAbsent, sharedPath } from "../support/shared.js";
import { comparable, expectedPatterns } from "../trees/brute-force.js";
import { benchmark, ours, prepared, scratchPath } from "./harness.js";
import { forChiMiners, forFreqt, forSleuth } from "./tree-formats.js";

const FLAGS = {
  "ordered-induced": ["--ordered"],
  "ordered-embedded": ["--ordered", "--embedded"],
  "unordered-embedded": ["--embedded"],
  "unordered-induced": ["--algorithm", "apriori"],
};

const rows = (text) => text.split(/\r?\n/).filter(Boolean);
const plain = () => prepared("cslogs.txt", () => readShared("data/trees/cslogs.txt.gz"));
const input = (format) =>
  prepared(format.name, () => format(rows(readFileSync(plain(), "utf8")).map(parseTree)));

// A peer is its arguments for a count, and a way to read how many patterns it found.
const freqt = {
  name: "FREQT",
  peer: "FREQT",
  args: (count) => ["-m", count, "-i", input(forFreqt)],
  total: (stdout) => rows(stdout).length,
};
const zaki = (name, peer) => ({
  name,
  peer,
  args: (count) => ["-i", input(forSleuth), "-S", count, "-o"],
  total: (stdout) => stdout.match(/^\d[\d -]* - \d+/gm)?.length,
});
const treeMinerD = zaki("TreeMinerD", "TREEMINER_D");
const sleuth = zaki("SLEUTH", "SLEUTH");
const hybridTreeMiner = {
  name: "HybridTreeMiner",
  peer: "HYBRIDTREEMINER",
  args: (count) => [count, input(forChiMiners), scratchPath("report")],
  total: () => Number(/total frequent trees: (\d+)/.exec(readFileSync(scratchPath("report"), "utf8"))?.[1]),
};

/** A job is named as a published list. Where `isListed` is false there is none, and only the totals are compared. */
function job(name, { peer, isListed = true, once }) {
  const [kind, keep, count] = name.split(".");
  const flags = [...FLAGS[kind], ...(keep === "all" ? [] : [`--${keep}`])];
  const mode = { ordered: flags.includes("--ordered") };
  let found;
  function checkOurs({ stdout }) {
    const patterns = rows(stdout).map((row) => JSON.parse(row));
    if (isListed && comparable(patterns, mode).join() !== comparable(expectedPatterns(name), mode).join()) {
      throw new Error("the patterns are not the published ones");
    }
    found = patterns.length;
    return counted(found, "pattern");
  }
  function checkPeer({ stdout }) {
    if (peer.total(stdout) !== found)
      throw new Error(`it found ${peer.total(stdout)} patterns, not ${found}`);
    return counted(found, "pattern");
  }
  return {
    name,
    title: `CSLOGS, ${flags.join(" ")}, count ${count}`,
    sides: () => [
      {
        name: "clicktrees",
        command: ours("mine", plain(), "--min-support", count, ...flags),
        check: checkOurs,
      },
      ...(peer ? [{ ...peer, args: peer.args(count), check: checkPeer, once }] : []),
    ],
  };
}

if (sharedIsAbsent) {
  console.error(`This benchmark needs CSLOGS and its expected patterns in ${sharedPath("data/trees")}.`);
  process.exit(1);
}

await benchmark([
  job("ordered-induced.all.299", { peer: freqt }),
  job("ordered-induced.all.150", { peer: freqt }),
  job("ordered-induced.closed.60", { isListed: false }),
  job("ordered-embedded.all.597", { peer: treeMinerD }),
  job("ordered-embedded.all.299", { peer: treeMinerD }),
  job("unordered-embedded.all.1194", { peer: sleuth }),
  job("unordered-embedded.all.299", { isListed: false }),
  job("unordered-induced.all.299", { peer: hybridTreeMiner }),
  job("unordered-induced.all.150", { peer: hybridTreeMiner, once: true }),
]);
