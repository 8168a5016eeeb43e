import type { Graph } from "../../graphs/graph.js";
import type { Links } from "./links.js";
import type { AppliedRule, Proposals } from "./proposals.js";

/** The coefficients to start from: a pair's odds are those of its surest rule. */
export const PRIOR = [0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0];

/** The share of a rule's pairs that are linked, held back by two unlinked ones so that 2 of 2 ranks below 11 of 12. */
export function reliability({ pairs, linkedPairs }: AppliedRule, hidden = 0): number {
  return (linkedPairs - hidden + 0.01) / (pairs + 2);
}

/** Describes proposed pairs in numbers. A linked pair is described as it would be with its link taken away. */
export class Features {
  private readonly graph: Graph;
  private readonly links: Links;
  private readonly proposals: Proposals;

  constructor(graph: Graph, links: Links, proposals: Proposals) {
    this.graph = graph;
    this.links = links;
    this.proposals = proposals;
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
    into[0] = 1;
    into[1] = Math.log(surest / (1 - surest));
    into[2] = Math.log(sum / surest);
    this.describeShared(from, to, into);
    this.setEnds(into, 5, outDegree[from] - hidden, inDegree[to] - hidden);
    this.setEnds(into, 7, this.likeSteps(from, to, 0), this.likeSteps(to, from, graph.flip));
    if (graph.directed) this.setEnds(into, 9, inDegree[from], outDegree[to]);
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
    const { links } = this;
    const { neighbours } = links;
    const fewer = neighbours[from].length <= neighbours[to].length ? from : to;
    const other = from + to - fewer;
    let count = 0;
    let closeness = 0;
    for (const between of neighbours[fewer]) {
      if (!links.has(between, other) && !links.has(other, between)) continue;
      count++;
      closeness += 1 / neighbours[between].length;
    }
    into[3] = Math.log1p(count);
    into[4] = Math.sqrt(closeness);
  }

  /** The edges that `vertex` has, in one direction, with others of the label of `other`. */
  private likeSteps(vertex: number, other: number, against: number): number {
    const { graph } = this;
    let count = 0;
    for (let label = 0; label < Math.min(graph.edgeLabels.size, 8); label++) {
      const type = graph.types.find(graph.labels[vertex], 2 * label + against, graph.labels[other], false);
      if (type < 0) continue;
      count += graph.firstArc(vertex, type + 1) - graph.firstArc(vertex, type);
      if (graph.hasArc(vertex, type, other)) count--;
    }
    return count;
  }
}
