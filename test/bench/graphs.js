// `graph` beside the C++ and Java research miners. Every side reads plain text and writes its patterns to a file.
//   node test/bench/graphs.js [JOB…] [--runs N] [--list]
//
// Peers' programs, built with -O3, come from these variables:
//   GBOLT        Jokeren/gBolt, built with GBOLT_SERIAL
//   GASTON       Gaston 1.1
//   GRAMI        a script that passes its arguments to Dijkstra.main of ehab-abdelhamid/GraMi, directed subgraphs
//   TFSM_SERIAL  lyuheng/T-FSM, the serial version
//   TFSM         the same, the parallel version, which prints only a count
//   CSUBDUE      holderlb/CSubdue
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { graphKey, readGraphs } from "../../dist/graphs/index.js";
import { counted } from "../../dist/io/numbers.js";
import { expectedSubgraphs, listed } from "../graphs/naive.js";
import { readShared, sharedIsAbsent, sharedPath } from "../support/shared.js";
import { benchmark, ours, prepared, scratchPath } from "./harness.js";

const input = (name) => prepared(`${name}.lg`, () => readShared(`data/graphs/${name}.lg.gz`));
const written = (name) => readFileSync(scratchPath(name), "utf8");
const recordsIn = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

function requireSame(found, expected) {
  if (String(found) !== String(expected))
    throw new Error(`its ${found.length} patterns are not the ${expected.length} expected`);
  return counted(found.length, "pattern");
}

/** Holds a peer's `t`/`v`/`e` text to the shapes of a list. Not every peer writes supports. */
async function requireShapes(text, list) {
  const expected = expectedSubgraphs(list);
  const found = await readGraphs({ name: "its output", data: text }, { directed: expected[0].directed });
  return requireSame(found.map(graphKey).sort(), expected.map(graphKey).sort());
}

function clicktrees(list, { algorithm, target } = {}) {
  const [name, ...words] = list.split(".");
  const flags = words.flatMap((word) => (/^\d/.test(word) ? ["--min-support", word] : [`--${word}`]));
  return {
    name: algorithm ? `clicktrees, ${algorithm}` : "clicktrees",
    command: ours("graph", input(name), ...flags, ...(algorithm ? ["--algorithm", algorithm] : [])),
    target,
    check: ({ stdout }) =>
      requireSame(listed(recordsIn(stdout), graphKey), listed(expectedSubgraphs(list), graphKey)),
  };
}

const MOLECULES = "compound-422.43";
const CORA = "cora.directed.145";
const SMALL_WORLD = "small-world.undirected.750";

if (sharedIsAbsent) {
  console.error(
    `This benchmark needs the graphs and their expected patterns in ${sharedPath("data/graphs")}.`,
  );
  process.exit(1);
}

await benchmark([
  {
    name: "gspan",
    title: "gSpan, compound-422, count 43",
    sides: () => [
      clicktrees(MOLECULES),
      {
        name: "gBolt, one thread",
        peer: "GBOLT",
        // It rounds a share down: 0.102 of 422 is 43.04.
        args: ["-i", input("compound-422"), "-s", 0.102, "-o", "gbolt", "-d"],
        check: () => requireShapes(written("gbolt.t0"), MOLECULES),
        target: { ratio: 1 },
      },
      {
        name: "Gaston",
        peer: "GASTON",
        args: [43, input("compound-422"), "gaston"],
        check: () => requireShapes(written("gaston"), MOLECULES),
        target: { ratio: 0.7 },
      },
    ],
  },
  {
    name: "fsg",
    title: "gSpan and FSG, compound-422, count 85",
    sides: () => ["gspan", "fsg"].map((algorithm) => clicktrees("compound-422.85", { algorithm })),
  },
  {
    name: "cora",
    title: "FPMiner, directed Cora, count 145",
    sides: () => [
      clicktrees(CORA, { target: { megabytes: 200 } }),
      {
        name: "GraMi",
        peer: "GRAMI",
        args: [
          ...["freq=145", `filename=${basename(input("cora"))}`, "datasetFolder=./", "distance=1", "type=1"],
          ...["mlabels=false", "maxLabelAppearance=-1", "approximate=1", "approxConst=0"],
        ],
        once: true,
        check: () =>
          requireShapes(
            written("Output.txt")
              .replace(/^\d+:$/gm, "t")
              .replace(/^[\d.]+$/gm, ""),
            CORA,
          ),
        target: { ratio: 30 },
      },
    ],
  },
  {
    name: "small-world",
    title: "FPMiner, undirected small-world, count 750",
    sides: () => [
      clicktrees(SMALL_WORLD),
      {
        name: "T-FSM, serial",
        peer: "TFSM_SERIAL",
        args: ["-file", input("small-world"), "-freq", 750],
        check: () =>
          requireShapes(
            written("grami_results.txt")
              .replace(/^=+\s*(?=v)/gm, "t\n")
              .replace(/=+/g, ""),
            SMALL_WORLD,
          ),
        target: { ratio: 3 },
      },
      {
        name: "T-FSM, parallel on one thread",
        peer: "TFSM",
        args: ["-file", input("small-world"), "-freq", 750, "-thread", 1],
        once: true,
        check: ({ stdout }) =>
          requireSame(
            Array(Number(/Frequent Patterns: (\d+)/.exec(stdout)[1])),
            Array(expectedSubgraphs(SMALL_WORLD).length),
          ),
        target: { ratio: 3 },
      },
    ],
  },
  {
    name: "subdue",
    title: "Subdue, directed Cora",
    sides: () => [
      {
        name: "clicktrees",
        command: ours("graph", input("cora"), "--directed", "--algorithm", "subdue"),
        check: ({ stdout }) => `value ${recordsIn(stdout)[0].value.toFixed(5)}`,
      },
      {
        name: "C Subdue",
        peer: "CSUBDUE",
        args: [prepared("cora.g", () => forSubdue(readFileSync(input("cora"), "utf8")))],
        once: true,
        check: ({ stdout }) => `value ${/^\(1\) Substructure: value = ([\d.]+)/m.exec(stdout)[1]}`,
      },
    ],
  },
]);

/** Subdue's files have no header, and count vertices from 1. */
function forSubdue(text) {
  return text
    .replace(/^t.*\n/, "")
    .replace(/^v (\d+)/gm, (_, id) => `v ${Number(id) + 1}`)
    .replace(/^e (\d+) (\d+)/gm, (_, from, to) => `e ${Number(from) + 1} ${Number(to) + 1}`);
}
