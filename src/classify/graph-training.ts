import { Graph } from "../graphs/graph.js";
import { Costs, edgeLabelRange } from "../graphs/inexact/costs.js";
import { checkComparable } from "../graphs/inexact/edit-distance.js";
import { inexactPatterns } from "../graphs/inexact/imaxafg.js";
import { DEFAULT_VERTEX_WEIGHT } from "../graphs/inexact/options.js";
import { isNumeric } from "../graphs/inexact/similar.js";
import { canonicalGraph, decode } from "../graphs/labelled.js";
import { directionOf } from "../graphs/mine.js";
import { ClicktreesError, quote } from "../io/errors.js";
import type { Edge, GraphRecord, LabelledGraph } from "../records/graph.js";
import { Budget } from "../search/budget.js";
import { supportCount } from "../search/support.js";
import { type Cases, tallyClasses } from "./cases.js";
import { type GraphModel, MODEL_VERSION } from "./model.js";
import type { TrainOptions } from "./options.js";
import { PAPER } from "./options.js";

type Shape = Pick<LabelledGraph, "vertices" | "edges">;

/** The patterns of each graph mined so far. They depend on that graph alone, so folds can share them. */
export type Mined = Map<GraphRecord, Shape[]>;

export function trainOnGraphs(
  cases: Cases,
  method: GraphModel["method"],
  options: TrainOptions,
  mined: Mined,
): GraphModel {
  const { graphs, ids, classes } = cases;
  const { names, counts } = tallyClasses(cases);
  const isPaper = method === "paper";
  const {
    vertexWeight = DEFAULT_VERTEX_WEIGHT,
    similar,
    maxDistance = isPaper ? PAPER.maxDistance : undefined,
  } = options;
  const { edgeLabels = isPaper ? PAPER.edgeLabels : areMeasures(graphs) ? "numeric" : "exact" } = options;
  const costs = {
    vertexWeight,
    edgeLabels,
    ...(edgeLabels === "numeric" && { edgeScale: options.edgeScale ?? edgeLabelRange(graphs) }),
    ...(similar && { similar }),
  };
  const directed = directionOf(graphs);
  const prices = new Costs(costs, []);
  const budget = new Budget(options, "Lower --max-distance or set --max-size");

  function shapesOf(graph: GraphRecord): Shape[] {
    checkComparable(graph.vertices.length);
    const edges = graph.edges.map(([from, to, label]): Edge => [from, to, prices.edgeLabel(label)]);
    if (!isPaper) return [{ vertices: graph.vertices, edges }];
    const known = mined.get(graph);
    if (known) return known;
    const searched = new Graph([{ ...graph, edges }], directed);
    const minSupport = supportCount(options.minSupport ?? PAPER.minSupport, searched.vertexCount);
    const { maxSize = Number.POSITIVE_INFINITY } = options;
    const task = { graph: searched, minSupport, maxSize, keep: "maximal", budget } as const;
    const shapes = inexactPatterns(task, { ...options, ...costs, maxDistance }).map(({ code }) => {
      const { vertices, edges } = canonicalGraph(decode(code, searched));
      return { vertices, edges };
    });
    // A scale that is taken from the training graphs differs from fold to fold.
    if (costs.edgeScale === options.edgeScale) mined.set(graph, shapes);
    return shapes;
  }

  const patterns = graphs.flatMap((graph, at) =>
    aboutGraph(ids[at], () => shapesOf(graph)).map((shape) => ({
      class: classes[at] as string,
      source: ids[at],
      ...shape,
    })),
  );
  return {
    type: "model",
    version: MODEL_VERSION,
    method,
    classes: names,
    counts,
    directed,
    ...(maxDistance !== undefined && { maxDistance }),
    costs,
    patterns: isPaper ? ofOneClass(patterns) : patterns,
  };
}

/** Says which graph a problem was met in. */
export function aboutGraph<Result>(id: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ClicktreesError)) throw error;
    throw new ClicktreesError(error.kind, `in graph ${quote(id)}, ${error.problem}`, {
      fix: error.fix,
      cause: error,
    });
  }
}

/** Each pattern once, unless several classes have it. They are in canonical form, so equal ones are spelled alike. */
function ofOneClass(patterns: GraphModel["patterns"]): GraphModel["patterns"] {
  const firsts = new Map<string, GraphModel["patterns"][number] | null>();
  for (const pattern of patterns) {
    const key = JSON.stringify([pattern.vertices, pattern.edges]);
    if (!firsts.has(key)) firsts.set(key, pattern);
    else if (firsts.get(key)?.class !== pattern.class) firsts.set(key, null);
  }
  return [...firsts.values()].filter((pattern) => pattern !== null);
}

/** Whether the edge labels are all numbers, and not all the same. */
function areMeasures(graphs: GraphRecord[]): boolean {
  const labels = new Set(graphs.flatMap(({ edges }) => edges.map((edge) => edge[2])));
  return labels.size > 1 && [...labels].every(isNumeric);
}
