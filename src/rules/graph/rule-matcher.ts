import type { Graph } from "../../graphs/graph.js";
import { encode } from "../../graphs/labelled.js";
import { arcTypes } from "../../graphs/match-plan.js";
import { Matcher } from "../../graphs/matcher.js";
import { Pattern } from "../../graphs/pattern.js";
import type { GraphRuleRecord } from "../../records/graph-rule.js";
import type { Budget } from "../../search/budget.js";

type Rule = Pick<GraphRuleRecord, "vertices" | "antecedent" | "consequent">;

/** What it costs to keep and score a pair, in the units of `Budget`. */
const WORK_OF_PAIR = 50;

/**
 * Finds the pairs of vertices at which a rule's antecedent matches.
 * It follows the antecedent's shortest path between the two, and asks the matcher about the rest.
 */
export class RuleMatcher {
  readonly graph: Graph;
  readonly budget: Budget;
  private readonly matcher: Matcher;
  private readonly antecedent: Pattern;
  /** All zero, but for the one vertex that the far end is being tried at. */
  private readonly pinned: Uint8Array;
  private readonly everywhere: Uint8Array;
  /** The turn in which each vertex was last reached. */
  private readonly reachedIn: Float64Array;
  private turn = 0;
  private startLabel = 0;
  /** For each step from one end of the consequent to the other, the types of all arcs that make it. */
  private path: number[][] = [];
  /** The antecedent is that path alone, and too short to run into itself. */
  private exact = false;

  constructor(graph: Graph, budget: Budget) {
    this.graph = graph;
    this.budget = budget;
    this.matcher = new Matcher(graph, budget);
    this.antecedent = new Pattern(graph.directed);
    this.pinned = new Uint8Array(graph.vertexCount);
    this.everywhere = new Uint8Array(graph.vertexCount).fill(1);
    this.reachedIn = new Float64Array(graph.vertexCount);
  }

  /**
   * Calls `visit` once for each pair, with the lower vertex first if edges have no direction.
   * Gives up, and answers false, once the budget has passed `limit`.
   */
  forEachPair(rule: Rule, limit: number, visit: (from: number, to: number) => void): boolean {
    if (!this.prepare(rule)) return true;
    const { graph, budget } = this;
    const seen = new Set<number>();
    for (const from of graph.verticesLabelled(this.startLabel)) {
      let reached = [from];
      for (let step = 0; step < this.path.length && reached.length > 0; step++)
        reached = this.follow(reached, this.path[step], from);
      if (budget.spent > limit) return false;
      for (const to of reached) {
        if (budget.spent > limit) return false;
        if (!graph.directed && seen.has(to * graph.vertexCount + from)) continue;
        if (!this.exact && !this.holds(from, to)) continue;
        budget.spend(WORK_OF_PAIR);
        if (!graph.directed && from < to) seen.add(from * graph.vertexCount + to);
        if (graph.directed || from < to) visit(from, to);
        else visit(to, from);
      }
    }
    return true;
  }

  /** The graph's vertex for each of the rule's, at a pair that `forEachPair` gave. */
  matchAt(rule: Rule, from: number, to: number): number[] {
    this.prepare(rule);
    if (!this.holds(from, to)) this.holds(to, from);
    return Array.from(this.matcher.image.subarray(0, rule.vertices.length));
  }

  /** False if the graph lacks one of the antecedent's sorts of edge. */
  private prepare({ vertices, antecedent, consequent }: Rule): boolean {
    const [start, end] = consequent[0];
    const pattern = encode({ vertices, edges: antecedent }, this.graph, this.antecedent);
    const types = pattern && arcTypes(pattern, this.graph);
    if (!pattern || !types || types.includes(-1)) return false;
    this.startLabel = pattern.labels[start];
    this.path = shortestPath(pattern, start, end).map((arcs) => arcs.map((arc) => types[arc]));
    this.exact = this.path.flat().length === antecedent.length && this.path.length <= 2;
    const allowed = vertices.map((_, vertex) => (vertex === end ? this.pinned : this.everywhere));
    this.matcher.prepare(pattern, { start, allowed, apart: end });
    return true;
  }

  private follow(sources: number[], [type, ...others]: number[], origin: number): number[] {
    const { graph, reachedIn } = this;
    const { arcStart, arcType, arcTarget } = graph;
    const reached: number[] = [];
    const turn = ++this.turn;
    reachedIn[origin] = turn;
    for (const source of sources) {
      const first = graph.firstArc(source, type);
      let arc = first;
      for (; arc < arcStart[source + 1] && arcType[arc] === type; arc++) {
        const target = arcTarget[arc];
        if (reachedIn[target] === turn) continue;
        let held = 0;
        while (held < others.length && graph.hasArc(source, others[held], target)) held++;
        if (held < others.length) continue;
        reached.push(target);
        reachedIn[target] = turn;
      }
      this.budget.spend(8 + 4 * (1 + others.length) * (arc - first));
    }
    return reached;
  }

  private holds(from: number, to: number): boolean {
    this.pinned[to] = 1;
    try {
      return this.matcher.matchAt(from);
    } finally {
      this.pinned[to] = 0;
    }
  }
}

/** The steps from one vertex of a connected pattern to another, each as all the arcs between its two ends. */
function shortestPath({ firstArc, nextArc, target }: Pattern, start: number, end: number): number[][] {
  const paths = new Map<number, number[][]>([[start, []]]);
  for (const [vertex, path] of paths) {
    const arcs: number[] = [];
    for (let arc = firstArc[vertex]; arc >= 0; arc = nextArc[arc]) arcs.push(arc);
    for (const next of arcs.map((arc) => target[arc]))
      if (!paths.has(next)) paths.set(next, [...path, arcs.filter((arc) => target[arc] === next)]);
  }
  return paths.get(end) as number[][];
}
