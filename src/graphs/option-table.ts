import { ClicktreesError } from "../io/errors.js";
import { formatCount } from "../io/numbers.js";
import { DIRECTION_OPTIONS, limitOptions } from "../options/common.js";
import { flagOf, OptionTable } from "../options/table.js";
import { choice, count, flag, support, whole } from "../options/values.js";
import { ALGORITHMS, type GraphAlgorithm } from "./algorithms.js";
import { DISTANCE_OPTIONS } from "./inexact/options.js";
import type { MinerOptions } from "./options.js";

/** A run holds its patterns until it ends. This many take about 1 GB. */
export const DEFAULT_MAX_PATTERNS = 2_000_000;

type Options = MinerOptions & { algorithm?: GraphAlgorithm };

export const MINER_OPTIONS = new OptionTable<Options>(
  {
    "Mining:": {
      algorithm: {
        value: choice("name", Object.keys(ALGORITHMS)),
        help: "default: gspan for sessions or many graphs, else fpminer",
      },
      minSupport: {
        value: support,
        help: "a count or a share, as in 120 or 2%; default: one that ends promptly",
      },
      closed: {
        value: flag,
        help: "keep only patterns with no larger one of equal support",
        conflicts: ["maximal"],
      },
      maximal: { value: flag, help: "keep only patterns with no larger frequent one" },
      maxSize: { value: whole("vertices", 2), help: "the most vertices in a pattern" },
      examples: { value: flag, help: "give each pattern one occurrence; the default on a site graph" },
      images: { value: flag, help: "give each vertex of a pattern all the pages or vertices behind it" },
    },
    "Graphs:": DIRECTION_OPTIONS,
    "Subdue:": {
      eval: {
        value: choice("by", ["mdl", "size"]),
        help: "compression in bits (default), or in vertices and edges",
      },
      beam: { value: count, help: "substructures kept at each size; default: 4" },
      best: { value: count, help: "substructures reported in each round; default: 3" },
      expansions: {
        value: count,
        help: "substructures extended in each round; default: half the edges, up to 40 sizes",
      },
      iterations: {
        value: count,
        help: "rounds, each on the graph that the last one compressed; default: 1",
      },
    },
    "ImaxAFG:": {
      ...DISTANCE_OPTIONS.rows,
      allOccurrences: { value: flag, help: "list every occurrence, and not only the nearest for each image" },
    },
    "Limits:": {
      ...limitOptions(formatCount(DEFAULT_MAX_PATTERNS)),
      threads: { value: count, help: "the most to use; the graph miners use one", notInPipeline: true },
    },
  },
  { check: checkAlgorithm },
);

/** Refuses what the miner would pass over. The default miners have no options of their own. */
function checkAlgorithm(options: Options): void {
  function refuse(option: string, problem: string, fix: string): never {
    throw new ClicktreesError("usage", problem, { option, fix });
  }
  const own = options.algorithm && ALGORITHMS[options.algorithm];
  if (own?.ranks && (options.closed || options.maximal)) {
    const problem = `${own.title} ranks its patterns, and has no closed or maximal ones`;
    refuse(options.closed ? "closed" : "maximal", problem, "Leave that option out.");
  }
  if (own?.flags?.maximal && options.closed)
    refuse("closed", `${own.title} finds only maximal patterns`, "Leave out --closed.");
  for (const [other, row] of Object.entries(ALGORITHMS)) {
    const stray = row.options?.find((key) => options[key] !== undefined && !own?.options?.includes(key));
    if (stray)
      refuse(
        stray,
        `${flagOf(stray)} is an option of ${row.title}`,
        `Add --algorithm ${other}, or leave it out.`,
      );
  }
}
