import { Graph } from "../graphs/graph.js";
import { ClicktreesError } from "../io/errors.js";
import { counted, formatCount } from "../io/numbers.js";
import { count, listOf, whole } from "../options/values.js";
import type { Baseline, EvaluationRecord } from "../records/evaluation.js";
import { Budget, type Progress } from "../search/budget.js";
import type { GraphInput } from "../site/source.js";
import { BASELINES, type Rows } from "./baselines.js";
import { Cutoffs } from "./cutoff.js";
import { dealFolds } from "./folds.js";
import { LINK_OPTIONS, type LinkOptions, linkGraphOf } from "./link-graph.js";
import { Links, withoutPairs } from "./links.js";
import { Ranking } from "./ranking.js";

/** For `evaluateSuggestions`. */
export interface EvaluateSuggestionsOptions extends LinkOptions {
  /** By default 5. */
  folds?: number;
  /** Decides which edges are hidden together. By default 1. */
  seed?: number;
  /** The lengths of list to score. By default those of 10, 20, 50, 100, 200 and 350 that a fold's edges can fill. */
  top?: number | number[];
}

export const EVALUATION_OPTIONS = LINK_OPTIONS.with<EvaluateSuggestionsOptions>({
  "Evaluation:": {
    folds: { value: whole("count", 2), help: "default: 5" },
    seed: { value: whole("number", 0), help: "decides the folds; default: 1" },
    top: { value: listOf(count), help: "the lengths of list to score" },
  },
});

const DEFAULT_TOPS = [10, 20, 50, 100, 200, 350];
/** SimRank holds two numbers for each pair of vertices: 1.8 GB. */
const MAX_VERTICES = 15_000;

type Pair = [from: number, to: number];

/** For a list length, the chance of each of some pairs to be on a method's list. */
type Listing = (top: number) => number[];

/**
 * Validates suggested links over k folds. Each fold's edges are hidden in turn, and everything, from the
 * threshold to the weights of the ranking, is learnt anew from the rest. Gives a record for each list length.
 * @example
 * console.log(await evaluateSuggestions(ingest("access.log"), { folds: 3 }));
 */
export async function evaluateSuggestions(
  input: GraphInput,
  given: EvaluateSuggestionsOptions = {},
): Promise<EvaluationRecord[]> {
  const options = EVALUATION_OPTIONS.accept(given);
  const { folds = 5, seed = 1, top } = options;
  const { graphs, directed } = await linkGraphOf(input, options);
  const graph = new Graph(graphs, directed);
  const links = new Links(graph);
  const edges = links.from.length;
  if (edges === 0) return [];
  checkSize(graph.vertexCount, edges, folds);

  const fillable = DEFAULT_TOPS.filter((length) => length <= edges / folds);
  const tops =
    top !== undefined ? [top].flat() : fillable.length > 0 ? fillable : [Math.floor(edges / folds)];
  const records = tops.map((length): EvaluationRecord => {
    const precision = { rules: 0, jaccard: 0, simrank: 0, adamicAdar: 0, popularity: 0, chance: 0 };
    return {
      type: "evaluation",
      top: length,
      folds,
      seed,
      directed,
      edges,
      precision,
      overlap: { jaccard: 0, simrank: 0 },
    };
  });
  const foldOf = dealFolds(edges, folds, seed);
  let fold = 0;
  const onProgress = ({ stage }: Progress): void =>
    options.onProgress?.({ stage: `fold ${fold + 1} of ${folds}: ${stage}`, done: fold / folds });
  const budget = new Budget({ timeLimit: options.timeLimit, onProgress }, "Use fewer --folds");
  for (; fold < folds; fold++) {
    const visible = withoutPairs(graph, links, (pair) => foldOf[pair] === fold);
    const ranking = new Ranking(visible, directed, { ...options, onProgress });
    const hidden = [...foldOf.keys()].filter((pair) => foldOf[pair] === fold);
    addFold(
      records,
      ranking,
      hidden.map((pair) => [links.from[pair], links.to[pair]]),
      budget,
    );
  }
  for (const { precision, overlap } of records)
    for (const shares of [precision, overlap] as Record<string, number>[])
      for (const method of Object.keys(shares))
        shares[method] = Number((shares[method] / folds).toPrecision(6));
  return records;
}

function checkSize(vertices: number, edges: number, folds: number): void {
  if (edges < folds)
    throw new ClicktreesError("input", `${counted(edges, "edge")} cannot be dealt into ${folds} folds`, {
      fix: "Give a larger graph, or fewer --folds.",
    });
  if (vertices > MAX_VERTICES) {
    const problem = `SimRank compares all pairs, and takes at most ${counted(MAX_VERTICES, "vertex", "vertices")}, not ${formatCount(vertices)}`;
    throw new ClicktreesError("limit", problem, {
      fix: "Thin a site graph with --min-visits, or give a part of the graph.",
    });
  }
}

/** Adds one fold's shares to each record. A place that the rules leave empty counts as a miss. */
function addFold(records: EvaluationRecord[], ranking: Ranking, hidden: Pair[], budget: Budget): void {
  const { graph, links, proposals, scores } = ranking;
  const most = Math.max(...records.map(({ top }) => top));
  const best = ranking.best(most).pairs;
  const cutoffs = new Cutoffs(most);
  for (const pair of best) cutoffs.add(scores[pair]);
  const suggested = best.map((pair): Pair => [proposals.from[pair], proposals.to[pair]]);
  const keyOf = ([from, to]: Pair): number => from * graph.vertexCount + to;
  const isHidden = new Set(hidden.map(keyOf));
  const byRules: Listing = (top) => best.map((pair) => scores[pair]).map(cutoffs.chanceWithin(top));

  const unlinked =
    graph.records.reduce((sum, { vertices: { length } }) => sum + length * (length - 1), 0) /
      (graph.directed ? 1 : 2) -
    links.from.length;
  for (const { top, precision } of records) {
    precision.rules += sum(byRules(top).filter((_, at) => isHidden.has(keyOf(suggested[at])))) / top;
    precision.chance += hidden.length / Math.max(unlinked, top);
  }
  for (const method of Object.keys(BASELINES) as Baseline[]) {
    budget.stage = `scoring by ${method}`;
    const byBaseline = listing(
      BASELINES[method](links, budget),
      ranking,
      [...suggested, ...hidden],
      most,
      budget,
    );
    for (const { top, precision, overlap } of records) {
      const chances = byBaseline(top);
      precision[method] += sum(chances.slice(suggested.length)) / top;
      if (method === "jaccard" || method === "simrank")
        overlap[method] += sum(byRules(top).map((chance, at) => chance * chances[at])) / top;
    }
  }
}

/** Ranks every unlinked pair within a graph by a baseline, to tell where `pairs` stand. */
function listing(
  rows: Rows,
  { graph, links }: Ranking,
  pairs: Pair[],
  most: number,
  budget: Budget,
): Listing {
  const { vertexCount, graphOf, firstVertex, directed } = graph;
  const cutoffs = new Cutoffs(most);
  const asked: number[][] = Array.from({ length: vertexCount }, () => []);
  for (const [at, [from]] of pairs.entries()) asked[from].push(at);
  const scores = new Array<number>(pairs.length);
  const closedTo = new Int32Array(vertexCount).fill(-1);
  for (let from = 0; from < vertexCount; from++) {
    const row = rows(from);
    closedTo[from] = from;
    for (const to of links.neighbours[from]) if (links.has(from, to)) closedTo[to] = from;
    const end = firstVertex[graphOf[from] + 1];
    for (let to = directed ? firstVertex[graphOf[from]] : from; to < end; to++)
      if (closedTo[to] !== from) cutoffs.add(row[to]);
    for (const at of asked[from]) scores[at] = row[pairs[at][1]];
    budget.spend(vertexCount);
  }
  return (top) => scores.map(cutoffs.chanceWithin(top));
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
