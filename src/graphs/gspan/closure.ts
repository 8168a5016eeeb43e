// Closed and maximal patterns straight from gSpan's search. Early termination is that of Yan and Han,
// "CloseGraph: Mining Closed Frequent Graph Patterns", KDD 2003, kept to the cases in which it cannot fail.

import { type CodeTree, compareSteps, NEW_VERTEX } from "../code-tree.js";
import type { Graph } from "../graph.js";
import type { Matcher } from "../matcher.js";
import { MAX_PATTERN_VERTICES } from "../pattern.js";
import { typeSupports } from "../task.js";
import type { Embeddings, Extension } from "./embeddings.js";

/** Sees an edge that an embedding lacks: from a vertex of the code, along an arc, to one or to `NEW_VERTEX`. */
type Visit = (from: number, to: number, arc: number, unit: number) => void;

/** Judges the code as it stands by every edge that could be added to it, rightmost or not. */
export class Closure {
  private readonly tree: CodeTree;
  private readonly embeddings: Embeddings;
  private readonly matcher: Matcher;
  private readonly typeSupport: Int32Array;
  private readonly hangsFrom: Int32Array;
  private readonly isOnlyOne: Uint8Array;
  /** The embedding being looked at. */
  private image: Int32Array = new Int32Array(0);
  private readonly preimage: Int32Array;
  /** For each vertex of the code, the least type of forward step that is still open from it. */
  private readonly openFrom = new Int32Array(MAX_PATTERN_VERTICES);
  private readonly tallies = new Map<number, { count: number; lastUnit: number }>();
  private most = 0;
  private admitting = true;

  constructor(tree: CodeTree, embeddings: Embeddings, matcher: Matcher) {
    const { graph } = tree.task;
    this.tree = tree;
    this.embeddings = embeddings;
    this.matcher = matcher;
    this.typeSupport = typeSupports(graph, "graphs");
    this.hangsFrom = peelTrees(graph);
    this.isOnlyOne = onlyOnes(graph);
    this.preimage = new Int32Array(graph.vertexCount).fill(NEW_VERTEX);
  }

  /** The support with which a larger pattern subsumes one of `support`. */
  private subsumingSupport(support: number): number {
    return this.tree.task.keep === "closed" ? support : this.tree.task.minSupport;
  }

  /** Whether the code belongs in the result, given the highest support among its rightmost extensions. */
  keeps(list: Extension, strongestExtension: number): boolean {
    const { arcType } = this.tree.task.graph;
    const subsuming = this.subsumingSupport(list.support);
    if (strongestExtension >= subsuming) return false;
    return !this.someEdgeRecurs(list, "graphs", subsuming, (from, to, arc, unit) =>
      this.tally(from, to, arcType[arc], 0, unit),
    );
  }

  /** The same, when only the graphs that hold the code are known. */
  keepsByMatching(graphs: Int32Array): boolean {
    const { pattern, task } = this.tree;
    const { types } = task.graph;
    const atLeast = this.subsumingSupport(graphs.length);
    const extendsBy = (from: number, to: number, type: number): boolean => {
      pattern.addEdge(
        from,
        to === NEW_VERTEX ? pattern.addVertex(types.toLabel[type]) : to,
        types.kind[type],
      );
      const holders = this.matcher.prepare(pattern).holders(graphs, atLeast);
      pattern.removeLastEdge();
      return holders !== undefined;
    };
    return !pattern.firstTwins().some((twin, from) => {
      const label = pattern.labels[from];
      for (let type = types.firstFrom[label]; twin === from && type < types.firstFrom[label + 1]; type++) {
        if (this.typeSupport[type] < atLeast) continue;
        if (!types.isLoop[type] && extendsBy(from, NEW_VERTEX, type)) return true;
        for (let to = from; to < pattern.vertexCount; to++) {
          if (pattern.labels[to] !== types.toLabel[type] || (to === from) !== (types.isLoop[type] === 1))
            continue;
          if (pattern.countArcs(from, to, types.kind[type]) === 0 && extendsBy(from, to, type)) return true;
        }
      }
      return false;
    });
  }

  /**
   * Whether nothing at or below the code is closed, since every embedding has an edge that no code below can take.
   * If that edge leads to a new vertex, a larger embedding must not be able to use that vertex otherwise in
   * some graphs than in others. So the edge must always be a bridge, or the vertex always alone with its label.
   */
  terminatesEarly(list: Extension): boolean {
    const { openFrom, hangsFrom } = this;
    const { pattern, usable } = this.tree;
    const { arcType, arcTarget } = this.tree.task.graph;
    const newest = pattern.vertexCount - 1;
    this.findOpenSteps();
    return this.someEdgeRecurs(list, "embeddings", list.end - list.start, (from, to, arc, unit) => {
      const type = arcType[arc];
      if (to !== NEW_VERTEX) {
        if (from >= to && (from < newest || !usable[type] || this.isPassed(list, to, type)))
          this.tally(from, to, type, 0, unit);
      } else if (type < openFrom[from] || !usable[type]) {
        const target = arcTarget[arc];
        if (this.isOnlyOne[target]) this.tally(from, to, type, 0, unit);
        if (hangsFrom[target] === this.image[from] || hangsFrom[this.image[from]] === target)
          this.tally(from, to, type, 1, unit);
      }
    });
  }

  private isPassed(last: Extension, to: number, type: number): boolean {
    return last.to !== NEW_VERTEX && compareSteps({ from: last.from, to, type }, last) < 0;
  }

  /** A minimum code leaves each vertex by its least arc first, and never returns to one off the rightmost path. */
  private findOpenSteps(): void {
    const { pattern, parentOf, typeInto } = this.tree;
    const newest = pattern.vertexCount - 1;
    this.openFrom.fill(this.typeSupport.length, 0, newest);
    this.openFrom[newest] = 0;
    for (let vertex = newest; vertex > 0; vertex = parentOf[vertex])
      this.openFrom[parentOf[vertex]] = typeInto[vertex];
  }

  /** Whether `visit` tallies one and the same edge in `atLeast` of the graphs, or of the embeddings. */
  private someEdgeRecurs(
    list: Extension,
    units: "graphs" | "embeddings",
    atLeast: number,
    visit: Visit,
  ): boolean {
    const size = list.end - list.start;
    let unitsLeft = units === "graphs" ? list.support : size;
    let unit = -1;
    this.tallies.clear();
    this.most = 0;
    for (let index = 0; index < size && this.most < atLeast; index++) {
      this.image = this.embeddings.imageOf(list.start + index);
      const next = units === "graphs" ? this.tree.task.graph.graphOf[this.image[0]] : index;
      if (next !== unit) {
        if (this.most + unitsLeft < atLeast) return false;
        this.admitting = unitsLeft-- >= atLeast;
        unit = next;
      }
      this.visitMissingEdges(visit, unit);
    }
    return this.most >= atLeast;
  }

  private visitMissingEdges(visit: Visit, unit: number): void {
    const { image, preimage } = this;
    const { pattern, task } = this.tree;
    const { arcStart, arcTarget, arcType, types } = task.graph;
    for (let vertex = 0; vertex < pattern.vertexCount; vertex++) preimage[image[vertex]] = vertex;
    let work = 0;
    for (let from = 0; from < pattern.vertexCount; from++) {
      const degree = arcStart[image[from] + 1] - arcStart[image[from]];
      work += 2 + 4 * degree;
      if (degree === pattern.degree[from]) continue;
      for (let arc = arcStart[image[from]]; arc < arcStart[image[from] + 1]; arc++) {
        if (this.typeSupport[arcType[arc]] < task.minSupport) continue;
        const to = preimage[arcTarget[arc]];
        if (
          to === NEW_VERTEX ||
          (to <= from && pattern.countArcs(to, from, types.kind[types.reverse[arcType[arc]]]) === 0)
        )
          visit(from, to, arc, unit);
      }
    }
    for (let vertex = 0; vertex < pattern.vertexCount; vertex++) preimage[image[vertex]] = NEW_VERTEX;
    task.budget.spend(work);
  }

  private tally(from: number, to: number, type: number, sort: 0 | 1, unit: number): void {
    const key = ((type * MAX_PATTERN_VERTICES + from) * (NEW_VERTEX + 1) + to) * 2 + sort;
    let tally = this.tallies.get(key);
    if (!tally) {
      if (!this.admitting) return;
      tally = { count: 0, lastUnit: -1 };
      this.tallies.set(key, tally);
    }
    if (tally.lastUnit !== unit) this.most = Math.max(this.most, ++tally.count);
    tally.lastUnit = unit;
  }
}

/** Takes off leaves until only cycles are left, and gives the vertex that each hung from, or -1. */
function peelTrees({ vertexCount, arcStart, arcTarget }: Graph): Int32Array {
  const hangsFrom = new Int32Array(vertexCount).fill(-1);
  const degree = hangsFrom.map((_, vertex) => arcStart[vertex + 1] - arcStart[vertex]);
  for (let start = 0; start < vertexCount; start++) {
    for (let leaf = start; degree[leaf] === 1; leaf = hangsFrom[leaf]) {
      let arc = arcStart[leaf];
      while (hangsFrom[arcTarget[arc]] >= 0) arc++;
      hangsFrom[leaf] = arcTarget[arc];
      degree[leaf] = 0;
      degree[arcTarget[arc]]--;
    }
  }
  return hangsFrom;
}

/** 1 for each vertex that shares its label with no other in its graph. */
function onlyOnes({ vertexCount, labels, vertexLabels, graphOf }: Graph): Uint8Array {
  const isOnlyOne = new Uint8Array(vertexCount).fill(1);
  const latest = new Int32Array(vertexLabels.size).fill(-1);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const earlier = latest[labels[vertex]];
    if (earlier >= 0 && graphOf[earlier] === graphOf[vertex]) isOnlyOne[earlier] = isOnlyOne[vertex] = 0;
    latest[labels[vertex]] = vertex;
  }
  return isOnlyOne;
}
