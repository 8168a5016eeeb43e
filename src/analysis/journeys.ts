import type { PatternRecord } from "../records/pattern.js";
import { formatTree, parseTree, type Tree, UP as UP_TOKEN } from "../records/tree.js";
import type { Forest } from "../trees/forest.js";
import { TreeIndex } from "../trees/match/tree-index.js";
import { type Found, UP } from "../trees/search.js";
import { mostTelling } from "../trees/telling.js";
import type { Journey } from "./analysis.js";

const JOURNEYS = 9;
const CONSIDERED = 60;
/** A journey must be new in this share of its steps, or it is an earlier one over again. */
const LEAST_NEWS = 0.5;
/** Larger patterns mostly come from crawlers, and would crowd out the rest with their many steps. */
const MOST_NODES = 10;

export function findJourneys(patterns: PatternRecord[], visits: Forest): Journey[] {
  const seen = new Set<string>();
  const journeys: Journey[] = [];
  let index: TreeIndex | undefined;
  const readable = patterns.filter(({ size }) => size > 1 && size <= MOST_NODES);
  for (const pattern of tellingPatterns(readable.length > 0 ? readable : patterns)) {
    const tree = parseTree(pattern.tree);
    const steps = tree.labels.slice(1).map((page, edge) => `${tree.labels[tree.parents[edge + 1]]} ${page}`);
    if (steps.filter((step) => !seen.has(step)).length < LEAST_NEWS * steps.length) continue;
    for (const step of steps) seen.add(step);
    const journey: Journey = { pattern };
    // Patterns that were given may have been mined from other visits.
    if (pattern.total === visits.size && pattern.size <= MOST_NODES) {
      index ??= new TreeIndex(visits, { embedded: pattern.embedded });
      journey.reach = [];
      for (const node of tree.labels.keys()) journey.reach.push(index.holders(pathTo(node, tree)).length);
    }
    if (journeys.push(journey) === JOURNEYS) break;
  }
  return journeys;
}

function pathTo(end: number, { labels, parents }: Tree): Tree {
  const path: string[] = [];
  for (let node = end; node >= 0; node = parents[node]) path.unshift(labels[node]);
  return { labels: path, parents: path.map((_, node) => node - 1) };
}

function tellingPatterns(patterns: PatternRecord[]): PatternRecord[] {
  const labels: string[] = [];
  const numbers = new Map([[UP_TOKEN, UP]]);
  function numberOf(token: string): number {
    if (!numbers.has(token)) numbers.set(token, labels.push(token) - 1);
    return numbers.get(token) as number;
  }
  function* numbered(): Generator<Found> {
    for (const { tree, support } of patterns) {
      const tokens = tree.split(" ").map(numberOf);
      if (tokens.length > 1) yield { tokens, length: tokens.length, size: (tokens.length + 1) >> 1, support };
    }
  }
  const chosen = mostTelling(numbered(), labels, CONSIDERED).shown;
  const records = new Map<string, PatternRecord | undefined>(
    chosen.map(({ tree, support }) => [`${support} ${formatTree(tree)}`, undefined]),
  );
  for (const pattern of patterns) {
    const key = `${pattern.support} ${pattern.tree}`;
    if (records.has(key)) records.set(key, pattern);
  }
  return [...records.values()].filter((pattern) => pattern !== undefined);
}
