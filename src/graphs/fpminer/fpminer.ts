// FPMiner: Nguyễn Thị Tình and Nguyễn Thanh Tuấn, "Khai thác luật kết hợp dựa trên mẫu đồ thị con phổ biến",
// thesis, University of Science, Ho Chi Minh City, 2020.
// It grows minimum DFS codes in one graph, and its support is the minimum image.

import { CodeTree, NEW_VERTEX, type Trial } from "../code-tree.js";
import type { Found, Task } from "../task.js";
import { type Candidates, ImageCounter } from "./images.js";

export function fpminer(task: Task): Found[] {
  const { graph, budget, minSupport } = task;
  const tree = new CodeTree(task, "images");
  const { pattern } = tree;
  const counter = new ImageCounter(graph, budget);
  const seen = new Uint8Array(graph.vertexCount);
  const sources = new Int32Array(graph.vertexCount);
  const reached = new Int32Array(graph.vertexCount);

  /** Those of `offered` that have as many arcs of `type` as the pattern's vertex. Most steps fail here. */
  function able(offered: Int32Array, vertex: number, type: number): Int32Array {
    let needed = 0;
    for (let arc = pattern.firstArc[vertex]; arc >= 0; arc = pattern.nextArc[arc]) {
      const to = pattern.target[arc];
      if (
        graph.types.find(pattern.labels[vertex], pattern.kind[arc], pattern.labels[to], to === vertex) ===
        type
      )
        needed++;
    }
    let count = 0;
    for (let i = 0; i < offered.length && count + offered.length - i >= minSupport; i++)
      if (graph.hasArcs(offered[i], type, needed)) sources[count++] = offered[i];
    budget.spend(4 * offered.length);
    return sources.subarray(0, count);
  }

  /** The ends of the arcs of `type` that leave `starts`. */
  function neighbours(starts: Int32Array, type: number): Int32Array {
    const { arcStart, arcType, arcTarget } = graph;
    let count = 0;
    let work = 8 * starts.length;
    for (let i = 0; i < starts.length; i++) {
      const end = arcStart[starts[i] + 1];
      for (let arc = graph.firstArc(starts[i], type); arc < end && arcType[arc] === type; arc++, work += 4) {
        if (seen[arcTarget[arc]] === 0) reached[count++] = arcTarget[arc];
        seen[arcTarget[arc]] = 1;
      }
    }
    for (let i = 0; i < count; i++) seen[reached[i]] = 0;
    budget.spend(work);
    return reached.subarray(0, count);
  }

  // The counter copies what it keeps, so the two scratch arrays are free again after each step.
  const measure: Trial<Candidates>["measure"] = (inherited, { from, to, type }) => {
    const starts = able(inherited[from], from, type);
    if (starts.length < minSupport) return undefined;
    const candidates = inherited.with(from, starts);
    if (to === NEW_VERTEX) candidates.push(neighbours(starts, type));
    if (candidates[candidates.length - 1].length < minSupport) return undefined;
    return counter.count(pattern, tree.canonizer.orbits(), candidates, minSupport);
  };

  for (const label of tree.roots()) tree.growByTrial([graph.verticesLabelled(label)], { measure });
  return tree.found;
}
