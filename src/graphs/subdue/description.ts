// The encoding of a graph in Cook and Holder, "Substructure Discovery Using Minimum Description Length
// and Background Knowledge", JAIR 1, 1994: its vertices, the rows of its adjacency matrix, and its edges.

import type { Budget } from "../../mining/budget.js";
import type { Instance, Multigraph } from "./multigraph.js";

/** All that the encoding needs to know of an adjacency matrix. */
class Census {
  vertices = 0;
  edges = 0;
  /** How many rows have each number of filled cells, and how many cells each number of edges. Never 0 or less. */
  readonly rows: Map<number, number>;
  readonly cells: Map<number, number>;

  constructor(from?: Census) {
    this.rows = new Map(from?.rows);
    this.cells = new Map(from?.cells);
  }

  bits(labelCount: number): number {
    const { vertices, edges } = this;
    let rowBits = 0;
    let widestRow = 0;
    let filled = 0;
    // In order, so that equal graphs get exactly equal sums.
    for (const [width, count] of [...this.rows].sort(([a], [b]) => a - b)) {
      rowBits += count * (lgFactorial(vertices) - lgFactorial(width) - lgFactorial(vertices - width));
      widestRow = width;
      filled += count * width;
    }
    const fullestCell = Math.max(0, ...this.cells.keys());
    const vertexBits = lg(vertices) + vertices * lg(labelCount);
    const edgeBits = edges * (1 + lg(labelCount)) + (filled + 1) * lg(fullestCell);
    return vertexBits + rowBits + (vertices + 1) * lg(widestRow + 1) + edgeBits;
  }
}

/** Measures a graph in bits, whole and with instances collapsed. The latter looks only near the instances. */
export class Description {
  private readonly graph: Multigraph;
  private readonly directed: boolean;
  private readonly budget: Budget;
  private readonly whole = new Census();
  private readonly rowWidth: Int32Array;
  /** For the first edge in each cell, the number of edges in that cell. */
  private readonly cellSize: Int32Array;
  /** While measuring: the instance that holds each vertex, and 1 for the edges that instances hold. */
  private readonly holder: Int32Array;
  private readonly isInside: Uint8Array;

  constructor(graph: Multigraph, directed: boolean, budget: Budget) {
    this.graph = graph;
    this.directed = directed;
    this.budget = budget;
    const { whole } = this;
    whole.vertices = graph.labels.length;
    whole.edges = graph.edgeLabels.length;
    this.rowWidth = new Int32Array(whole.vertices);
    this.cellSize = new Int32Array(whole.edges);
    this.holder = new Int32Array(whole.vertices).fill(-1);
    this.isInside = new Uint8Array(whole.edges);
    const firstEdges = new Map<number, number>();
    for (let edge = 0; edge < whole.edges; edge++) {
      const rowEnd = this.rowEnd(edge);
      const cell = graph.ends[rowEnd] * whole.vertices + graph.ends[rowEnd ^ 1];
      const first = firstEdges.get(cell) ?? edge;
      firstEdges.set(cell, first);
      if (this.cellSize[first]++ === 0) this.rowWidth[graph.ends[rowEnd]]++;
    }
    for (const width of this.rowWidth) change(whole.rows, width, 1);
    for (const size of this.cellSize) if (size > 0) change(whole.cells, size, 1);
  }

  bits(labelCount: number): number {
    return this.whole.bits(labelCount);
  }

  /** An edge that meets an instance costs further bits, which say at which of its vertices. */
  compressedBits(instances: Instance[], labelCount: number): number {
    if (instances.length === 0) return this.bits(labelCount);
    const census = new Census(this.whole);
    const [{ vertices, edges }] = instances;
    census.vertices = this.whole.vertices - instances.length * (vertices.length - 1);
    census.edges = this.whole.edges - instances.length * edges.length;
    this.mark(instances, true);
    const widening = new Map<number, number>();
    let outerEnds = 0;
    instances.forEach((instance, index) => {
      outerEnds += this.collapse(instance, index, census, widening);
    });
    this.mark(instances, false);
    for (const [row, more] of widening) {
      change(census.rows, this.rowWidth[row], -1);
      change(census.rows, this.rowWidth[row] + more, 1);
    }
    this.budget.spend(20 * (census.rows.size + outerEnds + instances.length * edges.length));
    return census.bits(labelCount) + outerEnds * lg(vertices.length);
  }

  /** Swaps the cells at an instance's vertices for those of one vertex, and counts the ends of its other edges. */
  private collapse(
    { vertices }: Instance,
    index: number,
    census: Census,
    widening: Map<number, number>,
  ): number {
    const { holder, cellSize, directed } = this;
    const { ends, endsAt, firstEnd } = this.graph;
    /** The new vertex's row and column. Another instance stands there as the complement of its index. */
    const row = new Map<number, number>();
    const column = new Map<number, number>();
    let outerEnds = 0;
    for (const vertex of vertices) {
      change(census.rows, this.rowWidth[vertex], -1);
      for (let at = firstEnd[vertex]; at < firstEnd[vertex + 1]; at++) {
        const end = endsAt[at];
        const other = ends[end ^ 1];
        const isOutside = holder[other] < 0;
        const ownsCell = this.rowEnd(end >> 1) === end;
        if (cellSize[end >> 1] > 0 && (ownsCell || isOutside)) {
          change(census.cells, cellSize[end >> 1], -1);
          if (!ownsCell) change(widening, other, -1);
        }
        if (this.isInside[end >> 1]) continue;
        outerEnds++;
        // Instances come first in the compressed graph, so an undirected edge is in the earlier one's row.
        const isInRow =
          directed || holder[other] === index ? (end & 1) === 0 : isOutside || holder[other] > index;
        if (isInRow) change(row, isOutside ? other : ~holder[other], 1);
        else if (isOutside) change(column, other, 1);
      }
    }
    change(census.rows, row.size, 1);
    for (const size of row.values()) change(census.cells, size, 1);
    for (const [other, size] of column) {
      change(census.cells, size, 1);
      change(widening, other, 1);
    }
    return outerEnds;
  }

  /** The end whose row holds an edge: its start or, without direction, the earlier vertex. */
  private rowEnd(edge: number): number {
    const { ends } = this.graph;
    return this.directed || ends[2 * edge] <= ends[2 * edge + 1] ? 2 * edge : 2 * edge + 1;
  }

  private mark(instances: Instance[], held: boolean): void {
    instances.forEach(({ vertices, edges }, index) => {
      for (const vertex of vertices) this.holder[vertex] = held ? index : -1;
      for (const edge of edges) this.isInside[edge] = Number(held);
    });
  }
}

function change(counts: Map<number, number>, key: number, by: number): void {
  const count = (counts.get(key) ?? 0) + by;
  if (count === 0) counts.delete(key);
  else counts.set(key, count);
}

function lg(number: number): number {
  return number > 0 ? Math.log2(number) : 0;
}

const lgFactorials = [0];

function lgFactorial(number: number): number {
  for (let next = lgFactorials.length; next <= number; next++)
    lgFactorials.push(lgFactorials[next - 1] + lg(next));
  return lgFactorials[number];
}
