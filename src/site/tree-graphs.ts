import { type Edge, type GraphRecord, PLAIN_EDGE } from "../records/graph.js";
import type { Forest } from "../trees/forest.js";

/** A graph for each tree. Nodes of the same page are merged, so loops show. */
export function treeGraphs(forest: Forest, labelOf: (page: string) => string): GraphRecord[] {
  const { labels: pages, label: pageOf, parent, treeStart } = forest;
  const labels = pages.map(labelOf);
  const vertexOf = new Int32Array(pages.length);
  const lastTree = new Int32Array(pages.length).fill(-1);
  // Most visits see one page, and can share that page's graph.
  const lonePages: (GraphRecord | undefined)[] = new Array(pages.length);

  function graphOf(tree: number): GraphRecord {
    const names: string[] = [];
    const vertices: string[] = [];
    const edges: Edge[] = [];
    for (let node = treeStart[tree]; node < treeStart[tree + 1]; node++) {
      const page = pageOf[node];
      if (lastTree[page] !== tree) {
        lastTree[page] = tree;
        vertexOf[page] = vertices.push(labels[page]) - 1;
        names.push(pages[page]);
      }
      if (parent[node] >= 0) edges.push([vertexOf[pageOf[parent[node]]], vertexOf[page], PLAIN_EDGE]);
    }
    return { type: "graph", vertices, edges, directed: true, names };
  }

  return Array.from({ length: forest.size }, (_, tree) => {
    if (treeStart[tree + 1] - treeStart[tree] > 1) return graphOf(tree);
    const page = pageOf[treeStart[tree]];
    lonePages[page] ??= graphOf(tree);
    return lonePages[page];
  });
}
