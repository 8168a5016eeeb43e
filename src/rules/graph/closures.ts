import { Graph } from "../../graphs/graph.js";
import { encode } from "../../graphs/labelled.js";
import { arcTypes } from "../../graphs/match-plan.js";
import { Matcher } from "../../graphs/matcher.js";
import { Pattern } from "../../graphs/pattern.js";
import type { LabelledGraph } from "../../records/graph.js";
import type { SubgraphRecord } from "../../records/subgraph.js";
import { Budget } from "../../search/budget.js";

/**
 * Tells the support of any frequent pattern from all the closed ones.
 *
 * No one larger pattern tells a minimum image, but together they do. A pattern that is not closed has a larger
 * one of equal support, and so on up to a closed one; and under either measure no larger one has more.
 */
export class Closures {
  /** The most frequent first. */
  private readonly closed: SubgraphRecord[];
  private readonly graph: Graph;
  private readonly matcher: Matcher;
  private readonly pattern: Pattern;
  /** For each type of arc, the closed patterns that have one. */
  private readonly holders: number[][];

  constructor(closed: SubgraphRecord[]) {
    const directed = Boolean(closed[0].directed);
    this.closed = closed.toSorted((a, b) => b.support - a.support);
    const graph = new Graph(
      this.closed.map(({ vertices, edges }) => ({ type: "graph", vertices, edges, directed })),
      directed,
    );
    this.graph = graph;
    this.matcher = new Matcher(graph, new Budget({}, ""));
    this.pattern = new Pattern(directed);
    this.holders = Array.from({ length: graph.types.count }, () => []);
    graph.graphOf.forEach((holder, vertex) => {
      for (let arc = graph.arcStart[vertex]; arc < graph.arcStart[vertex + 1]; arc++) {
        const holders = this.holders[graph.arcType[arc]];
        if (holders.at(-1) !== holder) holders.push(holder);
      }
    });
  }

  /** `part` must lie within one of the closed patterns. */
  supportOf(part: LabelledGraph): number {
    const { graph, pattern, matcher, closed } = this;
    encode(part, graph, pattern);
    matcher.prepare(pattern, { induced: closed[0].induced });
    const fewest = arcTypes(pattern, graph)
      .map((type) => this.holders[type])
      .reduce((a, b) => (b.length < a.length ? b : a));
    const holder = fewest.find((at) => closed[at].edges.length > part.edges.length && matcher.matchIn(at));
    return closed[holder as number].support;
  }
}
