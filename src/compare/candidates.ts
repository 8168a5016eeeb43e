import { createHash } from "node:crypto";
import { formatCount } from "../io/numbers.js";
import { parseTree } from "../records/tree.js";
import type { Limits } from "../search/budget.js";
import { type Support, supportCount } from "../search/support.js";
import { chooseSearch } from "../trees/algorithms.js";
import { EdgeSupports } from "../trees/edge-supports.js";
import type { Forest } from "../trees/forest.js";
import { TreeIndex } from "../trees/match/tree-index.js";
import { mine } from "../trees/mine.js";
import { Plan } from "../trees/plan.js";
import { formatFound } from "../trees/search.js";
import { topPatterns } from "../trees/top.js";

export const DEFAULT_CANDIDATES = 2000;

export interface CandidateOptions extends Limits {
  /** Test every closed pattern that this many visits hold, in both groups together. */
  minSupport?: Support;
  /** Test this many of the most frequent closed patterns. Without `minSupport`, it is 2,000. */
  top?: number;
  /** Test only patterns of at most this many nodes. */
  maxSize?: number;
  onWarning?: (message: string) => void;
}

export interface Candidate {
  tree: string;
  size: number;
  /** The trees that hold it, in rising order. */
  holders: Int32Array;
}

/**
 * The patterns to test: the most frequent closed ones, and every page and step, so that a change on a quiet page
 * is seen too. The choice never looks at which group a visit is in, which is what keeps the correction valid.
 */
export async function findCandidates(
  forest: Forest,
  leastUseful: number,
  options: CandidateOptions,
): Promise<Candidate[]> {
  const { maxSize, top, maxPatterns, timeLimit, onProgress } = options;
  const minSupport = Math.max(leastUseful, supportCount(options.minSupport ?? 1, forest.size));
  const asked = { minSupport, top, closed: true, maxSize, maxPatterns, timeLimit, onProgress };
  const trees =
    top === undefined && options.minSupport === undefined
      ? await affordablePatterns(forest, minSupport, options)
      : Array.from(await mine(forest, asked), ({ tree }) => tree);

  const { labels } = forest;
  const { labelSupport, from, to, support } = new EdgeSupports(forest, minSupport);
  for (let edge = 0; edge < support.length && maxSize !== 1; edge++) {
    if (support[edge] >= minSupport) trees.push(`${labels[from[edge]]} ${labels[to[edge]]} -1`);
  }
  for (const [label, name] of labels.entries()) if (labelSupport[label] >= minSupport) trees.push(name);

  const index = new TreeIndex(forest);
  // Patterns that the very same visits hold are one test, and the largest speaks for them.
  const byHolders = new Map<string, Candidate>();
  for (const tree of new Set(trees)) {
    const pattern = parseTree(tree);
    const candidate = { tree, size: pattern.labels.length, holders: index.holders(pattern) };
    const key = createHash("sha256").update(candidate.holders).digest("base64");
    const rival = byHolders.get(key);
    if (!rival || bySizeThenSpelling(candidate, rival) < 0) byHolders.set(key, candidate);
  }
  return [...byHolders.values()].sort(bySizeThenSpelling);
}

/** The default must finish on any log, so it settles for fewer patterns where crawlers make the search explode. */
async function affordablePatterns(
  forest: Forest,
  floor: number,
  options: CandidateOptions,
): Promise<string[]> {
  const { maxSize, timeLimit, maxPatterns, onProgress } = options;
  const { size: trees, label, labels } = forest;
  const plan = new Plan(
    { maxSize, timeLimit, maxPatterns, onProgress },
    { trees, nodes: label.length, labels },
  );
  const search = await chooseSearch({});
  const request = plan.topRequest((query) => search(forest, query), DEFAULT_CANDIDATES);
  const { patterns, minSupport, stoppedShort } = topPatterns(forest, { ...request, floor });
  if (stoppedShort) {
    options.onWarning?.(
      `Below a support of ${formatCount(minSupport)} the search gets very long, so there only pages and steps ` +
        `were tested. --top ${DEFAULT_CANDIDATES} goes on regardless.`,
    );
  }
  return patterns.map((found) => formatFound(found, forest.labels));
}

function bySizeThenSpelling(a: Candidate, b: Candidate): number {
  return b.size - a.size || (a.tree < b.tree ? -1 : 1);
}
