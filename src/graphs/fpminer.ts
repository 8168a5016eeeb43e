// FPMiner: Nguyễn Thị Tình and Nguyễn Thanh Tuấn, "Khai thác luật kết hợp dựa trên mẫu đồ thị con phổ biến",
// thesis, University of Science, Ho Chi Minh City, 2020.
// It grows minimum DFS codes in one graph, and its support is the minimum image.

import { CodeTree, NEW_VERTEX, type Trial } from "./code-tree.js";
import { type Candidates, ImageCounter } from "./images.js";
import type { Found, Task } from "./task.js";

export function fpminer(task: Task): Found[] {
  const { graph, budget, minSupport } = task;
  const tree = new CodeTree(task, "images");
  const counter = new ImageCounter(graph, budget);
  const seen = new Uint8Array(graph.vertexCount);
  const reached = new Int32Array(graph.vertexCount);

  /** The ends of the arcs of `type` that leave `sources`. The next call overwrites them. */
  function neighbours(sources: Int32Array, type: number): Int32Array {
    const { arcStart, arcType, arcTarget } = graph;
    let count = 0;
    for (let i = 0; i < sources.length; i++) {
      const end = arcStart[sources[i] + 1];
      for (let arc = graph.firstArc(sources[i], type); arc < end && arcType[arc] === type; arc++) {
        if (seen[arcTarget[arc]] === 0) reached[count++] = arcTarget[arc];
        seen[arcTarget[arc]] = 1;
      }
    }
    for (let i = 0; i < count; i++) seen[reached[i]] = 0;
    budget.spend(8 * (sources.length + count));
    return reached.subarray(0, count);
  }

  const measure: Trial<Candidates>["measure"] = (inherited, { from, to, type }) => {
    const candidates = to === NEW_VERTEX ? [...inherited, neighbours(inherited[from], type)] : inherited;
    if (candidates[candidates.length - 1].length < minSupport) return undefined;
    return counter.count(tree.pattern, tree.canonizer.orbits(), candidates, minSupport);
  };

  for (const label of tree.roots()) tree.growByTrial([graph.verticesLabelled(label)], { measure });
  return tree.found;
}
