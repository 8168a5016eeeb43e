// Exact mining of trees that lie in many parts, by dividing the patterns and not the trees among the tasks, as
// H. Li and others do for itemsets in "PFP: parallel FP-growth for query recommendation" (2008). Every task uses
// the global threshold and sees every occurrence of its patterns, so no local threshold or local closure can mislead.

import { ClicktreesError } from "../../io/errors.js";
import { keepsAlone } from "../growth/unordered/start.js";
import { MINE_OPTIONS, type MineOptions } from "../mine-options.js";
import type { Mining } from "../mining.js";
import { Plan } from "../plan.js";
import type { Found, Query } from "../search.js";
import { descend, tryThreshold } from "../top.js";
import type { Counts } from "./counts.js";
import type { GroupPatterns, Round } from "./round.js";

export interface Spread {
  /** The sum of `countPart` over all parts. */
  counts: Counts;
  /** The most groups to make. */
  groups: number;
  /** Runs a round's tasks, and gives the result of `mineGroup` for each of its groups. */
  runRound: (round: Round) => Promise<GroupPatterns[]>;
}

/** Refuses the options that `mineSpread` cannot honour. */
export function checkSpreadOptions(options: MineOptions): void {
  MINE_OPTIONS.check(options);
  if (!options.ordered && !options.embedded) return;
  throw new ClicktreesError("usage", "ordered and embedded patterns cannot be mined on a cluster", {
    fix: "Leave that option out, or run on one machine.",
  });
}

/** Gives what `mine` gives for all the parts together, in the same order. */
export async function mineSpread(spread: Spread, options: MineOptions = {}): Promise<Mining> {
  checkSpreadOptions(options);
  const { counts } = spread;
  const plan = new Plan(options, counts);

  async function patternsAt(minSupport: number, trial: boolean): Promise<Found[] | undefined> {
    const { round, numbers } = planRound(spread, plan, options, minSupport, trial);
    const results = round.groups.length > 0 ? await spread.runRound(round) : [];
    if (results.includes(null)) return undefined;
    const larger = (results as number[][][]).flat().map(([support, size, ...tokens]): Found => {
      return { tokens: tokens.map((token) => numbers[token] ?? token), length: tokens.length, size, support };
    });
    const single = oneNodePatterns(counts, minSupport, trial ? "closed" : plan.keep);
    return [...single, ...larger].sort((a, b) => a.tokens[0] - b.tokens[0]);
  }

  if (!plan.choosesThreshold) {
    const patterns = (await patternsAt(plan.minSupport, false)) ?? [];
    return plan.result(() => patterns);
  }
  let tried: Found[] | undefined;
  const request = plan.topRequest(() => tried ?? []);
  const thresholds = descend(Int32Array.from(counts.labelSupports), counts.trees, request);
  let next = thresholds.next();
  while (!next.done) {
    tried = await patternsAt(next.value, true);
    next = thresholds.next(tried && tryThreshold(next.value, request));
  }
  const maximal = plan.keep === "maximal" ? await patternsAt(next.value.minSupport, false) : undefined;
  return plan.result(() => maximal ?? [], next.value);
}

/** `numbers` gives, for each label of the round, its place among all labels. */
function planRound(
  { counts, groups: mostGroups }: Spread,
  plan: Plan,
  options: MineOptions,
  minSupport: number,
  trial: boolean,
): { round: Round; numbers: number[] } {
  const frequent = counts.edges.filter(([, , support]) => support >= minSupport);
  const numbers = [...new Set(frequent.flatMap((edge) => edge.slice(0, 2)))].sort((a, b) => a - b);
  const place = new Map(numbers.map((label, at) => [label, at]));
  const placeOf = (label: number): number => place.get(label) as number;

  const loads = new Map<number, number>();
  for (const [from, , support] of frequent) {
    if (plan.constraints.query.roots?.has(from) !== false) loads.set(from, (loads.get(from) ?? 0) + support);
  }
  const groups = Array.from({ length: Math.min(mostGroups, loads.size) }, () => ({
    load: 0,
    labels: [] as number[],
  }));
  for (const [label, load] of [...loads].sort((a, b) => b[1] - a[1])) {
    const lightest = groups.reduce((least, group) => (group.load < least.load ? group : least));
    lightest.load += load;
    lightest.labels.push(placeOf(label));
  }

  const { onProgress: _progress, onWarning: _warning, ...plain } = options;
  const round: Round = {
    options: plain,
    extent: {
      trees: counts.trees,
      nodes: counts.nodes,
      labels: numbers.map((label) => counts.labels[label]),
    },
    minSupport,
    trial,
    edges: frequent.map(([from, to]) => [placeOf(from), placeOf(to)]),
    groups: groups.map(({ labels }) => labels),
  };
  return { round, numbers };
}

function oneNodePatterns({ labelSupports, edges }: Counts, minSupport: number, keep: Query["keep"]): Found[] {
  const strongestEdge = labelSupports.map(() => 0);
  for (const [from, to, support] of edges) {
    for (const label of [from, to]) strongestEdge[label] = Math.max(strongestEdge[label], support);
  }
  return labelSupports.flatMap((support, label) =>
    keepsAlone({ keep, minSupport }, support, strongestEdge[label])
      ? [{ tokens: [label], length: 1, size: 1, support }]
      : [],
  );
}
