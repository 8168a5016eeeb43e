import type { Budget } from "../search/budget.js";
import { Canonizer } from "./canonical.js";
import { type Code, edgeCountOf, Pattern } from "./pattern.js";

/** A pattern less one edge or one vertex. */
export interface Part {
  /** Its minimum DFS code. */
  code: Code;
  /** The whole's vertex for each of its own. */
  vertices: number[];
  /** The whole's vertex that it lacks, or -1, and the edges that it lacks. */
  lostVertex: number;
  lostEdges: number[];
}

/** Takes patterns apart, for the tests of downward closure and of closedness. */
export class Parts {
  readonly canonizer: Canonizer;
  private readonly part: Pattern;

  constructor(directed: boolean, budget: Budget) {
    this.part = new Pattern(directed);
    this.canonizer = new Canonizer(this.part, budget);
  }

  /** An end that has no other edge goes too. Undefined if the rest is not connected. */
  withoutEdge(whole: Code, edge: number): Part | undefined {
    const first = 1 + whole[0];
    const from = whole[first + 3 * edge];
    const to = whole[first + 3 * edge + 1];
    let keepsFrom = false;
    let keepsTo = false;
    for (let at = first; at < whole.length; at += 3) {
      if (at === first + 3 * edge) continue;
      keepsFrom ||= whole[at] === from || whole[at + 1] === from;
      keepsTo ||= whole[at] === to || whole[at + 1] === to;
    }
    return this.without(whole, edge, from === to || (keepsFrom && keepsTo) ? -1 : keepsTo ? from : to);
  }

  /** Undefined if the rest is not connected. */
  withoutVertex(whole: Code, vertex: number): Part | undefined {
    return this.without(whole, -1, vertex);
  }

  private without(whole: Code, edge: number, vertex: number): Part | undefined {
    const part = this.part.clear();
    for (let kept = 0; kept < whole[0]; kept++) if (kept !== vertex) part.addVertex(whole[1 + kept]);
    const lostEdges: number[] = [];
    const gap = vertex < 0 ? whole[0] : vertex;
    for (let kept = 0, at = 1 + whole[0]; kept < edgeCountOf(whole); kept++, at += 3) {
      const from = whole[at];
      const to = whole[at + 1];
      if (kept === edge || from === vertex || to === vertex) lostEdges.push(kept);
      else part.addEdge(from > gap ? from - 1 : from, to > gap ? to - 1 : to, whole[at + 2]);
    }
    if (part.vertexCount === 0 || !part.isConnected()) return undefined;
    const code = this.canonizer.minimumCode();
    const { order } = this.canonizer;
    const vertices: number[] = [];
    for (let i = 0; i < part.vertexCount; i++) vertices.push(order[i] < gap ? order[i] : order[i] + 1);
    return { code, vertices, lostVertex: vertex, lostEdges };
  }
}
