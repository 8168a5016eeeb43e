import { fpminer } from "../graphs/fpminer/fpminer.js";
import { Graph } from "../graphs/graph.js";
import { decode, encode } from "../graphs/labelled.js";
import { arcTypes } from "../graphs/match-plan.js";
import { Matcher } from "../graphs/matcher.js";
import { tryMining } from "../graphs/threshold.js";
import { type GraphRecord, type LabelledGraph, PLAIN_EDGE } from "../records/graph.js";
import { hasPendantVertex } from "../rules/graph/pendant.js";
import type { Budget } from "../search/budget.js";
import { LOG_ALPHA, poissonEvidence } from "../search/chance.js";
import { coreLinks, type Link, trafficThrough } from "./core.js";
import { shuffled } from "./shuffle.js";
import { type Candidate, rounded, type Site } from "./site.js";

const LEAST_PLACES = 4;
const SHUFFLES = 20;
/** A motif must have this many times the places that it has in a shuffled graph, and its links the clicks. */
const LEAST_LIFT = 2;
const MOST_TESTED = 40;
/** About a fifth of a second for each size of pattern, and as much for the tests. */
const WORK = 25_000_000;
const MOST_PATTERNS = 20_000;

/** The core of the site graph as FPMiner takes it: pages labelled with their types. */
export class TypedGraph {
  readonly record: GraphRecord;
  readonly graph: Graph;
  /** The page of each vertex. */
  readonly pages: number[];

  /**
   * A page without peers is in no pattern of two places, and is left out. So is a link that the popularity of its
   * ends explains: those make a dense mass, whose countless patterns would crowd out the real ones.
   */
  constructor(site: Site) {
    const { typeOf, typeSize, pageToPage, pageToType, typeToPage, typeToType } = site;
    const links = coreLinks(site, ([from, to]) => {
      const [source, target] = [typeOf[from], typeOf[to]];
      if (Math.min(typeSize[source], typeSize[target]) < LEAST_PLACES) return false;
      const expected =
        (pageToType.links.supportOf(from, target) * typeToPage.links.supportOf(source, to)) /
        typeToType.links.supportOf(source, target);
      return pageToPage.links.supportOf(from, to) >= LEAST_LIFT * expected;
    });
    this.pages = [...new Set(links.flat())];
    const vertexOf = new Map(this.pages.map((page, vertex) => [page, vertex]));
    this.record = {
      type: "graph",
      vertices: this.pages.map((page) => site.typeName(page)),
      edges: links.map(([from, to]) => [
        vertexOf.get(from) as number,
        vertexOf.get(to) as number,
        PLAIN_EDGE,
      ]),
      directed: true,
    };
    this.graph = new Graph([this.record], true);
  }
}

/** Finds the closed rings of links that FPMiner finds in more places than shuffled graphs have. */
export function findMotifs(site: Site, { record, graph, pages }: TypedGraph, budget: Budget): Candidate[] {
  const patterns = minePatterns(graph, budget);
  const shuffles: Graph[] = [];
  const candidates: Candidate[] = [];

  /** The mean of its places in the shuffled graphs, or undefined as soon as that is too high. */
  function expectedPlaces(pattern: LabelledGraph, places: number): number | undefined {
    let sum = 0;
    for (let seed = 0; seed < SHUFFLES; seed++) {
      shuffles[seed] ??= new Graph([shuffled(record, seed)], true);
      const found = placesOf(pattern, shuffles[seed], budget).length;
      if (found >= places) return undefined;
      sum += found;
    }
    // One more is counted, since none in a few shuffles does not show that there can be none.
    const cautious = (sum + 1) / SHUFFLES;
    const significant = poissonEvidence(places, cautious) > Math.log(patterns.length) - LOG_ALPHA;
    return significant && places >= LEAST_LIFT * cautious ? sum / SHUFFLES : undefined;
  }

  function test(pattern: LabelledGraph): void {
    const places = placesOf(pattern, graph, budget).map((place) => place.map((vertex) => pages[vertex]));
    const expected = expectedPlaces(pattern, places.length);
    if (expected === undefined) return;
    const { vertices } = pattern;
    const own = pattern.edges.map(([from, to]): Link => [from, to]);
    const { links, busiest, edges, visits, entered } = trafficThrough(site, own, places);
    candidates.push({
      links,
      shape: {
        type: "shape",
        kind: "motif",
        vertices,
        edges,
        example: busiest.map((page) => site.pages.names[page]),
        places: places.length,
        visits,
        entered,
        test: { of: "places", observed: places.length, expected: rounded(expected) },
      },
    });
  }

  budget.stage = "shuffling the site graph";
  budget.found = 0;
  budget.attempt(() => patterns.slice(0, MOST_TESTED).map(test), 2 * WORK);
  return candidates;
}

/** Those that hold the most links come first. A pattern without a ring is as common in any shuffle, and one of a single type has no roles to name. */
function minePatterns(graph: Graph, budget: Budget): LabelledGraph[] {
  if (graph.labels.every((label) => label === graph.labels[0])) return [];
  budget.stage = "mining the site graph";
  for (const maxSize of [4, 3]) {
    const task = { graph, budget, keep: "all", minSupport: LEAST_PLACES, maxSize } as const;
    const found = tryMining(budget, () => fpminer(task), WORK, MOST_PATTERNS);
    if (!found) continue;
    return found
      .map(({ code, support }) => ({ ...decode(code, graph), support }))
      .filter(
        ({ vertices, edges }) =>
          vertices.length > 2 && new Set(vertices).size > 1 && !hasPendantVertex(vertices.length, edges),
      )
      .sort((a, b) => b.support * b.edges.length - a.support * a.edges.length);
  }
  return [];
}

/** An occurrence for each image of the vertex that has the fewest, so their number is the minimum image. */
function placesOf(labelled: LabelledGraph, graph: Graph, budget: Budget): number[][] {
  const pattern = encode(labelled, graph);
  if (!pattern || arcTypes(pattern, graph).includes(-1)) return [];
  const matcher = new Matcher(graph, budget);
  let fewest: number[][] | undefined;
  for (let start = 0; start < pattern.vertexCount && fewest?.length !== 0; start++) {
    matcher.prepare(pattern, { start });
    const places: number[][] = [];
    for (const vertex of graph.verticesLabelled(pattern.labels[start])) {
      if (matcher.matchAt(vertex)) places.push([...matcher.image.subarray(0, pattern.vertexCount)]);
      if (places.length === fewest?.length) break;
    }
    if (!fewest || places.length < fewest.length) fewest = places;
  }
  return fewest ?? [];
}
