import type { Graph } from "../graphs/graph.js";
import type { GraphRecord } from "../records/graph.js";
import { sortBy } from "../search/sort.js";

/** Which vertices of a graph are joined, whatever the edges' labels. Loops join nothing. */
export class Links {
  /** Each joined pair once. Undirected, `from` is the lower vertex. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** For each vertex, those joined to it in either direction, in rising order. */
  readonly neighbours: Int32Array[] = [];
  /** Undirected, both are the number of neighbours. */
  readonly outDegree: Int32Array;
  readonly inDegree: Int32Array;
  private readonly directed: boolean;
  private readonly firstOut: Int32Array;

  constructor({ edges, directed, vertexCount }: Graph) {
    this.directed = directed;
    const lower = directed ? edges.from : edges.from.map((from, edge) => Math.min(from, edges.to[edge]));
    const upper = directed ? edges.to : edges.to.map((to, edge) => Math.max(to, edges.from[edge]));
    const pairs = distinctPairs(lower, upper, vertexCount);
    ({ from: this.from, to: this.to, start: this.firstOut } = pairs);
    const around = distinctPairs(joined(this.from, this.to), joined(this.to, this.from), vertexCount);
    for (let vertex = 0; vertex < vertexCount; vertex++)
      this.neighbours.push(around.to.subarray(around.start[vertex], around.start[vertex + 1]));
    this.outDegree = new Int32Array(vertexCount);
    this.inDegree = directed ? new Int32Array(vertexCount) : this.outDegree;
    for (const from of this.from) this.outDegree[from]++;
    for (const to of this.to) this.inDegree[to]++;
  }

  /** The place of a pair in `from` and `to`, or -1 if it is not joined. */
  indexOf(from: number, to: number): number {
    if (!this.directed && from > to) return this.indexOf(to, from);
    let low = this.firstOut[from];
    let high = this.firstOut[from + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.to[middle] === to) return middle;
      if (this.to[middle] < to) low = middle + 1;
      else high = middle;
    }
    return -1;
  }

  has(from: number, to: number): boolean {
    return this.indexOf(from, to) >= 0;
  }
}

/** The graphs with all their vertices, and without any edge of a pair to be left out. */
export function withoutPairs(
  { records, firstVertex }: Graph,
  links: Links,
  leftOut: (pair: number) => boolean,
): GraphRecord[] {
  return records.map((record, graph) => ({
    ...record,
    edges: record.edges.filter(
      ([from, to]) =>
        from === to || !leftOut(links.indexOf(firstVertex[graph] + from, firstVertex[graph] + to)),
    ),
  }));
}

function joined(first: Int32Array, second: Int32Array): Int32Array {
  const both = new Int32Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function distinctPairs(
  from: Int32Array,
  to: Int32Array,
  vertexCount: number,
): { from: Int32Array; to: Int32Array; start: Int32Array } {
  const { order } = sortBy(from, vertexCount, sortBy(to, vertexCount).order);
  const kept = order.filter(
    (pair, at) =>
      from[pair] !== to[pair] && (from[pair] !== from[order[at - 1]] || to[pair] !== to[order[at - 1]]),
  );
  const sources = kept.map((pair) => from[pair]);
  return { from: sources, to: kept.map((pair) => to[pair]), start: sortBy(sources, vertexCount).start };
}
