import { ClicktreesError } from "../../io/errors.js";
import { formatCount } from "../../io/numbers.js";
import { Canonizer } from "../canonical.js";
import { Parts } from "../parts.js";
import { type Code, keyOf, Pattern } from "../pattern.js";
import type { Task } from "../task.js";
import type { Costs } from "./costs.js";
import type { LinkedGraph } from "./linked-graph.js";

/** The exact occurrences held at one size. This many take about 500 MB. */
const MAX_PLACES = 2_000_000;

export const WAY_OUT = "Bound the patterns with --max-size, raise --min-support, lower --max-distance";

/** A pattern, and one place where it occurs exactly: a vertex of the graph for each of its own. */
export interface Grown {
  code: Code;
  place: number[];
}

interface Growing extends Grown {
  /** Every exact occurrence, by its set of vertices. */
  places: Map<string, number[]>;
  /** One parent leads to them all. */
  parent: Growing | undefined;
}

/** What a place and one more vertex become. `order` puts their vertices into the child's order. */
interface Step {
  child: Growing | undefined;
  order: number[];
}

/**
 * Grows patterns from the parts of the graph, a vertex at a time, and gives the frequent ones by size.
 * Where the paper follows each set of vertices, this tests each shape once, wherever it occurs.
 */
export function growPatterns(
  { graph, budget, maxSize }: Task,
  linked: LinkedGraph,
  costs: Costs,
  isFrequent: (pattern: LinkedGraph) => boolean,
): Grown[][] {
  const canonizer = new Canonizer(new Pattern(graph.directed), budget);
  const levels: Grown[][] = [];
  let shapes = new Map<string, Growing | undefined>();
  let held = 0;

  function stepTo(members: number[], parent: Growing | undefined): Step {
    budget.spend(200 * members.length);
    const pattern = canonizer.pattern.clear();
    for (const vertex of members) pattern.addVertex(graph.labels[vertex]);
    for (const [from, to, label] of linked.induced(members).edges(costs, graph.directed))
      pattern.addEdge(from, to, 2 * graph.edgeLabels.add(label));
    const code = canonizer.minimumCode();
    const order = Array.from(canonizer.order.subarray(0, members.length));
    const key = keyOf(code);
    if (!shapes.has(key)) {
      const place = order.map((at) => members[at]);
      const frequent = isFrequent(linked.induced(place));
      shapes.set(key, frequent ? { code, place, places: new Map(), parent } : undefined);
    }
    return { child: shapes.get(key), order };
  }

  function extend(
    parent: Growing | undefined,
    steps: Map<string, Step>,
    place: number[],
    vertex: number,
  ): void {
    budget.spend(20 + 10 * place.length);
    let way = `${linked.labels[vertex]} ${linked.loops[vertex]}`;
    for (const member of place) way += ` ${linked.link(vertex, member)}`;
    const members = [...place, vertex];
    const step = steps.get(way) ?? stepTo(members, parent);
    steps.set(way, step);
    const { child, order } = step;
    if (!child || child.parent !== parent || members.length === maxSize) return;
    budget.spend(30 * members.length);
    const ordered = order.map((at) => members[at]);
    const key = members.sort((a, b) => a - b).join();
    if (child.places.has(key)) return;
    child.places.set(key, ordered);
    if (++held <= MAX_PLACES) return;
    const problem = `the patterns of ${members.length} vertices occur in more than ${formatCount(MAX_PLACES)} places`;
    throw new ClicktreesError("limit", problem, { fix: `${WAY_OUT}, or thin the graph.` });
  }

  const seeds = new Map<string, Step>();
  for (let vertex = 0; vertex < linked.size; vertex++) extend(undefined, seeds, [], vertex);
  for (;;) {
    const level = [...shapes.values()].filter((shape) => shape !== undefined);
    if (level.length > 0) levels.push(level.map(({ code, place }) => ({ code, place })));
    if (level.length === 0 || levels.length === maxSize) return levels;
    shapes = new Map();
    held = 0;
    budget.stage = `growing patterns of ${levels.length + 1} vertices`;
    level.forEach((parent, index) => {
      budget.done = index / level.length;
      const steps = new Map<string, Step>();
      for (const place of parent.places.values())
        for (const vertex of new Set(place.flatMap((member) => linked.neighbours[member])))
          if (!place.includes(vertex)) extend(parent, steps, place, vertex);
      parent.places.clear();
    });
  }
}

/** Those that are part of no other. A part of a frequent pattern need not be frequent, so all parts are followed. */
export function maximalPatterns(levels: Grown[][], { graph, budget }: Task): Grown[] {
  const parts = new Parts(graph.directed, budget);
  const maximal: Grown[] = [];
  let covered = new Map<string, Code>();
  budget.stage = "keeping the maximal patterns";
  for (const level of levels.toReversed()) {
    for (const grown of level) {
      if (!covered.has(keyOf(grown.code))) maximal.push(grown);
      covered.set(keyOf(grown.code), grown.code);
    }
    const smaller = new Map<string, Code>();
    for (const code of covered.values()) {
      budget.spend(30 * code[0] * code.length);
      for (let vertex = 0; vertex < code[0]; vertex++) {
        const part = parts.withoutVertex(code, vertex);
        if (part) smaller.set(keyOf(part.code), part.code);
      }
    }
    covered = smaller;
  }
  return maximal;
}
