import type { Tree } from "../records/tree.js";
import type { Budget } from "../search/budget.js";
import { searchUnordered } from "../trees/growth/unordered/search.js";
import { UP } from "../trees/search.js";
import { visitsWithAny } from "./click-model.js";
import type { Level } from "./levels.js";
import type { Locator } from "./locator.js";
import { chain } from "./shapes.js";
import { evidence } from "./surprise.js";

/** The patterns to grow journeys from, the most promising first. */
export interface Seeds {
  /** By the bits that they would save. */
  common: Tree[];
  /** By the evidence against independent clicks. */
  unexpected: Tree[];
}

export interface SeedSearch {
  locator: Locator;
  minSupport: number;
  /** The support that a journey needs if it is not surprising. */
  commonSupport: number;
  budget: Budget;
}

/** One try at mining may cost this much. Then the threshold is doubled. */
const WORK = { base: 3_000_000, perNode: 60 };
const MOST_MINED = 60_000;
const MOST_SEEDS = 600;
/** A seed need not be significant, since growing it adds evidence. This is about two standard deviations. */
const LEAST_EVIDENCE = 2;

interface Scored {
  labels: number[];
  forks: boolean;
  support: number;
  saving: number;
  evidence: number;
}

/** Mines all frequent patterns of two and three nodes. Three is the least in which one click can depend on another. */
export function findSeeds(level: Level, { locator, minSupport, commonSupport, budget }: SeedSearch): Seeds {
  const { forest } = level;
  const work = WORK.base + WORK.perNode * forest.label.length;
  let scored: Scored[] | undefined;
  for (let least = minSupport; !scored; least *= 2) {
    scored = budget.attempt(() => mineSmall(level, locator, least, budget), work);
  }
  function best(all: Scored[], score: "saving" | "evidence", least: number): Tree[] {
    return all
      .filter((seed) => seed[score] > least)
      .sort((a, b) => b[score] - a[score])
      .slice(0, MOST_SEEDS)
      .map(({ labels, forks }) => {
        const names = labels.map((label) => forest.labels[label]);
        return forks ? { labels: names, parents: [-1, 0, 0] } : chain(names);
      });
  }
  const common = scored.filter(({ support }) => support >= commonSupport);
  return { common: best(common, "saving", 0), unexpected: best(scored, "evidence", LEAST_EVIDENCE) };
}

function mineSmall(level: Level, locator: Locator, minSupport: number, budget: Budget): Scored[] | undefined {
  const { forest, model } = level;
  const scored: Scored[] = [];
  for (const { tokens, size, support } of searchUnordered(forest, {
    minSupport,
    keep: "all",
    maxSize: 3,
    budget,
  })) {
    if (size < 2 || size > 3) continue;
    const forks = size === 3 && tokens[2] === UP;
    const labels = size === 2 ? [tokens[0], tokens[1]] : [tokens[0], tokens[1], tokens[forks ? 3 : 2]];
    const [root, first, second] = labels;
    const bits = labels.reduce((sum, label) => sum + level.bits(label), -locator.codeLength(support));
    const chance = size === 2 ? 1 : model.chance(root, first) * model.chance(forks ? root : first, second);
    const expected = visitsWithAny(
      forks && first === second ? chance / 2 : chance,
      model.views[root],
      model.visits[root],
    );
    const seed = { labels, forks, support, saving: support * bits, evidence: evidence(support, expected) };
    if (scored.push(seed) > MOST_MINED) return undefined;
  }
  return scored;
}
