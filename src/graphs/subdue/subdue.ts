// Cook and Holder, "Substructure Discovery Using Minimum Description Length and Background Knowledge",
// JAIR 1, 1994. A beam search for the substructure that best compresses a graph, repeated on the result.

import { counted } from "../../io/numbers.js";
import type { SubgraphRecord } from "../../records/subgraph.js";
import type { MinerOptions } from "../options.js";
import { compareCodes, edgeCountOf, MAX_PATTERN_EDGES } from "../pattern.js";
import type { Found, Task } from "../task.js";
import { Extender, type Substructure } from "./extend.js";
import { Multigraph } from "./multigraph.js";
import { byDescriptionLength, bySize } from "./value.js";

/** The cost of a size rises steeply, so unless told otherwise the beam goes to about this many edges. */
const DEFAULT_DEPTH = 40;

interface Valued extends Substructure {
  value: number;
}

export function subdue(task: Task, options: MinerOptions): Found[] {
  const { graph, budget } = task;
  const { iterations = 1 } = options;
  let sides = [Multigraph.of(graph, false)];
  if (graph.records.some(({ negative }) => negative)) sides.push(Multigraph.of(graph, true));
  const found: Found[] = [];
  for (let iteration = 1; iteration <= iterations; iteration++) {
    budget.stage = `compressing, round ${iteration}`;
    const best = discover(task, sides, options);
    if (best.length === 0 || (iteration > 1 && best[0].value <= 1)) break;
    const name = iterations > 1 ? unusedLabel(task, iteration) : undefined;
    budget.count(best.length);
    for (const [rank, { code, instances, value }] of best.entries()) {
      const fields: Partial<SubgraphRecord> = { value: Number(value.toPrecision(9)), iteration };
      if (name && rank === 0) fields.name = name;
      if (sides.length > 1) fields.negatives = instances[1].length;
      if (options.examples || options.images) {
        const named = instances[0].map(({ vertices }) =>
          vertices.map((vertex) => graph.nameOf(sides[0].origins[vertex])),
        );
        fields.example = named[0];
        if (options.images) fields.images = named[0].map((_, vertex) => named.map((names) => names[vertex]));
      }
      found.push({ code, support: instances[0].length, fields });
    }
    if (!name) break;
    const label = graph.vertexLabels.add(name);
    sides = sides.map((side, index) => side.compress(best[0].instances[index], label));
  }
  return found;
}

function unusedLabel({ graph }: Task, iteration: number): string {
  let name = `SUB_${iteration}`;
  while (graph.vertexLabels.find(name) !== undefined) name += "'";
  return name;
}

/** One round: the best substructures of the graph as it stands. */
function discover(task: Task, sides: Multigraph[], options: MinerOptions): Valued[] {
  const { beam = 4, best: wanted = 3 } = options;
  const valuation = options.eval === "size" ? bySize(sides) : byDescriptionLength(sides, task);
  const valued = (substructure: Substructure): Valued => ({
    ...substructure,
    value: valuation(substructure),
  });
  const extender = new Extender(task, sides);
  const recurs = ({ instances }: Substructure): boolean => instances[0].length >= task.minSupport;
  // Growing can also pay by shedding instances among the counter-examples.
  const isWorthExtending = (parent: Substructure): boolean =>
    (recurs(parent) || parent.instances[1]?.length > 0) && edgeCountOf(parent.code) < MAX_PATTERN_EDGES;
  const best: Valued[] = [];
  let parents = singleVertices(sides)
    .filter(recurs)
    .map(valued)
    .sort((a, b) => b.value - a.value);
  const halfTheEdges = Math.max(1, sides[0].edgeLabels.length >> 1);
  const { expansions = Math.min(halfTheEdges, parents.length + DEFAULT_DEPTH * beam) } = options;
  for (let left = expansions; left > 0 && parents.length > 0; ) {
    const children: Valued[] = [];
    for (const parent of parents.filter(isWorthExtending).slice(0, left)) {
      left--;
      for (const child of extender.childrenOf(parent)) keepBest(children, valued(child), beam);
    }
    for (const child of children.filter(recurs)) keepBest(best, child, wanted);
    parents = children;
  }
  if (parents.includes(best[0]) && isWorthExtending(best[0]))
    options.onWarning?.(
      `Subdue was still improving after ${counted(expansions, "expansion")}. Allow more with --expansions.`,
    );
  return best;
}

function singleVertices(sides: Multigraph[]): Substructure[] {
  const byLabel = new Map<number, Substructure>();
  sides.forEach(({ labels }, side) => {
    labels.forEach((label, vertex) => {
      if (!byLabel.has(label))
        byLabel.set(label, { code: Int32Array.of(1, label), instances: sides.map(() => []) });
      byLabel.get(label)?.instances[side].push({ vertices: [vertex], edges: [] });
    });
  });
  return [...byLabel.values()];
}

/** Keeps `list` to the `most` best different substructures. Of two equally good, the earlier comes first. */
function keepBest(list: Valued[], offered: Valued, most: number): void {
  const same = list.findIndex(({ code }) => compareCodes(code, offered.code) === 0);
  if (same >= 0 && list[same].value >= offered.value) return;
  if (same >= 0) list.splice(same, 1);
  list.splice(list.findLastIndex(({ value }) => value >= offered.value) + 1, 0, offered);
  if (list.length > most) list.pop();
}
