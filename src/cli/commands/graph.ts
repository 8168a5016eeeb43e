import { ALGORITHMS } from "../../graphs/algorithms.js";
import { formatDot } from "../../graphs/formats/dot.js";
import { formatLg } from "../../graphs/formats/lg.js";
import type { Subgraphs } from "../../graphs/subgraphs.js";
import { readForest } from "../../input/forest.js";
import { readGraphSource } from "../../input/graph-source.js";
import { ClicktreesError } from "../../io/errors.js";
import { counted } from "../../io/numbers.js";
import { GRAPH_OPTIONS, type MineGraphsOptions, mineGraphs } from "../../motifs/mine-graphs.js";
import { flag, text } from "../../options/values.js";
import { siteGraph } from "../../site/site-graph.js";
import type { GraphSource } from "../../site/source.js";
import { structure, structureChanges } from "../../structure/structure.js";
import type { Forest } from "../../trees/forest.js";
import { type Command, inputsOrStdin } from "../command.js";
import { favourQuickCompiling } from "../engine.js";
import {
  type Destination,
  type OutputOptions,
  outputOptions,
  QUIET,
  withOutput,
  writeCsv,
  writeRecords,
} from "../output.js";
import { reading } from "../reading.js";
import { note } from "../terminal.js";
import { describeStructure, drawStructure } from "../views/structure.js";
import { describeMining, drawJoinedJourneys, drawMotifs, drawSubgraphs, kindOf } from "../views/subgraphs.js";

interface Flags extends MineGraphsOptions, OutputOptions<"csv" | "lg" | "dot"> {
  shapes?: boolean;
  earlier?: string;
  quiet?: boolean;
}

/** Each of these asks for a miner's own patterns. */
const MINING = [
  "algorithm",
  "minSupport",
  "closed",
  "maximal",
  "maxSize",
  "examples",
  "images",
  "label",
  "directed",
  "undirected",
  "maxPatterns",
] as const;

export const command: Command<Flags> = {
  summary: "find a site's shapes and their exceptions, or the subgraphs that recur in visits or graph files",
  arguments: {
    "[files...]": "logs, sessions, patterns, journeys, a site graph or graph files; default: standard input",
  },
  options: GRAPH_OPTIONS.with<Flags>({
    "Structure:": {
      shapes: {
        value: flag,
        help: "give the site's shapes and exceptions; the default for visits drawn as text",
        conflicts: MINING,
      },
      earlier: {
        value: text("file"),
        help: "also the links and shapes that came or went since these visits",
        conflicts: MINING,
      },
    },
    "Output:": { ...outputOptions(["csv", "lg", "dot"]), quiet: QUIET },
  }),
  examples: [
    "clicktrees graph sessions.ndjson",
    "clicktrees graph june.ndjson --earlier may.ndjson -o structure.ndjson",
    "clicktrees ingest access.log | clicktrees mine | clicktrees graph",
    "clicktrees graph sessions.ndjson --min-support 1% --closed",
    "clicktrees graph sessions.ndjson --algorithm fpminer --min-visits 5 --images",
    "clicktrees graph sessions.ndjson --algorithm imaxafg --max-distance 0.5",
    "clicktrees graph molecules.lg --min-support 10% --format lg -o patterns.lg",
  ],
  memory: "the graphs, and the patterns until the search ends.",
  run: (files, flags) => run(inputsOrStdin(files, "graph"), flags),
};

async function run(files: string[], flags: Flags): Promise<void> {
  favourQuickCompiling();
  const options = { ...flags, ...reading(flags) };
  const asksForShapes = flags.shapes || flags.earlier !== undefined;
  if (asksForShapes && flags.format && flags.format !== "text" && flags.format !== "ndjson")
    throw new ClicktreesError("usage", `shapes cannot be written as ${flags.format}`, {
      fix: "Give --format ndjson or text.",
    });
  const source = await readGraphSource(files, { ...options, treesOnly: true });
  if (asksForShapes && source.kind !== "sessions")
    throw new ClicktreesError("input", "shapes are found in visits, and the input holds none", {
      fix: "Give logs or sessions, or leave out --shapes and --earlier.",
    });
  const asksForMining = MINING.some((name) => flags[name] !== undefined);
  const summary = await withOutput(flags, async (destination) => {
    if (asksForShapes || (destination.format === "text" && source.kind === "sessions" && !asksForMining))
      return writeStructure(source.forest, destination, options);
    if (destination.format === "text" && source.ofJourneys && !asksForMining) {
      destination.write(drawJoinedJourneys(await siteGraph(source), destination.style));
      return `Joined ${counted(source.forest.size, "journey")}. --algorithm lists the subgraphs that they share.`;
    }
    const subgraphs = await mineGraphs(source, options);
    await write(subgraphs, source, destination, asksForMining);
    return describeMining(subgraphs.summary, kindOf(source), flags);
  });
  if (!flags.quiet) note(summary);
}

async function writeStructure(
  visits: Forest,
  destination: Destination<string>,
  flags: Flags,
): Promise<string> {
  const { earlier, group, minVisits, timeLimit, onProgress } = flags;
  const options = { group, minVisits, timeLimit, onProgress };
  const found = await structure(visits, options);
  const changes =
    earlier === undefined
      ? undefined
      : await structureChanges(await readForest(earlier, reading(flags)), visits, options);
  if (destination.format === "text") destination.write(drawStructure(found, changes, destination.style));
  else await writeRecords(destination, [...found.exceptions, ...(changes ?? []), ...found.shapes]);
  return describeStructure(found);
}

async function write(
  subgraphs: Subgraphs,
  source: GraphSource,
  destination: Destination<"csv" | "lg" | "dot">,
  asksForMining: boolean,
): Promise<void> {
  const { format, style, write } = destination;
  if (format === "ndjson") {
    subgraphs.write(destination);
  } else if (format === "csv") {
    await writeCsv(destination, "graph_patterns", subgraphs);
  } else if (format === "text") {
    if (ALGORITHMS[subgraphs.summary.algorithm].inexact) {
      const { drawInexact } = await import("../views/inexact.js");
      return write(drawInexact(subgraphs, source.kind !== "graphs", style));
    }
    write(
      asksForMining || source.kind === "graphs"
        ? drawSubgraphs(subgraphs, kindOf(source), style)
        : drawMotifs(subgraphs, style),
    );
  } else {
    let id = 0;
    for (const record of subgraphs) write((format === "lg" ? formatLg : formatDot)(record, id++));
  }
}
