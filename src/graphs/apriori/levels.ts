// What FSG and AGM share. Each level's candidates are joined from two frequent patterns with a common
// core, must have only frequent parts, and are looked for only in the graphs that hold all of those.

import { Canonizer } from "../canonical.js";
import { Matcher } from "../matcher.js";
import { type Part, Parts } from "../parts.js";
import { type Code, edgeCountOf, keyOf, Pattern } from "../pattern.js";
import type { Found, Task } from "../task.js";

export interface Frequent {
  code: Code;
  /** The TID list: the graphs that hold the pattern, in rising order. */
  graphs: Int32Array;
}

/** Patterns of one size, by the keys of their codes. */
export type Level = Map<string, Frequent>;

export type Link = [from: number, to: number, kind: number];

/** What a frequent pattern adds to one of its cores. A new vertex has the number after the core's last. */
export interface Addition {
  /** The label of the new vertex, or -1 if there is none. */
  label: number;
  /** In order, each with `from` at most `to`. */
  links: Link[];
  graphs: Int32Array;
}

/** Completes a pattern that is the core plus `first`, and calls `propose` for each way of adding `second`. */
export type Join = (
  pattern: Pattern,
  coreSize: number,
  first: Addition,
  second: Addition,
  propose: () => void,
) => void;

/** Additions that the core's automorphisms turn into one another. */
type Orbit = Addition[];

export class LevelSearch {
  private readonly task: Task;
  /** Patterns grow by a vertex and are induced, or else by an edge. */
  private readonly byVertex: boolean;
  private readonly pattern: Pattern;
  private readonly canonizer: Canonizer;
  private readonly parts: Parts;
  private readonly matcher: Matcher;
  private readonly found: Found[] = [];

  constructor(task: Task, grows: "edges" | "vertices") {
    const { graph, budget } = task;
    this.task = task;
    this.byVertex = grows === "vertices";
    this.pattern = new Pattern(graph.directed);
    this.canonizer = new Canonizer(this.pattern, budget);
    this.parts = new Parts(graph.directed, budget);
    this.matcher = new Matcher(graph, budget);
  }

  /** Reports the frequent among patterns that were counted in a pass over the graphs, as a level. */
  seed(counted: Iterable<{ code: Code; graphs: number[] }>): Level {
    const level: Level = new Map();
    for (const { code, graphs } of counted)
      if (graphs.length >= this.task.minSupport) this.report(level, code, Int32Array.from(graphs));
    return level;
  }

  /** Goes up level by level until none is frequent, and gives all that was found. */
  growLevels(first: Level, firstSize: number, join: Join): Found[] {
    const { budget } = this.task;
    const { stage } = budget;
    for (let level = first, size = firstSize + 1; level.size > 0; size++) {
      budget.stage = `${stage}, ${size} ${this.byVertex ? "vertices" : "edges"}`;
      level = this.nextLevel(level, join);
    }
    return this.found;
  }

  private nextLevel(level: Level, join: Join): Level {
    const { budget, minSupport, maxSize } = this.task;
    const next: Level = new Map();
    const tested = new Set<string>();
    const propose = (): void => {
      if (this.pattern.vertexCount > maxSize) return;
      const code = this.canonizer.minimumCode();
      const key = keyOf(code);
      budget.spend(10 * code.length);
      if (tested.has(key)) return;
      tested.add(key);
      const graphs = this.holdersOf(code, level);
      if (graphs) this.report(next, code, graphs);
    };

    const cores = this.coresOf(level);
    cores.forEach(({ code, additions }, index) => {
      budget.done = index / cores.length;
      const orbits = this.orbitsOf(code, additions);
      orbits.forEach(([first], at) => {
        for (let other = at; other < orbits.length; other++) {
          if (this.intersect(first.graphs, orbits[other][0].graphs).length < minSupport) continue;
          for (const second of orbits[other]) {
            add(this.pattern.load(code), first, code[0]);
            join(this.pattern, code[0], first, second, propose);
          }
        }
      });
    });
    return next;
  }

  private coresOf(level: Level): { code: Code; additions: Addition[] }[] {
    const cores = new Map<string, { code: Code; additions: Addition[] }>();
    for (const { code, graphs } of level.values()) {
      if (this.byVertex && code[0] >= this.task.maxSize) continue;
      for (const part of this.partsOf(code)) {
        const key = keyOf(part.code);
        if (!cores.has(key)) cores.set(key, { code: part.code, additions: [] });
        cores.get(key)?.additions.push(this.difference(code, part, graphs));
      }
    }
    return [...cores.values()];
  }

  private *partsOf(code: Code): Generator<Part> {
    // A lone edge has a core at each end.
    const byVertex = this.byVertex || (code[0] === 2 && edgeCountOf(code) === 1);
    for (let i = 0; i < (byVertex ? code[0] : edgeCountOf(code)); i++) {
      const part = byVertex ? this.parts.withoutVertex(code, i) : this.parts.withoutEdge(code, i);
      if (part) yield part;
    }
  }

  private difference(whole: Code, { vertices, lostVertex, lostEdges }: Part, graphs: Int32Array): Addition {
    const inCore = (vertex: number): number =>
      vertex === lostVertex ? vertices.length : vertices.indexOf(vertex);
    const links = lostEdges.map((edge): Link => {
      const at = 1 + whole[0] + 3 * edge;
      return [whole[at], whole[at + 1], whole[at + 2]];
    });
    return this.renumbered({ label: lostVertex < 0 ? -1 : whole[1 + lostVertex], links, graphs }, inCore);
  }

  private renumbered({ label, links, graphs }: Addition, numberOf: (vertex: number) => number): Addition {
    const moved = links.map(([oldFrom, oldTo, kind]): Link => {
      const [from, to] = [numberOf(oldFrom), numberOf(oldTo)];
      return from <= to ? [from, to, kind] : [to, from, kind ^ this.pattern.flip];
    });
    this.task.budget.spend(100 * links.length);
    return { label, links: moved.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]), graphs };
  }

  /** A join must lay two patterns' cores on each other in every way, so each addition goes everywhere it can. */
  private orbitsOf(core: Code, additions: Addition[]): Orbit[] {
    this.pattern.load(core);
    this.canonizer.minimumCode();
    const generators = this.canonizer.generators();
    const seen = new Set<string>();
    const isNew = ({ label, links }: Addition): boolean => seen.size < seen.add(`${label} ${links}`).size;
    const orbits: Orbit[] = [];
    for (const addition of additions) {
      if (!isNew(addition)) continue;
      const orbit = [addition];
      for (const member of orbit) {
        for (const images of generators) {
          const image = this.renumbered(member, (vertex) => images[vertex] ?? vertex);
          if (isNew(image)) orbit.push(image);
        }
      }
      orbits.push(orbit);
    }
    return orbits;
  }

  /** The graphs that hold the candidate, if it is frequent. */
  private holdersOf(candidate: Code, below: Level): Int32Array | undefined {
    const { minSupport } = this.task;
    let graphs: Int32Array | undefined;
    for (const part of this.partsOf(candidate)) {
      const frequent = below.get(keyOf(part.code));
      if (!frequent) return undefined;
      graphs = graphs ? this.intersect(graphs, frequent.graphs) : frequent.graphs;
      if (graphs.length < minSupport) return undefined;
    }
    const whole = this.parts.canonizer.pattern.load(candidate);
    return graphs && this.matcher.prepare(whole, { induced: this.byVertex }).holders(graphs, minSupport);
  }

  private intersect(a: Int32Array, b: Int32Array): Int32Array {
    const both: number[] = [];
    for (let i = 0, j = 0; i < a.length && j < b.length; ) {
      const order = a[i] - b[j];
      if (order === 0) both.push(a[i]);
      if (order <= 0) i++;
      if (order >= 0) j++;
    }
    this.task.budget.spend(20 + a.length + b.length);
    return both.length === a.length ? a : new Int32Array(both);
  }

  private report(level: Level, code: Code, graphs: Int32Array): void {
    this.task.budget.count();
    level.set(keyOf(code), { code, graphs });
    this.found.push({ code, support: graphs.length });
  }
}

/** Adds to a pattern that starts with a core of `coreSize` vertices, and gives the new vertex, if any. */
export function add(pattern: Pattern, { label, links }: Addition, coreSize: number): number {
  const vertex = label < 0 ? -1 : pattern.addVertex(label);
  for (const [from, to, kind] of links)
    pattern.addEdge(from === coreSize ? vertex : from, to === coreSize ? vertex : to, kind);
  return vertex;
}
