// Inokuchi, Washio and Motoda, "An Apriori-Based Algorithm for Mining Frequent Substructures from Graph
// Data", PKDD 2000. Level by level, one vertex at a time. Patterns are connected induced subgraphs.
//
// Two adjacency matrices that differ only in their last row join into one that has both rows. That leaves
// one cell open, between the two last vertices: it is empty, or as in a frequent pair of vertices.

import { Canonizer } from "../canonical.js";
import { type Code, keyOf, Pattern } from "../pattern.js";
import type { Found, Task } from "../task.js";
import { type Addition, add, type Join, LevelSearch } from "./levels.js";

/** A matrix of one or two vertices, with the graphs in which it is induced. */
interface Counted {
  code: Code;
  graphs: number[];
  /** For a pair: its diagonal entries, and the kinds of arc from the first to the second. */
  ends?: [string, string];
  cell: number[];
}

export function agm(task: Task): Found[] {
  const { singles, pairs } = countSmallest(task);
  const cells = new Map<string, number[][]>();
  for (const { ends, cell, graphs } of pairs) {
    if (graphs.length < task.minSupport) continue;
    const key = String(ends);
    cells.set(key, [...(cells.get(key) ?? []), cell]);
  }

  const joinRows: Join = (pattern, coreSize, first, second, propose) => {
    const last = add(pattern, second, coreSize);
    propose();
    for (const cell of cells.get(String([diagonalOf(first), diagonalOf(second)])) ?? []) {
      for (const kind of cell) pattern.addEdge(coreSize, last, kind);
      propose();
      for (const _ of cell) pattern.removeLastEdge();
    }
  };

  const search = new LevelSearch(task, "vertices");
  search.seed(singles);
  // A pair was counted from each of its ends.
  const distinct = new Map(pairs.map((pair) => [keyOf(pair.code), pair]));
  return search.growLevels(search.seed(distinct.values()), 2, joinRows);
}

/** A vertex's entry in the matrix: its label and the kinds of its loops. */
function diagonal(label: number, loops: number[]): string {
  return [label, ...loops].join(" ");
}

function diagonalOf({ label, links }: Addition): string {
  return diagonal(
    label,
    links.filter(([from, to]) => from === to).map(([, , kind]) => kind),
  );
}

/** The vertices that have loops, and the ordered pairs of adjacent vertices. */
function countSmallest({ graph, budget }: Task): { singles: Counted[]; pairs: Counted[] } {
  const { labels, types, arcStart, arcType, arcTarget, graphOf } = graph;
  const pattern = new Pattern(graph.directed);
  const canonizer = new Canonizer(pattern, budget);
  const counted = new Map<string, Counted>();

  function loopsOf(vertex: number): number[] {
    const loops: number[] = [];
    for (let arc = arcStart[vertex]; arc < arcStart[vertex + 1] && arcTarget[arc] === vertex; arc++)
      loops.push(types.kind[arcType[arc]]);
    return loops;
  }

  function count(vertices: number[], cell: number[]): void {
    const ends = vertices.map((vertex) => diagonal(labels[vertex], loopsOf(vertex)));
    const key = `${ends}/${cell}`;
    let entry = counted.get(key);
    if (!entry) {
      pattern.clear();
      for (const vertex of vertices) {
        const own = pattern.addVertex(labels[vertex]);
        for (const kind of loopsOf(vertex)) pattern.addEdge(own, own, kind);
      }
      for (const kind of cell) pattern.addEdge(0, 1, kind);
      entry = {
        code: canonizer.minimumCode(),
        graphs: [],
        cell,
        ends: ends.length > 1 ? [ends[0], ends[1]] : undefined,
      };
      counted.set(key, entry);
    }
    if (entry.graphs.at(-1) !== graphOf[vertices[0]]) entry.graphs.push(graphOf[vertices[0]]);
    budget.spend(100);
  }

  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    const row = new Map<number, number[]>();
    for (let arc = arcStart[vertex]; arc < arcStart[vertex + 1]; arc++)
      row.set(arcTarget[arc], [...(row.get(arcTarget[arc]) ?? []), types.kind[arcType[arc]]]);
    for (const [other, cell] of row)
      count(other === vertex ? [vertex] : [vertex, other], other === vertex ? [] : cell);
  }
  const all = [...counted.values()];
  return { singles: all.filter(({ ends }) => !ends), pairs: all.filter(({ ends }) => ends) };
}
