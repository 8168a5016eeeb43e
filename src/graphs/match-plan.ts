import type { Graph } from "./graph.js";
import type { Pattern } from "./pattern.js";

/** One vertex of a pattern, in its turn to be mapped. Other vertices are named by their turns. */
export interface Turn {
  vertex: number;
  /** Candidates are the ends of the arcs of type `anchorType` that leave the image of this earlier turn. */
  anchor: number;
  anchorType: number;
  /** `turn, type` for each further arc from this vertex to an earlier one or to itself. */
  checks: number[];
  /** `type, count` for the arcs that a candidate needs at the least. */
  needs: number[];
  /** The last earlier turn that can change places with this one, or -1. */
  twin: number;
  /** The turns that decide this one's candidates, as bits. */
  dependsOn: number;
}

export interface Plan {
  turns: Turn[];
  /** From this turn on no two vertices are adjacent, so a bipartite matching places them all at once. */
  firstLoose: number;
}

/** Turns past the 30th share a bit, which only makes a backjump shorter. */
export function turnBit(turn: number): number {
  return 1 << Math.min(turn, 30);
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

/** Orders a connected pattern from `start`. With `loose`, vertices that nothing depends on come last. */
export function planMatch(
  pattern: Pattern,
  graph: Graph,
  start: number,
  loose: boolean,
  apart?: number,
): Plan {
  const { firstArc, nextArc, target } = pattern;
  const types = arcTypes(pattern, graph);
  const { order, firstLoose } = orderVertices(pattern, start, loose);
  const turnOf: number[] = new Array(order.length);
  order.forEach((vertex, turn) => {
    turnOf[vertex] = turn;
  });
  const twins = pattern.firstTwins();
  if (apart !== undefined) twins[apart] = -1;
  const lastTwin = new Map<number, number>();

  const turns = order.map((vertex, turn): Turn => {
    const arcsBack: number[] = [];
    for (let arc = firstArc[vertex]; arc >= 0; arc = nextArc[arc])
      if (turnOf[target[arc]] <= turn) arcsBack.push(arc);
    // Twins share their place in the anchor's arcs, so the choice of anchor must not depend on the order of edges.
    arcsBack.sort((a, b) => turnOf[target[b]] - turnOf[target[a]] || types[a] - types[b]);
    let anchorArc = -1;
    let dependsOn = 0;
    const checks: number[] = [];
    for (const arc of arcsBack) {
      const other = turnOf[target[arc]];
      dependsOn |= turnBit(other);
      if (anchorArc < 0 && other < turn) anchorArc = arc;
      else checks.push(other, types[arc]);
    }
    if (turn === firstLoose) lastTwin.clear();
    const twin = lastTwin.get(twins[vertex]) ?? -1;
    // The start is pinned, so it changes places with nothing.
    if (turn > 0) lastTwin.set(twins[vertex], turn);
    if (twin >= 0 && turn < firstLoose) dependsOn |= turnBit(twin);
    return {
      vertex,
      anchor: turn > 0 ? turnOf[target[anchorArc]] : -1,
      anchorType: turn > 0 ? types[anchorArc ^ 1] : -1,
      checks,
      needs: arcNeeds(pattern, types, vertex),
      twin,
      dependsOn,
    };
  });
  return { turns, firstLoose };
}

/** Always takes the vertex with the most arcs to those before it, so that a bad choice fails early. */
function orderVertices(
  pattern: Pattern,
  start: number,
  loose: boolean,
): { order: number[]; firstLoose: number } {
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
      if (arcsBack[target[arc]]++ === 0) frontier.push(target[arc]);
    }
    (leadsOn || !loose ? order : last).push(vertex);
  }
  return { order: [...order, ...last], firstLoose: order.length };
}
