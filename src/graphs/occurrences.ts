import { Matcher } from "./matcher.js";
import { Pattern } from "./pattern.js";
import type { Found, Task } from "./task.js";

/** Gives each pattern its first occurrence and, with `images`, all the vertices behind each of its own. */
export function addOccurrences(found: Found[], task: Task, induced: boolean, images: boolean): void {
  const { graph, budget } = task;
  const matcher = new Matcher(graph, budget);
  const pattern = new Pattern(graph.directed);
  const namesOf = (vertices: Int32Array): string[] => Array.from(vertices, (vertex) => graph.nameOf(vertex));

  function candidatesFor(start: number): Int32Array {
    matcher.prepare(pattern, { start, induced });
    const candidates = graph.verticesLabelled(pattern.labels[start]);
    budget.spend(candidates.length);
    return candidates;
  }

  budget.stage = "finding occurrences";
  found.forEach((item, index) => {
    if (item.fields?.example) return;
    budget.done = index / found.length;
    pattern.load(item.code);
    if (!candidatesFor(0).some((vertex) => matcher.matchAt(vertex))) return;
    item.fields = { ...item.fields, example: namesOf(matcher.image.subarray(0, pattern.vertexCount)) };
    if (!images) return;
    const lists: string[][] = [];
    pattern.firstTwins().forEach((twin, start) => {
      lists.push(lists[twin] ?? namesOf(candidatesFor(start).filter((vertex) => matcher.matchAt(vertex))));
    });
    item.fields.images = lists;
  });
}
