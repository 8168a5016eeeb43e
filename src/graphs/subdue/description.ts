// The encoding of a graph in Cook and Holder, "Substructure Discovery Using Minimum Description Length
// and Background Knowledge", JAIR 1, 1994: its vertices, the rows of its adjacency matrix, and its edges.

import type { Budget } from "../../search/budget.js";
import type { Instance, Multigraph } from "./multigraph.js";

/** All that the encoding needs to know of an adjacency matrix. */
class MatrixCounts {
  vertices = 0;
  edges = 0;
  /** How many rows have each number of filled cells, and how many cells each number of edges. */
  readonly rows: number[];
  readonly cells: number[];

  constructor(from?: MatrixCounts) {
    this.rows = from?.rows.slice() ?? [];
    this.cells = from?.cells.slice() ?? [];
  }

  bits(labelCount: number): number {
    const { vertices, edges } = this;
    let rowBits = 0;
    let widestRow = 0;
    let filled = 0;
    for (let width = 0; width < this.rows.length; width++) {
      const count = this.rows[width];
      if (count === 0) continue;
      rowBits += count * (lgFactorial(vertices) - lgFactorial(width) - lgFactorial(vertices - width));
      widestRow = width;
      filled += count * width;
    }
    const fullestCell = this.cells.findLastIndex((count) => count > 0);
    const vertexBits = lg(vertices) + vertices * lg(labelCount);
    const edgeBits = edges * (1 + lg(labelCount)) + (filled + 1) * lg(fullestCell);
    return vertexBits + rowBits + (vertices + 1) * lg(widestRow + 1) + edgeBits;
  }
}

/** Sums for a few of many small keys. */
class Counts {
  size = 0;
  private readonly keys: number[] = [];
  private readonly sums: number[];
  private readonly isListed: boolean[];

  constructor(keyCount: number) {
    this.sums = new Array(keyCount).fill(0);
    this.isListed = new Array(keyCount).fill(false);
  }

  add(key: number, by: number): void {
    if (!this.isListed[key]) this.keys[this.size++] = key;
    this.isListed[key] = true;
    this.sums[key] += by;
  }

  /** Hands over each sum, and starts afresh. */
  drain(take: (key: number, sum: number) => void): void {
    while (this.size > 0) {
      const key = this.keys[--this.size];
      take(key, this.sums[key]);
      this.sums[key] = 0;
      this.isListed[key] = false;
    }
  }
}

/** Measures a graph in bits, whole and with instances collapsed. The latter looks only near the instances. */
export class Description {
  private readonly graph: Multigraph;
  private readonly directed: boolean;
  private readonly budget: Budget;
  private readonly whole = new MatrixCounts();
  private readonly rowWidth: Int32Array;
  /** For the first edge in each cell, the number of edges in that cell. */
  private readonly cellSize: Int32Array;
  /** While measuring: the instance that holds each vertex, and 1 for the edges that instances hold. */
  private readonly holder: Int32Array;
  private readonly isInside: Uint8Array;
  /** The cells that each outside vertex's row gains or loses. */
  private readonly widening: Counts;
  /** The row and the column of one instance. Another instance stands there after all the vertices. */
  private readonly row: Counts;
  private readonly column: Counts;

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
    this.widening = new Counts(whole.vertices);
    this.row = new Counts(2 * whole.vertices);
    this.column = new Counts(whole.vertices);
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
    const matrix = new MatrixCounts(this.whole);
    const [{ vertices, edges }] = instances;
    matrix.vertices = this.whole.vertices - instances.length * (vertices.length - 1);
    matrix.edges = this.whole.edges - instances.length * edges.length;
    this.mark(instances, true);
    let outerEnds = 0;
    instances.forEach((instance, index) => {
      outerEnds += this.collapse(instance, index, matrix);
    });
    this.mark(instances, false);
    this.widening.drain((row, more) => {
      change(matrix.rows, this.rowWidth[row], -1);
      change(matrix.rows, this.rowWidth[row] + more, 1);
    });
    this.budget.spend(matrix.rows.length + 20 * (outerEnds + instances.length * edges.length));
    return matrix.bits(labelCount) + outerEnds * lg(vertices.length);
  }

  /** Swaps the cells at an instance's vertices for those of one vertex, and counts the ends of its other edges. */
  private collapse({ vertices }: Instance, index: number, matrix: MatrixCounts): number {
    const { holder, cellSize, directed, widening, row, column } = this;
    const { ends, endsAt, firstEnd } = this.graph;
    let outerEnds = 0;
    for (const vertex of vertices) {
      change(matrix.rows, this.rowWidth[vertex], -1);
      for (let at = firstEnd[vertex]; at < firstEnd[vertex + 1]; at++) {
        const end = endsAt[at];
        const other = ends[end ^ 1];
        const isOutside = holder[other] < 0;
        const ownsCell = this.rowEnd(end >> 1) === end;
        if (cellSize[end >> 1] > 0 && (ownsCell || isOutside)) {
          change(matrix.cells, cellSize[end >> 1], -1);
          if (!ownsCell) widening.add(other, -1);
        }
        if (this.isInside[end >> 1]) continue;
        outerEnds++;
        // Instances come first in the compressed graph, so an undirected edge is in the earlier one's row.
        const isInRow =
          directed || holder[other] === index ? (end & 1) === 0 : isOutside || holder[other] > index;
        if (isInRow) row.add(isOutside ? other : holder.length + holder[other], 1);
        else if (isOutside) column.add(other, 1);
      }
    }
    change(matrix.rows, row.size, 1);
    row.drain((_, size) => change(matrix.cells, size, 1));
    column.drain((other, size) => {
      change(matrix.cells, size, 1);
      widening.add(other, 1);
    });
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

function change(histogram: number[], key: number, by: number): void {
  while (histogram.length <= key) histogram.push(0);
  histogram[key] += by;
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
