import { Parts } from "./parts.js";
import { edgeCountOf, keyOf } from "./pattern.js";
import type { Found, Task } from "./task.js";

/**
 * Picks the closed or the maximal patterns from all the frequent ones. Support never rises as a pattern
 * grows, so it is enough to compare each with its parts: itself less an edge, or if `induced` a vertex.
 */
export function condense(found: Found[], { graph, budget, keep }: Task, induced: boolean): Found[] {
  const parts = new Parts(graph.directed, budget);
  const left = new Map(found.map((pattern) => [keyOf(pattern.code), pattern]));
  budget.stage = `keeping the ${keep} patterns`;
  found.forEach(({ code, support }, index) => {
    budget.done = index / found.length;
    for (let i = 0; i < (induced ? code[0] : edgeCountOf(code)); i++) {
      const part = induced ? parts.withoutVertex(code, i) : parts.withoutEdge(code, i);
      const key = part && keyOf(part.code);
      if (key && (keep === "maximal" || left.get(key)?.support === support)) left.delete(key);
    }
  });
  return [...left.values()];
}
