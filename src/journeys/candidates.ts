import type { Tree } from "../records/tree.js";
import { Grower, type Held } from "./grow.js";
import type { Level } from "./levels.js";
import { findSeeds, type SeedSearch } from "./seeds.js";
import { stepsOf } from "./shapes.js";
import type { SurpriseTest } from "./surprise.js";

/** How many seeds are grown for each journey that is wanted. */
const SEEDS_PER_JOURNEY = { common: 2, unexpected: 8 };
/** The search for surprises ends when this many seeds in a row lead to none. More visits give more seeds by chance. */
const FAILURES = { base: 8, perNode: 0.001 };
/** The work that growing may take for each journey that is wanted, in each of the two searches. */
const WORK = { base: 400_000, perNode: 4 };

export interface CandidateSearch extends SeedSearch {
  test: SurpriseTest;
  /** How many journeys are wanted. */
  wanted: number;
}

/** The patterns of one level that may be journeys. Each list is the outcome of one seed. */
export function findCandidates(level: Level, search: CandidateSearch): Held[][] {
  const { locator, test, minSupport, wanted, budget } = search;
  const commonSupport = Math.max(minSupport, search.commonSupport);
  const seeds = findSeeds(level, search);
  const grower = new Grower(level, locator, minSupport, budget);
  const mostFailures = FAILURES.base + FAILURES.perNode * level.forest.label.length;
  const found: Held[][] = [];

  function growAll(kind: keyof typeof seeds, grow: (seed: Tree) => Held[]): void {
    const until = budget.spent + wanted * (WORK.base + WORK.perNode * level.forest.label.length);
    const stepsFound: Set<string>[] = [];
    let left = wanted * SEEDS_PER_JOURNEY[kind];
    let failures = 0;
    for (const seed of seeds[kind]) {
      if (left === 0 || failures > mostFailures || budget.spent > until) break;
      // A part of a pattern that is already grown would mostly grow into it again.
      const steps = stepsOf(seed);
      if (stepsFound.some((known) => steps.every((step) => known.has(step)))) continue;
      left--;
      const grown = grow(seed);
      if (grown.length === 0) continue;
      if (kind === "unexpected") failures = grower.surprises(grown[0], test) ? 0 : failures + 1;
      found.push(grown);
      stepsFound.push(new Set(stepsOf(grown[kind === "common" ? grown.length >> 1 : 0].tree)));
    }
  }
  growAll("common", (seed) => grower.bySaving(seed, commonSupport));
  growAll("unexpected", (seed) => [grower.byEvidence(seed, test) ?? []].flat());
  return found;
}
