// Kuramochi and Karypis, "Frequent Subgraph Discovery", ICDM 2001.
// Level by level, one edge at a time. Support counts graphs.

import { type Code, Pattern } from "../pattern.js";
import type { Found, Task } from "../task.js";
import { add, type Join, LevelSearch } from "./levels.js";

export function fsg(task: Task): Found[] {
  const search = new LevelSearch(task, "edges");
  return search.growLevels(search.seed(singleEdges(task)), 1, joinEdges);
}

/** Where both edges bring a vertex of the same label, it may be one vertex or two. */
const joinEdges: Join = (pattern, coreSize, first, second, propose) => {
  const [[from, to, kind]] = second.links;
  // The first addition's vertex has the number that the second gives its own.
  if ((second.label < 0 || second.label === first.label) && pattern.countArcs(from, to, kind) === 0) {
    pattern.addEdge(from, to, kind);
    propose();
    pattern.removeLastEdge();
  }
  if (second.label < 0) return;
  add(pattern, second, coreSize);
  propose();
};

function* singleEdges({ graph }: Task): Generator<{ code: Code; graphs: number[] }> {
  const { types, arcStart, arcType, graphOf } = graph;
  const holders: number[][] = Array.from({ length: types.count }, () => []);
  for (let vertex = 0; vertex < graph.vertexCount; vertex++) {
    for (let arc = arcStart[vertex]; arc < arcStart[vertex + 1]; arc++) {
      const graphs = holders[arcType[arc]];
      if (graphs.at(-1) !== graphOf[vertex]) graphs.push(graphOf[vertex]);
    }
  }
  const pattern = new Pattern(graph.directed);
  for (const [type, graphs] of holders.entries()) {
    // The lesser of an edge's two types is its minimum code.
    if (type > types.reverse[type]) continue;
    const from = pattern.clear().addVertex(types.fromLabel(type));
    pattern.addEdge(
      from,
      types.isLoop[type] ? from : pattern.addVertex(types.toLabel[type]),
      types.kind[type],
    );
    yield { code: pattern.toCode(), graphs };
  }
}
