import { Tally } from "../compare/tally.js";
import type { ShapeRecord } from "../records/structure.js";
import type { Clicks, Level } from "./clicks.js";
import { type Candidate, type Site, weakestTest } from "./site.js";

/**
 * Measures a way down the trees through some labels of one level. A loop names its first label again at the end,
 * and must end on the very page at which it began. Gives nothing unless every link beats the shuffle.
 */
export function measurePath(
  site: Site,
  [level, clicks]: [Level, Clicks],
  kind: "sequence" | "loop",
  path: number[],
): Candidate[] {
  const test = weakestTest(path.slice(1).map((to, step) => clicks.test(path[step], to)));
  if (!test) return [];
  const { label: page, parent } = site.forest;
  const last = path.length - 1;
  const reach = new Array<number>(last).fill(0);
  const lastRoot = new Array<number>(last).fill(-1);
  const placeCounts = new Tally();
  const links = new Set<number>();
  const stepsTo = new Map<number, number[]>();
  path.forEach((label, step) => {
    if (step > 0) stepsTo.set(label, [...(stepsTo.get(label) ?? []), step]);
  });
  const isOnPath = new Uint8Array(level.names.length);
  for (const label of stepsTo.keys()) isOnPath[label] = 1;

  /** The nodes from the path's start down to `node`, if that is where `steps` of the path lead. */
  function nodesTo(node: number, steps: number): number[] | undefined {
    const nodes: number[] = [];
    for (let at = node, step = steps; step >= 0; at = parent[at], step--) {
      if (at < 0 || level.label[at] !== path[step]) return undefined;
      nodes.push(at);
    }
    return nodes.reverse();
  }

  for (let node = 0, root = 0; node < parent.length; node++) {
    if (parent[node] < 0) root = node;
    if (!isOnPath[level.label[node]]) continue;
    for (const steps of stepsTo.get(level.label[node]) as number[]) {
      const nodes = nodesTo(node, steps);
      if (!nodes || (kind === "loop" && steps === last && page[nodes[0]] !== page[node])) continue;
      if (lastRoot[steps - 1] !== root) reach[steps - 1]++;
      lastRoot[steps - 1] = root;
      if (steps < last) continue;
      placeCounts.add(nodes.map((at) => page[at]).join(" "));
      for (const at of nodes.slice(1)) links.add(site.linkTo(at));
    }
  }

  const size = kind === "loop" ? last : path.length;
  const places = Array.from(placeCounts.keys(), (place) => place.split(" ").map(Number));
  const example = placeCounts.ranked()[0][0].split(" ", size).map(Number);
  const shape: ShapeRecord = {
    type: "shape",
    kind,
    vertices: example.map((own, vertex) =>
      places.every((place) => place[vertex] === own) ? site.pages.names[own] : level.names[path[vertex]],
    ),
    edges: reach.map((visits, step) => [step, (step + 1) % size, visits]),
    example: example.map((own) => site.pages.names[own]),
    places: places.length,
    visits: reach[last - 1],
    entered: reach[0],
    test,
  };
  return [{ shape, links }];
}
