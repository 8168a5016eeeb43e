// Nguyễn Thanh Tài, "Khai thác mẫu phổ biến cực đại trong đồ thị đơn bằng phương pháp so sánh gần đúng", 2016:
// the maximal patterns of one graph, whose occurrences may differ from them by an edit distance of Δ.

import { ClicktreesError } from "../../io/errors.js";
import type { Edge, LabelledGraph } from "../../records/graph.js";
import type { SubgraphRecord } from "../../records/subgraph.js";
import type { Graph } from "../graph.js";
import type { MinerOptions } from "../options.js";
import { edgeCountOf } from "../pattern.js";
import type { Found, Task } from "../task.js";
import { Costs, TOLERANCE } from "./costs.js";
import { describeOccurrence } from "./describe.js";
import { type Grown, growPatterns, maximalPatterns, WAY_OUT } from "./growth.js";
import { LinkedGraph } from "./linked-graph.js";
import { type Occurrence, OccurrenceSearch } from "./occurrence-search.js";
import { DEFAULT_MAX_DISTANCE, type InexactOptions } from "./options.js";
import { bestTally, type Counting } from "./support.js";

/** Without a time limit, a search may do this much: about 20 seconds. It is the same on any machine. */
const DEFAULT_WORK = 1_500_000_000;

export function imaxafg(task: Task, options: MinerOptions): Found[] {
  return withinLimit(task, options, () => {
    const miner = new InexactMiner(task, options);
    const maximal = miner.maximal();
    task.budget.count(maximal.length);
    task.budget.stage = "finding occurrences";
    return maximal.map((grown, index) => {
      task.budget.done = index / maximal.length;
      return miner.describe(grown, options);
    });
  });
}

/** The same patterns, without the work of finding their supports and occurrences. */
export function inexactPatterns(task: Task, options: MinerOptions): Grown[] {
  return withinLimit(task, options, () => new InexactMiner(task, options).maximal());
}

function withinLimit<Result>({ budget }: Task, { timeLimit }: MinerOptions, search: () => Result): Result {
  const result = budget.attempt(search, timeLimit === undefined ? DEFAULT_WORK : Number.POSITIVE_INFINITY);
  if (result !== undefined) return result;
  throw new ClicktreesError("limit", `the inexact search reached its limit while ${budget.stage}`, {
    fix: `${WAY_OUT}, or let it run longer with --time-limit.`,
  });
}

class InexactMiner {
  readonly graph: Graph;
  readonly linked: LinkedGraph;
  readonly costs: Costs;
  private readonly task: Task;
  private readonly counting: Counting;

  constructor(task: Task, options: InexactOptions) {
    const { graph, budget } = task;
    this.task = task;
    this.graph = graph;
    const costs = new Costs(options, graph.records);
    this.costs = costs;
    this.linked = LinkedGraph.of(asOne(graph), costs);
    const like = costs.labels.names.map((_, label) =>
      costs.labelsLike(label).flatMap((other) => {
        const number = graph.vertexLabels.find(costs.labels.names[other]);
        return number === undefined ? [] : Array.from(graph.verticesLabelled(number));
      }),
    );
    this.counting = {
      search: new OccurrenceSearch(this.linked, costs, budget),
      maxDistance: options.maxDistance ?? DEFAULT_MAX_DISTANCE,
      strict: options.counting === "strict",
      verticesLike: (label) => like[label],
    };
  }

  maximal(): Grown[] {
    const { task, counting } = this;
    const levels = growPatterns(
      task,
      this.linked,
      this.costs,
      (pattern) => bestTally(pattern, counting, task.minSupport, task.minSupport) !== undefined,
    );
    return maximalPatterns(levels, task).filter(({ code }) => edgeCountOf(code) > 0);
  }

  describe({ code, place }: Grown, { allOccurrences, examples, images }: MinerOptions): Found {
    const { counting, task } = this;
    const pattern = this.linked.induced(place);
    const best = bestTally(pattern, counting, task.minSupport, Number.POSITIVE_INFINITY);
    const { tally, support } = best as NonNullable<typeof best>;
    const found = allOccurrences ? tally.all() : tally.nearest();
    task.budget.spend(200 * found.length * pattern.size);
    // Of two that are as near, the one that leans less on hubs is more likely to be the real counterpart.
    const totalDegree = ({ members }: Occurrence): number =>
      members.reduce((sum, member) => sum + this.linked.neighbours[member].length, 0);
    found.sort((a, b) =>
      Math.abs(a.distance - b.distance) > TOLERANCE
        ? a.distance - b.distance
        : totalDegree(a) - totalDegree(b),
    );
    const fields: Partial<SubgraphRecord> = {
      maxDistance: counting.maxDistance,
      counting: counting.strict ? "strict" : "paper",
    };
    const nameOf = (vertex: number): string => this.graph.nameOf(vertex);
    if (examples || images) fields.example = place.map(nameOf);
    if (images) fields.images = tally.imagesIn(found).map((vertices) => vertices.map(nameOf));
    fields.occurrences = found.map((occurrence) => describeOccurrence(occurrence, pattern, this));
    return { code, support, fields };
  }
}

function asOne({ labels, vertexLabels, edgeLabels, edges, directed }: Graph): LabelledGraph {
  return {
    vertices: Array.from(labels, (label) => vertexLabels.names[label]),
    edges: Array.from(
      edges.from,
      (from, at): Edge => [from, edges.to[at], edgeLabels.names[edges.label[at]]],
    ),
    directed,
  };
}
