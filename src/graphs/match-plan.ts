import type { Graph } from "./graph.js";
import { MAX_PATTERN_EDGES, type Pattern } from "./pattern.js";

/** One level of the search, which maps one vertex of the pattern. Other vertices are named by their levels. */
export interface Level {
  vertex: number;
  /** Candidates are the ends of the arcs of type `anchorType` that leave the image of this earlier level. */
  anchor: number;
  anchorType: number;
  /** `level, type` for each further arc from this vertex to an earlier one or to itself. */
  checks: number[];
  /** `type, count` for the arcs that a candidate needs at the least. */
  needs: number[];
  /** The last earlier level that can change places with this one, or -1. */
  twin: number;
  /** The levels that decide this one's candidates, as bits. */
  dependsOn: number;
}

export interface Plan {
  levels: Level[];
  /** From this level on no two vertices are adjacent, so a bipartite matching places them all at once. */
  firstLeaf: number;
}

interface PlanOptions {
  start: number;
  /** Vertices that nothing depends on come last. */
  leavesLast: boolean;
  apart?: number;
  hubs?: readonly boolean[];
}

/** Levels past the 30th share a bit, which only makes a backjump shorter. */
export function levelBit(level: number): number {
  return 1 << Math.min(level, 30);
}

/** The graph's type for each arc of a pattern, or -1 where it has none. */
export function arcTypes({ edgeCount, labels, target, kind }: Pattern, { types }: Graph): number[] {
  const found: number[] = [];
  for (let arc = 0; arc < 2 * edgeCount; arc += 2) {
    const [from, to] = [target[arc + 1], target[arc]];
    const type = types.find(labels[from], kind[arc], labels[to], from === to);
    found.push(type, type < 0 ? -1 : types.reverse[type]);
  }
  return found;
}

/** `type, count` for each type among the arcs of a pattern's vertex. */
export function arcNeeds({ firstArc, nextArc }: Pattern, types: number[], vertex: number): number[] {
  const needs: number[] = [];
  for (let arc = firstArc[vertex]; arc >= 0; arc = nextArc[arc]) {
    let at = 0;
    while (at < needs.length && needs[at] !== types[arc]) at += 2;
    if (at === needs.length) needs.push(types[arc], 0);
    needs[at + 1]++;
  }
  return needs;
}

/** Orders a connected pattern from `start`. */
export function planMatch(
  pattern: Pattern,
  graph: Graph,
  { start, leavesLast, apart, hubs }: PlanOptions,
): Plan {
  const { firstArc, nextArc, target } = pattern;
  const types = arcTypes(pattern, graph);
  const { order, firstLeaf } = orderVertices(pattern, start, leavesLast, hubs);
  const levelOf: number[] = new Array(order.length);
  order.forEach((vertex, level) => {
    levelOf[vertex] = level;
  });
  const twins = pattern.firstTwins();
  if (apart !== undefined) twins[apart] = -1;
  const lastTwin = new Map<number, number>();

  const levels = order.map((vertex, level): Level => {
    const arcsBack: number[] = [];
    for (let arc = firstArc[vertex]; arc >= 0; arc = nextArc[arc])
      if (levelOf[target[arc]] <= level) arcsBack.push(arc);
    // Twins share their place in the anchor's arcs, so the choice of anchor must not depend on the order of edges.
    arcsBack.sort((a, b) => levelOf[target[b]] - levelOf[target[a]] || types[a] - types[b]);
    let anchorArc = -1;
    let dependsOn = 0;
    const checks: number[] = [];
    for (const arc of arcsBack) {
      const other = levelOf[target[arc]];
      dependsOn |= levelBit(other);
      if (anchorArc < 0 && other < level) anchorArc = arc;
      else checks.push(other, types[arc]);
    }
    if (level === firstLeaf) lastTwin.clear();
    const twin = lastTwin.get(twins[vertex]) ?? -1;
    // The start is pinned, so it changes places with nothing.
    if (level > 0) lastTwin.set(twins[vertex], level);
    if (twin >= 0 && level < firstLeaf) dependsOn |= levelBit(twin);
    return {
      vertex,
      anchor: level > 0 ? levelOf[target[anchorArc]] : -1,
      anchorType: level > 0 ? types[anchorArc ^ 1] : -1,
      checks,
      needs: arcNeeds(pattern, types, vertex),
      twin,
      dependsOn,
    };
  });
  return { levels, firstLeaf };
}

/**
 * Always takes the vertex with the most arcs to those before it, so that a bad choice fails early.
 * An arc from a hub hardly narrows the choice, so it only breaks ties.
 */
function orderVertices(
  pattern: Pattern,
  start: number,
  leavesLast: boolean,
  hubs: readonly boolean[] = [],
): { order: number[]; firstLeaf: number } {
  const { vertexCount, firstArc, nextArc, target, degree } = pattern;
  const order: number[] = [];
  const last: number[] = [];
  const arcsBack = new Array<number>(vertexCount).fill(0);
  const frontier = [start];
  arcsBack[start] = 1;
  while (frontier.length > 0) {
    let best = 0;
    for (let i = 1; i < frontier.length; i++) {
      const [a, b] = [frontier[i], frontier[best]];
      if ((arcsBack[a] - arcsBack[b] || degree[a] - degree[b]) > 0) best = i;
    }
    const [vertex] = frontier.splice(best, 1);
    arcsBack[vertex] = -1;
    let leadsOn = vertex === start;
    for (let arc = firstArc[vertex]; arc >= 0; arc = nextArc[arc]) {
      if (arcsBack[target[arc]] < 0) continue;
      leadsOn = true;
      if (arcsBack[target[arc]] === 0) frontier.push(target[arc]);
      arcsBack[target[arc]] += hubs[vertex] ? 1 : MAX_PATTERN_EDGES;
    }
    (leadsOn || !leavesLast ? order : last).push(vertex);
  }
  return { order: [...order, ...last], firstLeaf: order.length };
}
