import { ALGORITHMS } from "../../graphs/algorithms.js";
import { formatDot } from "../../graphs/formats/dot.js";
import { formatLg } from "../../graphs/formats/lg.js";
import { DEFAULT_MAX_DISTANCE } from "../../graphs/inexact/options.js";
import { checkMinerOptions, DEFAULT_MAX_PATTERNS } from "../../graphs/mine.js";
import type { Subgraphs } from "../../graphs/subgraphs.js";
import { formatCount } from "../../io/numbers.js";
import { type MineGraphsOptions, mineGraphs } from "../../site/mine-graphs.js";
import { readGraphSource } from "../../site/read-source.js";
import { siteGraph } from "../../site/site-graph.js";
import type { GraphSource } from "../../site/source.js";
import { addDistanceOptions, readDictionary, type WithDictionaryFile } from "../distance-options.js";
import {
  addExamples,
  type Command,
  commander,
  duration,
  inputsOrStdin,
  positiveInteger,
  repeated,
  support,
} from "../options.js";
import { addOutputOptions, type Destination, type OutputOptions, withOutput, writeCsv } from "../output.js";
import { progressDisplay } from "../progress.js";
import { note, warn } from "../terminal.js";
import { describeMining, drawSubgraphs } from "../views/subgraphs.js";

interface Flags extends MineGraphsOptions, OutputOptions<"csv" | "lg" | "dot"> {
  undirected?: boolean;
  quiet?: boolean;
}

const LANDMARK_ROWS = 5;

export function define(command: Command): void {
  const { Option } = commander;
  command
    .description("find the subgraphs that recur in visits, in a site, or in graph files")
    .argument("[files...]", "sessions, tree patterns, a site graph or graph files; default: standard input")
    .optionsGroup("Mining:")
    .addOption(
      new Option("--algorithm <name>", "default: gspan for sessions or many graphs, else fpminer").choices(
        Object.keys(ALGORITHMS),
      ),
    )
    .option(
      "--min-support <support>",
      "a count or a share, as in 120 or 2%; default: one that ends promptly",
      support,
    )
    .option("--closed", "keep only patterns with no larger one of equal support")
    .option("--maximal", "keep only patterns with no larger frequent one")
    .option("--max-size <vertices>", "the most vertices in a pattern", positiveInteger)
    .option("--examples", "give each pattern one occurrence; the default on a site graph")
    .option("--images", "give each vertex of a pattern all the pages or vertices behind it")
    .optionsGroup("Graphs:")
    .option("--directed", "take edges as directed; the default for visits")
    .addOption(
      new Option("--undirected", "ignore direction; the default for graph files").conflicts("directed"),
    )
    .addOption(
      new Option("--label <by>", "default: page within a visit, section in the site graph").choices([
        "section",
        "page",
      ]),
    )
    .option("--group <pattern>", "give these pages one label, as in '/item/*' (repeatable)", repeated)
    .option("--min-visits <count>", "leave rarer steps out of the site graph", positiveInteger)
    .optionsGroup("Subdue:")
    .addOption(
      new Option("--eval <by>", "compression in bits (default), or in vertices and edges").choices([
        "mdl",
        "size",
      ]),
    )
    .option("--beam <count>", "substructures kept at each size; default: 4", positiveInteger)
    .option("--best <count>", "substructures reported in each round; default: 3", positiveInteger)
    .option(
      "--expansions <count>",
      "substructures extended in each round; default: half the edges, up to 40 sizes",
      positiveInteger,
    )
    .option(
      "--iterations <count>",
      "rounds, each on the graph that the last one compressed; default: 1",
      positiveInteger,
    )
    .optionsGroup("ImaxAFG:");
  addDistanceOptions(command, { maxDistance: DEFAULT_MAX_DISTANCE, edgeLabels: "exact" })
    .option("--all-occurrences", "list every occurrence, and not only the nearest for each image")
    .optionsGroup("Output and limits:");
  addOutputOptions(command, ["csv", "lg", "dot"])
    .option("-q, --quiet", "print warnings but no summary")
    .option(
      "--max-patterns <count>",
      `fail past this many patterns; default: ${formatCount(DEFAULT_MAX_PATTERNS)}`,
      positiveInteger,
    )
    .option("--time-limit <time>", "fail past this time, as in 30s or 5m", duration("s"))
    .option("--threads <count>", "the most to use; the graph miners use one", positiveInteger)
    .action(async (files: string[], flags: WithDictionaryFile<Flags>) =>
      run(inputsOrStdin(files, command), await readDictionary(flags)),
    );
  addExamples(
    command,
    [
      "clicktrees ingest access.log | clicktrees mine | clicktrees graph",
      "clicktrees graph sessions.ndjson --min-support 1% --closed",
      "clicktrees graph sessions.ndjson --algorithm fpminer --min-visits 5 --images",
      "clicktrees graph sessions.ndjson --algorithm imaxafg --max-distance 0.5",
      "clicktrees graph molecules.lg --min-support 10% --format lg -o patterns.lg",
    ],
    "the graphs, and the patterns until the search ends.",
  );
}

async function run(files: string[], flags: Flags): Promise<void> {
  checkMinerOptions(flags.algorithm, flags);
  const directed = flags.undirected ? false : flags.directed;
  const options = { ...flags, directed, onProgress: progressDisplay(), onWarning: warn };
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
