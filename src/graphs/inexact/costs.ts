import { ClicktreesError, quote } from "../../io/errors.js";
import { type LabelledGraph, PLAIN_EDGE } from "../../records/graph.js";
import { Alphabet } from "../alphabet.js";
import { bestPairs } from "./assignment.js";
import { DEFAULT_VERTEX_WEIGHT, type EditCosts } from "./options.js";
import { isNumeric, type SimilarPair, UNLIKE } from "./similar.js";

/** Distances closer than this are equal: 0.1 + 0.2 must not exceed a Δ of 0.3. */
export const TOLERANCE = 1e-9;
export const NO_LINK = 0;
const MAX_REMEMBERED = 1 << 20;

/** The labels of all the edges between two vertices, as seen from one of them. Undirected edges go out. */
export interface Link {
  out: string[];
  in: string[];
}

export function rounded(distance: number): number {
  return Math.abs(Number(distance.toFixed(8)));
}

/** The highest numeric edge label less the lowest, or 1 where that is no length. */
export function edgeLabelRange(graphs: readonly LabelledGraph[]): number {
  let [least, most] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const { edges } of graphs) {
    for (const [, , label] of edges) {
      if (!isNumeric(label)) continue;
      least = Math.min(least, Number(label));
      most = Math.max(most, Number(label));
    }
  }
  return most > least ? Math.min(most - least, Number.MAX_VALUE) : 1;
}

/** Numbers the labels and links of the graphs to be compared, and prices their differences, weights included. */
export class Costs {
  /** What one vertex, and one edge, costs to add or to remove. */
  readonly vertex: number;
  readonly edge: number;
  readonly labels = new Alphabet();
  readonly links: Link[] = [];
  private readonly linkNumbers = new Alphabet();
  private readonly linkPrices: number[] = [];
  private readonly mode: EditCosts["edgeLabels"];
  private readonly scale: number;
  private readonly similarVertices: Map<number, Map<number, number>>;
  private readonly similarEdges: Map<string, Map<string, number>>;
  private readonly remembered = new Map<number, number>();

  /** `graphs` give the default scale of numeric labels. */
  constructor(options: EditCosts, graphs: readonly LabelledGraph[]) {
    this.vertex = options.vertexWeight ?? DEFAULT_VERTEX_WEIGHT;
    this.edge = 1 - this.vertex;
    this.mode = options.edgeLabels;
    this.scale = options.edgeScale ?? (this.mode === "numeric" ? edgeLabelRange(graphs) : 1);
    this.similarVertices = bothWays(options.similar?.vertices, (name) => this.labels.add(name));
    this.similarEdges = bothWays(options.similar?.edges, (name) => name);
    this.linkNumber({ out: [], in: [] });
  }

  /** An edge's label as far as it matters. */
  edgeLabel(label: string): string {
    if (this.mode === "numeric" && !isNumeric(label)) {
      throw new ClicktreesError("input", `the edge label ${quote(label)} is no number`, {
        fix: "Correct it, or compare labels as text with --edge-labels exact.",
      });
    }
    return this.mode === "ignore" ? PLAIN_EDGE : label;
  }

  linkNumber(link: Link): number {
    const number = this.linkNumbers.add(JSON.stringify([link.out.sort(), link.in.sort()]));
    this.links[number] ??= link;
    this.linkPrices[number] ??= this.edge * (link.out.length + link.in.length);
    return number;
  }

  /** The labels that may stand for `label`, itself first. */
  labelsLike(label: number): number[] {
    return [...new Set([label, ...(this.similarVertices.get(label)?.keys() ?? [])])];
  }

  hasSimilar(label: number): boolean {
    return this.similarVertices.has(label);
  }

  /** Infinite for labels that may not stand for each other. */
  relabel(a: number, b: number): number {
    if (a === b) return 0;
    const cost = this.similarVertices.get(a)?.get(b);
    return cost === undefined ? Number.POSITIVE_INFINITY : this.vertex * cost;
  }

  /** What it costs to turn the edges of one link into those of another. */
  relink(a: number, b: number): number {
    if (a === b) return 0;
    const apart = this.linkPrices[a] + this.linkPrices[b];
    if (a === NO_LINK || b === NO_LINK) return apart;
    const key = a * 2 ** 26 + b;
    let cost = this.remembered.get(key);
    if (cost === undefined) {
      const [from, to] = [this.links[a], this.links[b]];
      cost = apart - this.edge * (this.saving(from.out, to.out) + this.saving(from.in, to.in));
      if (this.remembered.size === MAX_REMEMBERED) this.remembered.clear();
      this.remembered.set(key, cost);
    }
    return cost;
  }

  private saving(from: string[], to: string[]): number {
    if (from.length === 1 && to.length === 1) return UNLIKE - this.replacement(from[0], to[0]);
    return bestPairs(from.length, to.length, (a, b) => UNLIKE - this.replacement(from[a], to[b])).saved;
  }

  private replacement(a: string, b: string): number {
    if (a === b) return 0;
    const listed = this.similarEdges.get(a)?.get(b);
    if (listed !== undefined) return listed;
    return this.mode === "numeric" ? Math.min(1, Math.abs(Number(a) - Number(b)) / this.scale) : UNLIKE;
  }
}

function bothWays<Key>(
  pairs: SimilarPair[] | undefined,
  keyOf: (name: string) => Key,
): Map<Key, Map<Key, number>> {
  const costs = new Map<Key, Map<Key, number>>();
  const set = (a: Key, b: Key, cost: number): unknown =>
    costs.set(a, (costs.get(a) ?? new Map()).set(b, cost));
  for (const [a, b, cost] of pairs ?? []) {
    set(keyOf(a), keyOf(b), cost);
    set(keyOf(b), keyOf(a), cost);
  }
  return costs;
}
