import { Costs, TOLERANCE } from "../graphs/inexact/costs.js";
import { EditSearch } from "../graphs/inexact/edit-distance.js";
import { LinkedGraph } from "../graphs/inexact/linked-graph.js";
import { ClicktreesError } from "../io/errors.js";
import { Budget } from "../search/budget.js";
import type { Cases } from "./cases.js";
import { tallyClasses } from "./cases.js";
import { aboutGraph } from "./graph-training.js";
import type { GraphModel } from "./model.js";
import type { PredictOptions } from "./options.js";
import type { Verdict } from "./subtrees.js";

/** The work for exact distances, to one pattern and to all. Past it, the cheapest edit found stands in. */
const WORK = { perPair: 2_000_000, perGraph: 10_000_000 };
/** The patterns named in one prediction. */
const NAMED = 3;

/** Gives each graph the class of the nearest pattern. Several that are as near vote, and then the first decides. */
export function judgeGraphs(model: GraphModel, { graphs, ids }: Cases, options: PredictOptions): Verdict[] {
  const { directed, maxDistance = Number.POSITIVE_INFINITY } = model;
  const costs = new Costs(model.costs, []);
  const patterns = model.patterns.map((pattern) => LinkedGraph.of({ ...pattern, directed }, costs));
  const budget = new Budget(options, "Classify fewer or smaller graphs");
  budget.stage = "comparing graphs";

  function judge(graph: LinkedGraph): Verdict {
    const searches = patterns
      .map((pattern, index) => ({ index, search: new EditSearch(graph, pattern, costs, budget) }))
      .sort((a, b) => a.search.lowerBound - b.search.lowerBound);
    let least = maxDistance;
    let nearest: number[] = [];
    let approximate = false;
    let work = WORK.perGraph;
    for (const { index, search } of searches) {
      if (search.lowerBound > least + TOLERANCE) break;
      const { distance, exact, spent } = search.run(least, Math.min(work, WORK.perPair));
      work -= spent;
      approximate ||= !exact;
      if (distance === Number.POSITIVE_INFINITY) continue;
      if (distance < least) nearest = [];
      least = distance;
      nearest.push(index);
    }
    const flags = approximate ? ({ approximate: true } as const) : {};
    if (nearest.length === 0) return { predicted: null, ...flags, patterns: [] };
    const tied = nearest.sort((a, b) => a - b).map((index) => model.patterns[index]);
    const { names, counts } = tallyClasses({ classes: tied.map((pattern) => pattern.class) });
    const most = Math.max(...counts);
    const predicted = tied.find((pattern) => counts[names.indexOf(pattern.class)] === most)?.class as string;
    const named = tied.filter((pattern) => pattern.class === predicted).slice(0, NAMED);
    return {
      predicted,
      distance: least,
      ...flags,
      patterns: named.map(({ source, vertices, edges }) => ({ source, vertices, edges, directed })),
    };
  }

  return graphs.map((graph, at) =>
    aboutGraph(ids[at], () => {
      budget.done = at / graphs.length;
      if (Boolean(graph.directed) === directed || graph.edges.length === 0)
        return judge(LinkedGraph.of({ ...graph, directed }, costs));
      const [ours, theirs] = directed ? ["directed", "undirected"] : ["undirected", "directed"];
      throw new ClicktreesError("input", `the edges are ${theirs}, and those of the model ${ours}`, {
        fix: `Read the graphs as ${ours}.`,
      });
    }),
  );
}
