import type { Tree } from "../records/tree.js";
import type { Budget } from "../search/budget.js";
import { findCandidates } from "./candidates.js";
import { type Candidate, Cover } from "./cover.js";
import { distinctSurprises, type Tested } from "./distinct.js";
import { type Chosen, isFiller, isVague, stepsWorthTelling, weight } from "./filler.js";
import { Habits } from "./habits.js";
import { Level, relabelled } from "./levels.js";
import type { Locator } from "./locator.js";
import { stepsKey } from "./shapes.js";
import { SurpriseTest } from "./surprise.js";

export interface Choice {
  /** How many journeys are wanted. */
  wanted: number;
  /** How many there may be, to list every surprising one. */
  most: number;
  minSupport: number;
  /** The support that a journey needs if it is not surprising. */
  commonSupport: number;
  /** The type of each label. Without it, journeys are of pages alone. */
  types?: readonly string[];
  budget: Budget;
}

/** A single click of fewer visits, and of a smaller share of those that click at all, is an anecdote. */
const ANECDOTE = { visits: 5, share: 0.1 };
/** Surprising journeys leave this share of the places to the common ones. */
const COMMON_SHARE = 1 / 3;
/** With fewer journeys than this, single clicks are listed too, unless most visits take one of those few. */
const TOO_FEW = 3;
/** Visits that open this many pages of a type side by side are going through a list, whichever pages they pick. */
const LIST_LENGTH = 7;

/** The trees that together say the most about some visits, the most important first. */
export function chooseJourneys(locator: Locator, pages: Level, choice: Choice): Tree[] {
  const { wanted, most } = choice;
  const test = new SurpriseTest(pages.model, choice.minSupport);
  const candidates = candidatesOf(locator, pages, test, choice);
  const journeys = candidates.filter(({ tree }) => tree.labels.length > 2);
  const surprises = distinctSurprises(journeys, locator, test, new Habits(locator, pages.model), most);

  const cover = new Cover(locator);
  const chosen: Chosen[] = [];
  const placed = Math.ceil(wanted * (1 - COMMON_SHARE));
  for (const [rank, surprise] of surprises.entries()) {
    if (rank < placed) chosen.push([surprise, cover.weigh(surprise).saving]);
    cover.add(surprise);
  }
  function fill(from: (Candidate & Tested)[], room: number): void {
    if (chosen.length >= room) return;
    for (const next of cover.choose(from.filter(({ holders }) => holders.length >= choice.commonSupport))) {
      if (!isFiller(next, chosen, locator) && chosen.push(next) >= room) return;
    }
  }
  // What is surprising only as a slice of a listed journey would be that journey again.
  const plain = journeys.filter(
    ({ tree, holders, expected }) => !test.passes(holders.length, expected, tree.labels.length),
  );
  fill(
    plain.filter(({ tree }) => !isVague(tree) && stepsWorthTelling(tree) > 1),
    wanted,
  );
  if (
    chosen.length < TOO_FEW &&
    !holdMostVisits(
      chosen.map(([candidate]) => candidate),
      locator,
    )
  ) {
    fill(
      plain.filter(({ tree }) => isVague(tree)),
      chosen.length + 1,
    );
    const clicks = candidates.filter(({ tree }) => tree.labels.length === 2 && stepsWorthTelling(tree) > 0);
    const least = choice.commonSupport && Math.min(ANECDOTE.visits, ANECDOTE.share * locator.withClicks);
    fill(
      clicks.filter(({ holders }) => holders.length >= least),
      wanted,
    );
    if (chosen.length === 0) fill(clicks, TOO_FEW);
  }
  const first = chosen.sort((a, b) => weight(b) - weight(a)).map(([{ tree }]) => tree);
  return [...first, ...surprises.slice(placed).map(({ tree }) => tree)].slice(0, most);
}

/** Whether more than half of the visits with a click take one of the journeys. */
function holdMostVisits(journeys: Candidate[], { withClicks }: Locator): boolean {
  return 2 * new Set(journeys.flatMap(({ holders }) => [...holders])).size > withClicks;
}

function candidatesOf(
  locator: Locator,
  pages: Level,
  test: SurpriseTest,
  choice: Choice,
): (Candidate & Tested)[] {
  const { forest } = locator;
  const { types = forest.labels } = choice;
  const levels = [pages];
  if (types.some((type, label) => type !== forest.labels[label])) {
    levels.push(new Level(relabelled(forest, types), locator.end));
  }
  const typeOf = (page: string): string => types[forest.labelNumber(page)] ?? page;
  const setOf = locator.labelSet.bind(locator);

  const candidates = new Map<string, Candidate & Tested>();
  for (const level of levels) {
    for (const grown of findCandidates(level, { ...choice, locator, test })) {
      if (level === pages && grown.some(({ tree }) => listsOneType(tree, typeOf))) continue;
      for (const { tree, holders } of grown) {
        const key = `${holders.length} ${stepsKey(tree)}`;
        if (candidates.has(key)) continue;
        const rootVisits = locator.visitsWith(tree.labels[0]).length;
        const expected = pages.model.estimate(tree, setOf, rootVisits);
        const bits = tree.labels.map((label) => level.bits(level.forest.labelNumber(label)));
        candidates.set(key, { tree, holders, expected, bits });
      }
    }
  }
  return [...candidates.values()];
}

function listsOneType({ labels, parents }: Tree, typeOf: (page: string) => string): boolean {
  const counts = new Map<string, number>();
  return labels.some((page, node) => {
    const type = typeOf(page);
    const key = `${parents[node]} ${type}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return type !== page && counts.get(key) === LIST_LENGTH;
  });
}
