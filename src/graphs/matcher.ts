// Subgraph isomorphism by backtracking, with conflict-directed backjumping: Prosser, "Hybrid Algorithms
// for the Constraint Satisfaction Problem", 1993. Leaves are placed by augmenting paths, so a vertex
// with thousands of like neighbours costs no permutations of them.

import type { Budget } from "../search/budget.js";
import type { Graph } from "./graph.js";
import { planMatch, type Turn, turnBit } from "./match-plan.js";
import { MAX_PATTERN_VERTICES, type Pattern } from "./pattern.js";

export interface MatchOptions {
  /** The pattern's vertex that `matchAt` pins. By default, the first. */
  start?: number;
  /** An occurrence may have no edge among its vertices but those of the pattern. */
  induced?: boolean;
  /** For each vertex of the pattern, nonzero at the vertices that it may map to. */
  allowed?: readonly Uint8Array[];
  /** A vertex that `allowed` treats unlike its twins, so that it cannot change places with them. */
  apart?: number;
}

/** The search answers with this, or else with the turns to blame for its failure, as bits. */
const FOUND = 0;

/** Finds occurrences of one connected pattern after another in a graph. */
export class Matcher {
  /** After a match: the graph's vertex for each vertex of the pattern. */
  readonly image = new Int32Array(MAX_PATTERN_VERTICES);
  private readonly graph: Graph;
  private readonly budget: Budget;
  private turns: Turn[] = [];
  private firstLoose = 0;
  private startLabel = 0;
  private induced = false;
  private allowed: readonly Uint8Array[] | undefined;
  /** The graph's vertex for each turn, and the turn that holds each vertex of the graph. */
  private readonly placed = new Int32Array(MAX_PATTERN_VERTICES);
  private readonly holder: Int32Array;
  /** For each loose turn, the arc before which no candidate is free. */
  private readonly firstFree = new Int32Array(MAX_PATTERN_VERTICES);
  private readonly visited = new Float64Array(MAX_PATTERN_VERTICES);
  private visit = 0;
  private blamed = 0;

  constructor(graph: Graph, budget: Budget) {
    this.graph = graph;
    this.budget = budget;
    this.holder = new Int32Array(graph.vertexCount).fill(-1);
  }

  /** Sets the pattern to look for, which may change afterwards. */
  prepare(pattern: Pattern, { start = 0, induced = false, allowed, apart }: MatchOptions = {}): this {
    ({ turns: this.turns, firstLoose: this.firstLoose } = planMatch(
      pattern,
      this.graph,
      start,
      !induced,
      apart,
    ));
    this.startLabel = pattern.labels[start];
    this.induced = induced;
    this.allowed = allowed;
    this.budget.spend(100 * pattern.edgeCount);
    return this;
  }

  /** Whether the pattern occurs with its start at `vertex`. */
  matchAt(vertex: number): boolean {
    if (this.graph.labels[vertex] !== this.startLabel || !this.fits(0, vertex)) return false;
    if (this.induced && this.strayArcs(0, vertex) !== 0) return false;
    return this.tryVertex(0, vertex) === FOUND;
  }

  /** Whether the pattern occurs in one graph of many. */
  matchIn(graph: number): boolean {
    const { firstVertex } = this.graph;
    this.budget.spend(firstVertex[graph + 1] - firstVertex[graph]);
    for (let vertex = firstVertex[graph]; vertex < firstVertex[graph + 1]; vertex++)
      if (this.matchAt(vertex)) return true;
    return false;
  }

  /** Those of `graphs` that hold the pattern, or undefined as soon as fewer than `atLeast` can. */
  holders(graphs: Int32Array, atLeast: number): Int32Array | undefined {
    const found = new Int32Array(graphs.length);
    let count = 0;
    for (let i = 0; i < graphs.length; i++) {
      if (count + graphs.length - i < atLeast) return undefined;
      if (this.matchIn(graphs[i])) found[count++] = graphs[i];
    }
    return count < atLeast ? undefined : found.subarray(0, count);
  }

  private tryVertex(turn: number, vertex: number): number {
    this.placed[turn] = vertex;
    this.holder[vertex] = turn;
    const answer = turn + 1 === this.firstLoose ? this.placeLoose() : this.place(turn + 1);
    this.holder[vertex] = -1;
    return answer;
  }

  private place(turn: number): number {
    const { graph, holder, placed } = this;
    const { arcType, arcTarget } = graph;
    const { anchor, anchorType, twin, dependsOn } = this.turns[turn];
    // Twins take their vertices in rising order, since any other order would do no better.
    const above = twin < 0 ? -1 : placed[twin];
    const first = graph.firstArc(placed[anchor], anchorType);
    const end = graph.arcStart[placed[anchor] + 1];
    let blamed = dependsOn;
    let arc = first;
    for (; arc < end && arcType[arc] === anchorType; arc++) {
      const vertex = arcTarget[arc];
      if (vertex <= above || !this.fits(turn, vertex)) continue;
      const obstacle =
        holder[vertex] >= 0 ? turnBit(holder[vertex]) : this.induced ? this.strayArcs(turn, vertex) : 0;
      const answer = obstacle !== 0 ? obstacle | turnBit(turn) : this.tryVertex(turn, vertex);
      if ((answer & turnBit(turn)) === 0) {
        blamed = answer;
        break;
      }
      blamed |= answer;
    }
    this.budget.spend(8 + 4 * (arc - first));
    return blamed;
  }

  private fits(turn: number, vertex: number): boolean {
    const { graph } = this;
    const { checks, needs, vertex: own } = this.turns[turn];
    if (this.allowed !== undefined) {
      if (this.allowed[own][vertex] === 0) return false;
    } else {
      for (let i = 0; i < needs.length; i += 2)
        if (!graph.hasArcs(vertex, needs[i], needs[i + 1])) return false;
    }
    for (let i = 0; i < checks.length; i += 2)
      if (!graph.hasArc(vertex, checks[i + 1], checks[i] === turn ? vertex : this.placed[checks[i]]))
        return false;
    return true;
  }

  /** If `vertex` has more arcs to the occurrence so far than the pattern has, the turns they lead to. */
  private strayArcs(turn: number, vertex: number): number {
    const { arcStart, arcTarget } = this.graph;
    let spare = this.turns[turn].checks.length / 2 + (turn > 0 ? 1 : 0);
    let reached = 0;
    for (let arc = arcStart[vertex]; arc < arcStart[vertex + 1]; arc++) {
      const other = arcTarget[arc] === vertex ? turn : this.holder[arcTarget[arc]];
      if (other < 0) continue;
      spare--;
      reached |= turnBit(other);
    }
    this.budget.spend(arcStart[vertex + 1] - arcStart[vertex]);
    return spare < 0 ? reached : 0;
  }

  private placeLoose(): number {
    const { turns, placed } = this;
    let turn = this.firstLoose;
    for (; turn < turns.length; turn++) {
      const { anchor, anchorType, twin } = turns[turn];
      this.firstFree[turn] =
        twin < 0 ? this.graph.firstArc(placed[anchor], anchorType) : this.firstFree[twin];
      this.visit++;
      this.blamed = 0;
      if (!this.augment(turn)) break;
    }
    for (let loose = this.firstLoose; loose < turn; loose++) this.holder[placed[loose]] = -1;
    if (turn < turns.length) return this.blamed;
    for (turn = 0; turn < turns.length; turn++) this.image[turns[turn].vertex] = placed[turn];
    return FOUND;
  }

  /** Finds a loose turn a free vertex, or one whose holder can move elsewhere. */
  private augment(turn: number): boolean {
    const { graph, holder } = this;
    const { arcType, arcTarget } = graph;
    const { anchor, anchorType, dependsOn } = this.turns[turn];
    const end = graph.arcStart[this.placed[anchor] + 1];
    this.visited[turn] = this.visit;
    let arc = this.firstFree[turn];
    while (
      arc < end &&
      arcType[arc] === anchorType &&
      !(holder[arcTarget[arc]] < 0 && this.fits(turn, arcTarget[arc]))
    )
      arc++;
    this.budget.spend(8 + 4 * (arc - this.firstFree[turn]));
    this.firstFree[turn] = arc;
    if (arc < end && arcType[arc] === anchorType) return this.take(turn, arcTarget[arc]);

    this.blamed |= dependsOn;
    const first = graph.firstArc(this.placed[anchor], anchorType);
    this.budget.spend(4 * (arc - first));
    for (let held = first; held < arc; held++) {
      const other = holder[arcTarget[held]];
      if (other < 0 || this.visited[other] === this.visit || !this.fits(turn, arcTarget[held])) continue;
      if (other < this.firstLoose) this.blamed |= turnBit(other);
      else if (this.augment(other)) return this.take(turn, arcTarget[held]);
    }
    return false;
  }

  private take(turn: number, vertex: number): true {
    this.placed[turn] = vertex;
    this.holder[vertex] = turn;
    return true;
  }
}
