import { sortBy } from "../../search/sort.js";
import type { Graph } from "../graph.js";

/** An occurrence: the graph's vertex for each of the substructure's, and its edges. */
export interface Instance {
  vertices: number[];
  edges: number[];
}

interface Contents {
  labels: number[];
  /** For each vertex, the vertex of the input that it is, or that names it. */
  origins: number[];
  /** The two ends of edge `e` are `2e` and `2e + 1`. */
  ends: number[];
  edgeLabels: number[];
}

/** The graph that Subdue compresses. Unlike the input, it may repeat an edge, since instances collapse. */
export class Multigraph {
  readonly labels: number[];
  readonly origins: number[];
  readonly ends: Int32Array;
  readonly edgeLabels: number[];
  /** The ends at vertex `v` are in `endsAt`, from `firstEnd[v]` up to `firstEnd[v + 1]`. A loop has two. */
  readonly endsAt: Int32Array;
  readonly firstEnd: Int32Array;

  constructor({ labels, origins, ends, edgeLabels }: Contents) {
    this.labels = labels;
    this.origins = origins;
    this.ends = Int32Array.from(ends);
    this.edgeLabels = edgeLabels;
    ({ order: this.endsAt, start: this.firstEnd } = sortBy(this.ends, labels.length));
  }

  /** The examples among the input's graphs, or the counter-examples, as one. */
  static of(graph: Graph, negative: boolean): Multigraph {
    const contents: Contents = { labels: [], origins: [], ends: [], edgeLabels: [] };
    const numbers = graph.labels.map((label, vertex) => {
      if (Boolean(graph.records[graph.graphOf[vertex]].negative) !== negative) return -1;
      contents.origins.push(vertex);
      return contents.labels.push(label) - 1;
    });
    const { from, to, label } = graph.edges;
    for (let edge = 0; edge < from.length; edge++) {
      if (numbers[from[edge]] < 0) continue;
      contents.ends.push(numbers[from[edge]], numbers[to[edge]]);
      contents.edgeLabels.push(label[edge]);
    }
    return new Multigraph(contents);
  }

  /** Each instance becomes one vertex with `label`, which inherits the instance's other edges. */
  compress(instances: Instance[], label: number): Multigraph {
    const contents: Contents = { labels: [], origins: [], ends: [], edgeLabels: [] };
    const numbers = new Int32Array(this.labels.length).fill(-1);
    const isInside = new Uint8Array(this.edgeLabels.length);
    for (const { vertices, edges } of instances) {
      for (const vertex of vertices) numbers[vertex] = contents.labels.length;
      for (const edge of edges) isInside[edge] = 1;
      contents.labels.push(label);
      contents.origins.push(this.origins[vertices[0]]);
    }
    this.labels.forEach((own, vertex) => {
      if (numbers[vertex] >= 0) return;
      numbers[vertex] = contents.labels.push(own) - 1;
      contents.origins.push(this.origins[vertex]);
    });
    this.edgeLabels.forEach((own, edge) => {
      if (isInside[edge]) return;
      contents.ends.push(numbers[this.ends[2 * edge]], numbers[this.ends[2 * edge + 1]]);
      contents.edgeLabels.push(own);
    });
    return new Multigraph(contents);
  }
}
