import type { Edge, LabelledGraph } from "../../records/graph.js";
import { type Costs, type Link, NO_LINK } from "./costs.js";

const LIKENESS_DEPTH = 4;

/** A graph in which all the edges between two vertices are one numbered link, so that pairs compare at once. */
export class LinkedGraph {
  readonly size: number;
  readonly labels: number[];
  /** For each vertex, in rising order, whichever way the edges run. */
  readonly neighbours: number[][];
  /** Each vertex's link to itself. */
  readonly loops: number[];
  private readonly links: number[][];
  private surroundings: number[][] | undefined;

  private constructor(labels: number[], neighbours: number[][], links: number[][], loops: number[]) {
    this.size = labels.length;
    this.labels = labels;
    this.neighbours = neighbours;
    this.links = links;
    this.loops = loops;
  }

  /** An edge that repeats another is left out. */
  static of({ vertices, edges, directed }: LabelledGraph, costs: Costs): LinkedGraph {
    const around = vertices.map(() => new Map<number, Link>());
    function note(from: number, to: number, side: keyof Link, label: string): void {
      const link = around[from].get(to) ?? { out: [], in: [] };
      around[from].set(to, link);
      if (!link[side].includes(label)) link[side].push(label);
    }
    for (const [from, to, given] of edges) {
      const label = costs.edgeLabel(given);
      note(from, to, "out", label);
      if (from !== to) note(to, from, directed ? "in" : "out", label);
    }
    const numberOf = (link: Link | undefined): number => (link ? costs.linkNumber(link) : NO_LINK);
    const neighbours = around.map((links, vertex) =>
      [...links.keys()].filter((other) => other !== vertex).sort((a, b) => a - b),
    );
    return new LinkedGraph(
      vertices.map((name) => costs.labels.add(name)),
      neighbours,
      neighbours.map((others, vertex) => others.map((other) => numberOf(around[vertex].get(other)))),
      around.map((links, vertex) => numberOf(links.get(vertex))),
    );
  }

  /** The link between two different vertices, or `NO_LINK`. */
  link(from: number, to: number): number {
    const others = this.neighbours[from];
    let low = 0;
    let high = others.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (others[middle] < to) low = middle + 1;
      else high = middle;
    }
    return low < others.length && others[low] === to ? this.links[from][low] : NO_LINK;
  }

  /** The subgraph on `members`, numbered in their order, with every edge among them. */
  induced(members: readonly number[]): LinkedGraph {
    const neighbours = members.map((from) =>
      [...members.keys()].filter((to) => this.link(from, members[to]) !== NO_LINK),
    );
    return new LinkedGraph(
      members.map((vertex) => this.labels[vertex]),
      neighbours,
      neighbours.map((others, from) => others.map((to) => this.link(members[from], members[to]))),
      members.map((vertex) => this.loops[vertex]),
    );
  }

  edges(costs: Costs, directed: boolean): Edge[] {
    const edges: Edge[] = [];
    this.neighbours.forEach((others, from) => {
      for (const label of costs.links[this.loops[from]].out) edges.push([from, from, label]);
      others.forEach((to, at) => {
        if (!directed && to < from) return;
        for (const label of costs.links[this.links[from][at]].out) edges.push([from, to, label]);
      });
    });
    return edges;
  }

  /** For how many steps around them a vertex and one of `other` look the same, up to 4. A hint, not a proof. */
  likeness(vertex: number, other: LinkedGraph, theirs: number): number {
    this.surroundings ??= this.hashSurroundings();
    other.surroundings ??= other.hashSurroundings();
    let depth = 0;
    while (depth < LIKENESS_DEPTH && this.surroundings[depth][vertex] === other.surroundings[depth][theirs])
      depth++;
    return depth;
  }

  private hashSurroundings(): number[][] {
    const mix = (value: number): number => Math.imul(value ^ (value >>> 15), 0x2c1b3c6d) >> 2;
    let hashes = this.labels;
    return Array.from({ length: LIKENESS_DEPTH }, () => {
      const inner = hashes;
      hashes = this.neighbours.map((others, vertex) =>
        mix(others.reduce((sum, other) => sum + mix(inner[other] + 1), inner[vertex])),
      );
      return hashes;
    });
  }

  /** For each vertex, the first that it can swap places with while all others stay. */
  firstTwins(): number[] {
    const { labels, loops, neighbours } = this;
    const areTwins = (a: number, b: number): boolean =>
      labels[a] === labels[b] &&
      loops[a] === loops[b] &&
      neighbours[a].length === neighbours[b].length &&
      neighbours[a].every((other) => this.link(a, other) === this.link(b, other === b ? a : other));
    return labels.map((_, vertex) => labels.findIndex((_, first) => areTwins(first, vertex)));
  }
}
