import { NO_LINK, TOLERANCE } from "./costs.js";
import type { LinkedGraph } from "./linked-graph.js";
import { EXTRA, MISSING, type Occurrence } from "./occurrence-search.js";

/**
 * Whether the paper's search can arrive at an occurrence. It starts from the image of `root` and adds the pattern's
 * vertices one by one, in one piece all the way. An inexact occurrence that has reached Δ grows no further.
 * The paper tries one order, which depends on how the vertices are numbered; here any order will do.
 */
export function paperCanGrow(
  occurrence: Occurrence,
  pattern: LinkedGraph,
  graph: LinkedGraph,
  root: number,
  maxDistance: number,
): boolean {
  const { images, members, roles, distance } = occurrence;
  if (distance < TOLERANCE || pattern.size === 1) return true;

  function growsWithout(last: number): boolean {
    const grown = new Set([root]);
    const reached = new Set([images[root]]);
    const touches = (vertex: number): boolean =>
      members.some((member) => reached.has(member) && graph.link(vertex, member) !== NO_LINK);
    for (let before = 0; before < grown.size + reached.size; ) {
      before = grown.size + reached.size;
      for (const [at, member] of members.entries())
        if (roles[at] === EXTRA && touches(member)) reached.add(member);
      for (const from of grown) {
        for (const vertex of pattern.neighbours[from]) {
          if (vertex === last || grown.has(vertex)) continue;
          if (images[vertex] === MISSING) grown.add(vertex);
          else if (touches(images[vertex])) {
            grown.add(vertex);
            reached.add(images[vertex]);
          }
        }
      }
    }
    return grown.size === pattern.size - (last < 0 ? 0 : 1);
  }

  function differs(vertex: number): boolean {
    const image = images[vertex];
    if (image === MISSING) return true;
    if (graph.labels[image] !== pattern.labels[vertex] || graph.loops[image] !== pattern.loops[vertex])
      return true;
    if (pattern.neighbours[vertex].some((other) => images[other] === MISSING)) return true;
    return members.some(
      (member, at) =>
        graph.link(image, member) !== (roles[at] === EXTRA ? NO_LINK : pattern.link(vertex, roles[at])),
    );
  }

  if (distance < maxDistance - TOLERANCE) return growsWithout(-1);
  return images.some((_, last) => last !== root && differs(last) && growsWithout(last));
}
