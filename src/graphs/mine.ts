import { ClicktreesError } from "../io/errors.js";
import type { GraphRecord } from "../records/graph.js";
import { Budget } from "../search/budget.js";
import { supportCount } from "../search/support.js";
import { ALGORITHMS, type Algorithm, type GraphAlgorithm, type Miner } from "./algorithms.js";
import { condense } from "./condense.js";
import { Graph } from "./graph.js";
import { addOccurrences } from "./occurrences.js";
import { DEFAULT_MAX_PATTERNS, MINER_OPTIONS } from "./option-table.js";
import type { MinerOptions } from "./options.js";
import { compareCodes } from "./pattern.js";
import { type RunFields, Subgraphs } from "./subgraphs.js";
import type { Found, Task } from "./task.js";
import { mineAtChosenSize, mineAtChosenThreshold, type Outcome } from "./threshold.js";

const WAY_OUT = "Raise --min-support, bound the patterns with --max-size";

/** Runs one miner of the table on graphs that are known to be well formed. */
export async function mineSubgraphs(
  records: readonly GraphRecord[],
  name: GraphAlgorithm,
  options: MinerOptions,
): Promise<Subgraphs> {
  MINER_OPTIONS.check({ ...options, algorithm: name });
  const algorithm = ALGORITHMS[name];
  const miner = await algorithm.load();
  const graph = new Graph(records, options.directed ?? directionOf(records));
  const total = algorithm.measure === "graphs" ? records.length : graph.vertexCount;
  const { task, found } = search(graph, total, algorithm, miner, options);
  if (!algorithm.ranks) found.sort((a, b) => b.support - a.support || compareCodes(a.code, b.code));
  if (options.examples || options.images)
    addOccurrences(found, task, algorithm.induced ?? false, options.images ?? false);

  const bounded = Number.isFinite(task.maxSize);
  const run: RunFields = {
    measure: algorithm.measure,
    total,
    ...(task.keep !== "all" && { [task.keep]: true }),
    ...(task.keep === "closed" && { runSize: found.length }),
    ...(algorithm.induced && { induced: true }),
    ...(bounded && { constrained: true }),
    ...algorithm.flags,
  };
  const summary = {
    algorithm: name,
    graphs: records.length,
    vertices: graph.vertexCount,
    edges: graph.edges.from.length,
    repeatedEdges: graph.repeatedEdges,
    directed: graph.directed,
    minSupport: task.minSupport,
    chosen: options.minSupport === undefined && !algorithm.ranks,
    ...(bounded && { maxSize: task.maxSize }),
    patterns: found.length,
  };
  return new Subgraphs(summary, found, graph, run);
}

function search(
  graph: Graph,
  total: number,
  algorithm: Algorithm,
  miner: Miner,
  options: MinerOptions,
): Outcome {
  const { minSupport, maxSize = Number.POSITIVE_INFINITY, maxPatterns = DEFAULT_MAX_PATTERNS } = options;
  const keep: Task["keep"] = options.maximal ? "maximal" : options.closed ? "closed" : "all";
  const picks = keep !== "all" && !algorithm.condenses;
  // The patterns that are picked from are no part of the result, so a lower limit does not apply to them.
  const held = picks ? Math.max(maxPatterns, DEFAULT_MAX_PATTERNS) : maxPatterns;
  const budget = new Budget({ ...options, maxPatterns: held }, WAY_OUT);

  function run(task: Task): Found[] {
    if (!picks) return miner(task, options);
    // A pattern at the bound may owe its place to one just beyond it.
    const all = miner({ ...task, maxSize: task.maxSize + 1 }, options);
    const kept = condense(all, task, algorithm.induced ?? false).filter(
      ({ code }) => code[0] <= task.maxSize,
    );
    if (minSupport !== undefined) new Budget({ maxPatterns }, WAY_OUT).count(kept.length);
    return kept;
  }

  const task = { graph, minSupport: supportCount(minSupport ?? 2, total), maxSize, keep, budget };
  if (minSupport !== undefined || algorithm.ranks) return { task, found: run(task) };
  if (algorithm.inexact) return mineAtChosenSize(task, run, maxPatterns);
  return mineAtChosenThreshold(task, algorithm.measure === "graphs" ? "graphs" : "images", run, maxPatterns);
}

export function directionOf(records: readonly GraphRecord[]): boolean {
  const directed = records.some((record) => record.directed);
  if (!directed || records.every((record) => record.directed || record.edges.length === 0)) return directed;
  throw new ClicktreesError("input", "some of the graphs are directed, and others are not", {
    fix: "Say which to take them as, with --directed or --undirected.",
  });
}
