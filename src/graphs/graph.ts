import { ClicktreesError } from "../io/errors.js";
import { counted } from "../io/numbers.js";
import type { GraphRecord } from "../records/graph.js";
import { type Sorted, sortBy } from "../search/sort.js";
import { Alphabet } from "./alphabet.js";
import type { EdgeTypes } from "./edge-types.js";
import { type EdgeList, linkEdges } from "./link.js";

/** A canonical form packs a kind of arc and a vertex into one integer. */
export const MAX_EDGE_LABELS = 1 << 20;

/** Counting this many arcs, with no branch to mispredict, is quicker than halving them. */
const FEW_ARCS = 12;

/**
 * What every miner searches: any number of graphs, held as one with its vertices numbered through.
 * The arcs of a vertex are sorted by type, then by target. An edge that repeats another is left out.
 */
export class Graph {
  readonly records: readonly GraphRecord[];
  readonly directed: boolean;
  /** Turns the kind of an arc into that of its reverse, by exclusive or. */
  readonly flip: number;
  readonly vertexCount: number;
  readonly vertexLabels = new Alphabet();
  readonly edgeLabels = new Alphabet();
  readonly labels: Int32Array;
  readonly graphOf: Int32Array;
  /** The vertices of graph `g` run from `firstVertex[g]` up to `firstVertex[g + 1]`. */
  readonly firstVertex: Int32Array;
  readonly edges: EdgeList;
  readonly repeatedEdges: number;
  readonly types: EdgeTypes;
  /** The arcs of vertex `v` run from `arcStart[v]` up to `arcStart[v + 1]`. A loop has one arc. */
  readonly arcStart: Int32Array;
  readonly arcTarget: Int32Array;
  readonly arcType: Int32Array;
  private readonly byLabel: Sorted;

  /** Each edge is taken as it is written if `directed`, whatever its record says. */
  constructor(records: readonly GraphRecord[], directed: boolean) {
    this.records = records;
    this.directed = directed;
    this.flip = directed ? 1 : 0;
    this.firstVertex = new Int32Array(records.length + 1);
    let edgeCount = 0;
    records.forEach(({ vertices, edges }, graph) => {
      this.firstVertex[graph + 1] = this.firstVertex[graph] + vertices.length;
      edgeCount += edges.length;
    });
    this.vertexCount = this.firstVertex[records.length];
    this.labels = new Int32Array(this.vertexCount);
    this.graphOf = new Int32Array(this.vertexCount);
    const given = this.load(edgeCount);
    this.vertexLabels.rankByRarity(this.labels);
    this.edgeLabels.rankByRarity(given.label);
    this.checkLabelCounts();
    this.byLabel = sortBy(this.labels, this.vertexLabels.size);

    const linked = linkEdges(this.labels, given, this);
    this.edges = linked.edges;
    this.repeatedEdges = edgeCount - linked.edges.from.length;
    this.types = linked.types;
    this.arcStart = linked.arcStart;
    this.arcTarget = linked.arcTarget;
    this.arcType = linked.arcType;
  }

  /** In rising order. The array is shared, and must not be changed. */
  verticesLabelled(label: number): Int32Array {
    return this.byLabel.order.subarray(this.byLabel.start[label], this.byLabel.start[label + 1]);
  }

  /** The first arc of `vertex` whose type is `type` or later. */
  firstArc(vertex: number, type: number): number {
    const { arcType } = this;
    let low = this.arcStart[vertex];
    let high = this.arcStart[vertex + 1];
    while (high - low > FEW_ARCS) {
      const middle = (low + high) >> 1;
      if (arcType[middle] < type) low = middle + 1;
      else high = middle;
    }
    let first = low;
    for (let arc = low; arc < high; arc++) first += (arcType[arc] - type) >>> 31;
    return first;
  }

  hasArcs(vertex: number, type: number, atLeast: number): boolean {
    const last = this.firstArc(vertex, type) + atLeast - 1;
    return last < this.arcStart[vertex + 1] && this.arcType[last] === type;
  }

  hasArc(vertex: number, type: number, target: number): boolean {
    const { arcType, arcTarget } = this;
    let low = this.arcStart[vertex];
    let high = this.arcStart[vertex + 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      const order = arcType[middle] - type || arcTarget[middle] - target;
      if (order === 0) return true;
      if (order < 0) low = middle + 1;
      else high = middle;
    }
    return false;
  }

  /** A vertex's page or id. Among many graphs, the id of its graph and a colon come first. */
  nameOf(vertex: number): string {
    const graph = this.graphOf[vertex];
    const { names, id = graph } = this.records[graph];
    const position = vertex - this.firstVertex[graph];
    const name = names?.[position] ?? String(position);
    return this.records.length > 1 ? `${id}:${name}` : name;
  }

  /** Fills `labels` and `graphOf`, and gives the edges. */
  private load(edgeCount: number): EdgeList {
    const { labels, vertexLabels, edgeLabels } = this;
    const [from, to, label] = [0, 1, 2].map(() => new Int32Array(edgeCount));
    let edge = 0;
    this.records.forEach(({ vertices, edges }, graph) => {
      const first = this.firstVertex[graph];
      this.graphOf.fill(graph, first, first + vertices.length);
      for (let i = 0; i < vertices.length; i++) labels[first + i] = vertexLabels.add(vertices[i]);
      for (let i = 0; i < edges.length; i++, edge++) {
        from[edge] = first + edges[i][0];
        to[edge] = first + edges[i][1];
        label[edge] = edgeLabels.add(edges[i][2]);
      }
    });
    return { from, to, label };
  }

  private checkLabelCounts(): void {
    const [vertices, edges] = [this.vertexLabels.size, this.edgeLabels.size];
    if (edges <= MAX_EDGE_LABELS && Number.isSafeInteger(4 * vertices * vertices * edges)) return;
    const problem = `${counted(vertices, "vertex label")} and ${counted(edges, "edge label")} are too many`;
    throw new ClicktreesError("limit", problem, { fix: "Round numeric labels, or group the labels." });
  }
}
