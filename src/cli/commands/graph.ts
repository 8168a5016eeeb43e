import { ALGORITHMS } from "../../graphs/algorithms.js";
import { formatDot } from "../../graphs/formats/dot.js";
import { formatLg } from "../../graphs/formats/lg.js";
import type { Subgraphs } from "../../graphs/subgraphs.js";
import { GRAPH_OPTIONS, type MineGraphsOptions, mineGraphs } from "../../motifs/mine-graphs.js";
import { readGraphSource } from "../../site/read-source.js";
import { siteGraph } from "../../site/site-graph.js";
import type { GraphSource } from "../../site/source.js";
import { type Command, inputsOrStdin } from "../command.js";
import {
  type Destination,
  type OutputOptions,
  outputOptions,
  QUIET,
  withOutput,
  writeCsv,
} from "../output.js";
import { progressDisplay } from "../progress.js";
import { note, warn } from "../terminal.js";
import { describeMining, drawSubgraphs } from "../views/subgraphs.js";

interface Flags extends MineGraphsOptions, OutputOptions<"csv" | "lg" | "dot"> {
  quiet?: boolean;
}

const LANDMARK_ROWS = 5;

export const command: Command<Flags> = {
  summary: "find the subgraphs that recur in visits, in a site, or in graph files",
  arguments: {
    "[files...]": "logs, sessions, tree patterns, a site graph or graph files; default: standard input",
  },
  options: GRAPH_OPTIONS.with<Flags>({ "Output:": { ...outputOptions(["csv", "lg", "dot"]), quiet: QUIET } }),
  examples: [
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
  const options = { ...flags, onProgress: progressDisplay(), onWarning: warn };
  const source = await readGraphSource(files, options);
  const subgraphs = await mineGraphs(source, options);
  await withOutput(flags, (destination) => write(subgraphs, source, destination, flags));
  if (!flags.quiet) note(describeMining(subgraphs.summary, source.kind, flags));
}

async function write(
  subgraphs: Subgraphs,
  source: GraphSource,
  destination: Destination<"csv" | "lg" | "dot">,
  flags: Flags,
): Promise<void> {
  const { format, style, write } = destination;
  if (format === "ndjson") {
    for (const line of subgraphs.lines()) write(line);
  } else if (format === "csv") {
    await writeCsv(destination, "graph_patterns", subgraphs);
  } else if (format === "text") {
    if (ALGORITHMS[subgraphs.summary.algorithm].inexact) {
      const { drawInexact } = await import("../views/inexact.js");
      return write(drawInexact(subgraphs, source.kind !== "graphs", style));
    }
    write(drawSubgraphs(subgraphs, source.kind, style));
    if (source.kind === "graphs") return;
    const { drawSite } = await import("../views/site.js");
    write(drawSite(await siteGraph(source, flags), style, LANDMARK_ROWS));
  } else {
    let id = 0;
    for (const record of subgraphs) write((format === "lg" ? formatLg : formatDot)(record, id++));
  }
}
