// Subgraph isomorphism by backtracking, with conflict-directed backjumping: Prosser, "Hybrid Algorithms
// for the Constraint Satisfaction Problem", 1993. Leaves are placed by augmenting paths, so a vertex
// with thousands of like neighbours costs no permutations of them.

import type { Budget } from "../search/budget.js";
import type { Graph } from "./graph.js";
import { type Level, levelBit, planMatch } from "./match-plan.js";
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
  /** For each vertex of the pattern, whether its images are expected to be hubs. It affects only the speed. */
  hubs?: readonly boolean[];
}

/** The search answers with this, or else with the conflict set of its failure: levels, as bits. */
const FOUND = 0;
/** A vertex with this many arcs is a hub. */
export const HUB_DEGREE = 16;

/** Finds occurrences of one connected pattern after another in a graph. */
export class Matcher {
  /** After a match: the graph's vertex for each vertex of the pattern. */
  readonly image = new Int32Array(MAX_PATTERN_VERTICES);
  private readonly graph: Graph;
  private readonly budget: Budget;
  private levels: Level[] = [];
  private firstLeaf = 0;
  private startLabel = 0;
  private induced = false;
  private allowed: readonly Uint8Array[] | undefined;
  /** The graph's vertex for each level, and the level that holds each vertex of the graph. */
  private readonly placed = new Int32Array(MAX_PATTERN_VERTICES);
  private readonly holder: Int32Array;
  /** For each leaf level, the arc before which no candidate is free. */
  private readonly firstFree = new Int32Array(MAX_PATTERN_VERTICES);
  private readonly visited = new Float64Array(MAX_PATTERN_VERTICES);
  private visit = 0;
  private conflicts = 0;

  constructor(graph: Graph, budget: Budget) {
    this.graph = graph;
    this.budget = budget;
    this.holder = new Int32Array(graph.vertexCount).fill(-1);
  }

  /** Sets the pattern to look for, which may change afterwards. */
  prepare(pattern: Pattern, { start = 0, induced = false, allowed, apart, hubs }: MatchOptions = {}): this {
    const plan = planMatch(pattern, this.graph, { start, leavesLast: !induced, apart, hubs });
    this.levels = plan.levels;
    this.firstLeaf = plan.firstLeaf;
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

  private tryVertex(level: number, vertex: number): number {
    this.placed[level] = vertex;
    this.holder[vertex] = level;
    const answer = level + 1 === this.firstLeaf ? this.placeLeaves() : this.place(level + 1);
    this.holder[vertex] = -1;
    return answer;
  }

  private place(level: number): number {
    const { graph, holder, placed } = this;
    const { arcType, arcTarget } = graph;
    const { anchor, anchorType, twin, dependsOn } = this.anchored(level);
    // Twins take their vertices in rising order, since any other order would do no better.
    const above = twin < 0 ? -1 : placed[twin];
    const first = graph.firstArc(placed[anchor], anchorType);
    const end = graph.arcStart[placed[anchor] + 1];
    let conflicts = dependsOn;
    let arc = first;
    for (; arc < end && arcType[arc] === anchorType; arc++) {
      const vertex = arcTarget[arc];
      if (vertex <= above || !this.fits(level, vertex)) continue;
      const obstacle =
        holder[vertex] >= 0 ? levelBit(holder[vertex]) : this.induced ? this.strayArcs(level, vertex) : 0;
      const answer = obstacle !== 0 ? obstacle | levelBit(level) : this.tryVertex(level, vertex);
      if ((answer & levelBit(level)) === 0) {
        conflicts = answer;
        break;
      }
      conflicts |= answer;
    }
    this.budget.spend(8 + 4 * (arc - first));
    return conflicts;
  }

  /** The level, with its anchor moved off a hub if another neighbour's image has fewer arcs to try. */
  private anchored(index: number): Level {
    const level = this.levels[index];
    const { checks } = level;
    if (checks.length === 0 || this.degreeAt(level.anchor) < HUB_DEGREE) return level;
    const { reverse } = this.graph.types;
    for (let i = 0; i < checks.length; i += 2) {
      const [other, type] = [checks[i], checks[i + 1]];
      if (other === index || type < 0 || level.anchorType < 0) continue;
      if (this.degreeAt(other) >= this.degreeAt(level.anchor)) continue;
      checks[i] = level.anchor;
      checks[i + 1] = reverse[level.anchorType];
      level.anchor = other;
      level.anchorType = reverse[type];
    }
    return level;
  }

  private degreeAt(level: number): number {
    const { arcStart } = this.graph;
    return arcStart[this.placed[level] + 1] - arcStart[this.placed[level]];
  }

  private fits(level: number, vertex: number): boolean {
    const { graph } = this;
    const { checks, needs, vertex: own } = this.levels[level];
    if (this.allowed !== undefined) {
      if (this.allowed[own][vertex] === 0) return false;
    } else {
      for (let i = 0; i < needs.length; i += 2)
        if (!graph.hasArcs(vertex, needs[i], needs[i + 1])) return false;
    }
    for (let i = 0; i < checks.length; i += 2)
      if (!graph.hasArc(vertex, checks[i + 1], checks[i] === level ? vertex : this.placed[checks[i]]))
        return false;
    return true;
  }

  /** If `vertex` has more arcs to the occurrence so far than the pattern has, the levels they lead to. */
  private strayArcs(level: number, vertex: number): number {
    const { arcStart, arcTarget } = this.graph;
    let spare = this.levels[level].checks.length / 2 + (level > 0 ? 1 : 0);
    let reached = 0;
    for (let arc = arcStart[vertex]; arc < arcStart[vertex + 1]; arc++) {
      const other = arcTarget[arc] === vertex ? level : this.holder[arcTarget[arc]];
      if (other < 0) continue;
      spare--;
      reached |= levelBit(other);
    }
    this.budget.spend(arcStart[vertex + 1] - arcStart[vertex]);
    return spare < 0 ? reached : 0;
  }

  private placeLeaves(): number {
    const { levels, placed } = this;
    let level = this.firstLeaf;
    for (; level < levels.length; level++) {
      const { anchor, anchorType, twin } = this.anchored(level);
      const followsTwin =
        twin >= 0 && levels[twin].anchor === anchor && levels[twin].anchorType === anchorType;
      this.firstFree[level] = followsTwin
        ? this.firstFree[twin]
        : this.graph.firstArc(placed[anchor], anchorType);
      this.visit++;
      this.conflicts = 0;
      if (!this.augment(level)) break;
    }
    for (let leaf = this.firstLeaf; leaf < level; leaf++) this.holder[placed[leaf]] = -1;
    if (level < levels.length) return this.conflicts;
    for (level = 0; level < levels.length; level++) this.image[levels[level].vertex] = placed[level];
    return FOUND;
  }

  /** Finds a leaf level a free vertex, or one whose holder can move elsewhere. */
  private augment(level: number): boolean {
    const { graph, holder } = this;
    const { arcType, arcTarget } = graph;
    const { anchor, anchorType, dependsOn } = this.levels[level];
    const end = graph.arcStart[this.placed[anchor] + 1];
    this.visited[level] = this.visit;
    let arc = this.firstFree[level];
    while (
      arc < end &&
      arcType[arc] === anchorType &&
      !(holder[arcTarget[arc]] < 0 && this.fits(level, arcTarget[arc]))
    )
      arc++;
    this.budget.spend(8 + 4 * (arc - this.firstFree[level]));
    this.firstFree[level] = arc;
    if (arc < end && arcType[arc] === anchorType) return this.take(level, arcTarget[arc]);

    this.conflicts |= dependsOn;
    const first = graph.firstArc(this.placed[anchor], anchorType);
    this.budget.spend(4 * (arc - first));
    for (let held = first; held < arc; held++) {
      const other = holder[arcTarget[held]];
      if (other < 0 || this.visited[other] === this.visit || !this.fits(level, arcTarget[held])) continue;
      if (other < this.firstLeaf) this.conflicts |= levelBit(other);
      else if (this.augment(other)) return this.take(level, arcTarget[held]);
    }
    return false;
  }

  private take(level: number, vertex: number): true {
    this.placed[level] = vertex;
    this.holder[vertex] = level;
    return true;
  }
}
