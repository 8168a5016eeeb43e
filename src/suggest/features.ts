import type { Graph } from "../graphs/graph.js";
import type { Links } from "./links.js";
import type { AppliedRule, Proposals } from "./proposals.js";

/** Where each sign stands among a pair's features. A sign with a value for each end takes two places. */
const AT = {
  constant: 0,
  surestRule: 1,
  otherRules: 2,
  shared: 3,
  closeness: 4,
  degrees: 5,
  likeSteps: 7,
  oppositeDegrees: 9,
};

/** The coefficients to start from: a pair's odds are those of its surest rule. */
export const PRIOR = Array.from({ length: AT.oppositeDegrees + 2 }, (_, at) => Number(at === AT.surestRule));

/** Edges of rarer labels are not worth a look-up for every pair. */
const COMMONEST_EDGE_LABELS = 8;

/** The share of a rule's pairs that are linked, held back by two unlinked ones so that 2 of 2 ranks below 11 of 12. */
export function reliability({ pairs, linkedPairs }: AppliedRule, hidden = 0): number {
  return (linkedPairs - hidden + 0.01) / (pairs + 2);
}

/** Describes proposed pairs in numbers. A linked pair is described as it would be with its link taken away. */
export class Features {
  private readonly graph: Graph;
  private readonly links: Links;
  private readonly proposals: Proposals;
  /** For each vertex, the last marked vertex that it is a neighbour of. */
  private readonly besideOf: Int32Array;
  private marked = -1;

  constructor(graph: Graph, links: Links, proposals: Proposals) {
    this.graph = graph;
    this.links = links;
    this.proposals = proposals;
    this.besideOf = new Int32Array(graph.vertexCount).fill(-1);
  }

  /** A pair's most reliable rule. Of equals, the smallest. */
  surestRule(pair: number, hidden = 0): AppliedRule {
    const { applied, firstRule, rule } = this.proposals;
    let surest = applied[rule[firstRule[pair]]];
    for (let at = firstRule[pair] + 1; at < firstRule[pair + 1]; at++)
      if (reliability(applied[rule[at]], hidden) > reliability(surest, hidden)) surest = applied[rule[at]];
    return surest;
  }

  describe(pair: number, linked: boolean, into = new Float64Array(PRIOR.length)): Float64Array {
    const { graph, links, proposals } = this;
    const { outDegree, inDegree } = links;
    const from = proposals.from[pair];
    const to = proposals.to[pair];
    const hidden = Number(linked);
    const surest = reliability(this.surestRule(pair, hidden), hidden);
    let sum = 0;
    for (let at = proposals.firstRule[pair]; at < proposals.firstRule[pair + 1]; at++)
      sum += reliability(proposals.applied[proposals.rule[at]], hidden);
    into[AT.constant] = 1;
    into[AT.surestRule] = Math.log(surest / (1 - surest));
    into[AT.otherRules] = Math.log(sum / surest);
    this.describeShared(from, to, into);
    this.setEnds(into, AT.degrees, outDegree[from] - hidden, inDegree[to] - hidden);
    this.setEnds(into, AT.likeSteps, this.likeSteps(from, to, 0), this.likeSteps(to, from, graph.flip));
    if (graph.directed) this.setEnds(into, AT.oppositeDegrees, inDegree[from], outDegree[to]);
    return into;
  }

  /** Without direction the ends have no order, so the lesser count comes first. */
  private setEnds(into: Float64Array, at: number, first: number, second: number): void {
    const swap = !this.graph.directed && first > second;
    into[at] = Math.log1p(swap ? second : first);
    into[at + 1] = Math.log1p(swap ? first : second);
  }

  /** The neighbours that two vertices share: how many, and how few others those have. */
  private describeShared(from: number, to: number, into: Float64Array): void {
    const { neighbours } = this.links;
    const { besideOf } = this;
    // Pairs come in the order of `from`, so its neighbours are marked once for all of them.
    if (from !== this.marked) for (const between of neighbours[from]) besideOf[between] = from;
    this.marked = from;
    const others = neighbours[to];
    let count = 0;
    let closeness = 0;
    for (let i = 0; i < others.length; i++) {
      if (besideOf[others[i]] !== from) continue;
      count++;
      closeness += 1 / neighbours[others[i]].length;
    }
    into[AT.shared] = Math.log1p(count);
    into[AT.closeness] = Math.sqrt(closeness);
  }

  /** The edges that `vertex` has, in one direction, with others of the label of `other`. */
  private likeSteps(vertex: number, other: number, against: number): number {
    const { graph } = this;
    let count = 0;
    const { size } = graph.edgeLabels;
    for (let label = Math.max(0, size - COMMONEST_EDGE_LABELS); label < size; label++) {
      const type = graph.types.find(graph.labels[vertex], 2 * label + against, graph.labels[other], false);
      if (type < 0) continue;
      count += graph.firstArc(vertex, type + 1) - graph.firstArc(vertex, type);
      if (graph.hasArc(vertex, type, other)) count--;
    }
    return count;
  }
}
