import { readGraphSource } from "../../input/graph-source.js";
import { counted } from "../../io/numbers.js";
import { formatSiteDot, formatSiteGraphml } from "../../site/formats.js";
import { SITE_OPTIONS, type SiteOptions, siteGraph } from "../../site/site-graph.js";
import { type Command, inputsOrStdin } from "../command.js";
import { compileOnlyHotCode } from "../engine.js";
import { type OutputOptions, outputOptions, QUIET, withOutput, writeCsv, writeRecords } from "../output.js";
import { reading } from "../reading.js";
import { note } from "../terminal.js";
import { drawSite } from "../views/site.js";

interface Flags extends SiteOptions, OutputOptions<"csv" | "dot" | "graphml"> {
  quiet?: boolean;
}

const ROWS = 10;

export const command: Command<Flags> = {
  summary: "merge visits into one graph of pages and steps, and name its hubs, dead ends and back-outs",
  arguments: {
    "[files...]": "logs, sessions, tree patterns or earlier site graphs; default: standard input",
  },
  options: SITE_OPTIONS.with<Flags>({
    "Output:": { ...outputOptions(["csv", "dot", "graphml"]), quiet: QUIET },
  }),
  examples: [
    "clicktrees ingest access.log | clicktrees site",
    "clicktrees site sessions.ndjson --min-visits 20 --format dot | dot -Tsvg > site.svg",
    "clicktrees site sessions.ndjson --format graphml -o site.graphml",
  ],
  memory: "8 bytes for each node of the trees, and each different page and step.",
  run: (files, flags) => run(inputsOrStdin(files, "site"), flags),
};

async function run(files: string[], flags: Flags): Promise<void> {
  compileOnlyHotCode();
  const source = await readGraphSource(files, reading(flags));
  const site = await siteGraph(source, flags);
  await withOutput(flags, (destination): unknown => {
    const { format, style, write } = destination;
    if (format === "ndjson") return writeRecords(destination, [...site.pages, ...site.steps]);
    if (format === "csv") return writeCsv(destination, "site_edges", site.steps);
    if (format === "text") return write(drawSite(site, style, ROWS));
    return write(format === "dot" ? formatSiteDot(site) : formatSiteGraphml(site));
  });
  if (flags.quiet) return;
  note(`The site graph has ${counted(site.pages.length, "page")} and ${counted(site.steps.length, "step")}.`);
  if (source.kind === "patterns")
    note("Tree patterns do not tell where visits begin and end. For that, give the sessions.");
}
