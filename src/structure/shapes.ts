import type { ShapeRecord } from "../records/structure.js";
import type { Budget } from "../search/budget.js";
import { findClusters } from "./clusters.js";
import { coreLinks } from "./core.js";
import { findLists } from "./lists.js";
import { findLoops } from "./loops.js";
import { findMotifs, TypedGraph } from "./motifs.js";
import { findSequences } from "./sequences.js";
import type { Candidate, Site } from "./site.js";

/** The shapes of a site, the busiest first, and the graph in which its motifs were found. */
export function findShapes(site: Site, budget: Budget): { shapes: ShapeRecord[]; typed: TypedGraph } {
  const typed = new TypedGraph(site);
  const lists = distinct(site, findLists(site));
  const sequences = distinct(site, findSequences(site));
  const clusters = distinct(site, findClusters(site, coreLinks(site)));
  const motifs = distinct(site, findMotifs(site, typed, budget), clusters);
  // To come back to a list by a link, or to go round within a cluster, is what those shapes say already.
  const loops = distinct(site, findLoops(site), [...clusters, ...motifs]).filter(
    (loop) =>
      !lists.some((list) => loop.shape.edges.length === 2 && shareCovered(site, loop, list.links) > 1 / 3),
  );
  // The ways out and back from one page are one finding, and so is going on after the way back.
  const loopsOfPages = loops.filter(
    (loop) => loop === loops.find(({ shape }) => shape.vertices[0] === loop.shape.vertices[0]),
  );
  const onward = sequences.filter(
    ({ shape: { vertices } }) =>
      !loops.some(({ shape }) => shape.vertices.at(-1) === vertices[0] && shape.vertices[0] === vertices[1]),
  );
  const shapes = [...lists, ...onward, ...clusters, ...motifs, ...loopsOfPages].map(({ shape }) => shape);
  return { shapes: shapes.sort((a, b) => b.visits - a.visits), typed };
}

/** Takes the shapes that hold the most clicks first, and drops one whose clicks are mostly those of earlier ones. */
function distinct(site: Site, candidates: Candidate[], earlier: Candidate[] = []): Candidate[] {
  const covered = new Set(earlier.flatMap(({ links }) => [...links]));
  const weight = ({ shape }: Candidate): number => shape.visits * shape.edges.length;
  return candidates
    .filter(({ shape }) => shape.visits >= site.minVisits)
    .sort((a, b) => weight(b) - weight(a))
    .filter((candidate) => {
      if (shareCovered(site, candidate, covered) >= 0.5) return false;
      for (const link of candidate.links) covered.add(link);
      return true;
    });
}

function shareCovered({ pageToPage }: Site, { links }: Candidate, covered: Set<number>): number {
  let [part, whole] = [0, 0];
  for (const link of links) {
    const clicks = pageToPage.links.support.items[link];
    whole += clicks;
    if (covered.has(link)) part += clicks;
  }
  return part / whole;
}
