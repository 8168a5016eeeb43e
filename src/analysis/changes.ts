import { causeAmong, type PeriodCounts } from "../compare/cause.js";
import { diff } from "../compare/diff.js";
import type { VisitFacts } from "../compare/visit-facts.js";
import { formatCount } from "../io/numbers.js";
import type { Timezone } from "../logs/calendar.js";
import type { DifferenceRecord } from "../records/difference.js";
import { parseTree } from "../records/tree.js";
import { structureChanges } from "../structure/structure.js";
import type { Forest } from "../trees/forest.js";
import { TreeIndex } from "../trees/match/tree-index.js";
import type { Analysis, Changes } from "./analysis.js";
import { evenSample } from "./even-sample.js";
import type { Given } from "./given.js";
import type { AnalyseOptions } from "./options.js";
import {
  alignPeriods,
  GAP_VISITS,
  type Period,
  type Split,
  splitAtShift,
  splitByTime,
  wallTimes,
} from "./periods.js";
import type { Stages } from "./stages.js";

type Found = Pick<Analysis, "compared" | "differences" | "changes">;

/** One of the two periods, with the visits that are compared. */
interface Side extends Period {
  facts: VisitFacts;
  /** Its trees are those of `sample`, in order. */
  forest: Forest;
  sample: number[];
}

/** Enough to show a change of a tenth in a journey that one visit in twenty takes. */
const MOST_COMPARED = 50_000;
const MOST_EXPLAINED = 12;
/** The visits a day have changed if they are this many deviations and this factor away from the earlier days'. */
const TRAFFIC = { deviations: 3, factor: 1.25, leastDays: 2 };

/**
 * Compares the visits with the `earlier` ones, or else their last days with those before. Where those show nothing,
 * a long log is compared across a lasting shift in its visits.
 */
export async function findChanges(
  given: Given,
  earlier: Given | undefined,
  options: AnalyseOptions,
  zone: Timezone | undefined,
  stages: Stages,
): Promise<Found> {
  const differences = given.ofType<DifferenceRecord>("difference");
  if (differences.length > 0) return { compared: groupsOf(differences[0]), differences };

  const times = timesOf(given, zone);
  const { unfinished = false, names: [earlierName, name] = ["the earlier period", "this period"] } = options;
  if (earlier) {
    const aligned = alignPeriods(timesOf(earlier, zone), times, unfinished);
    const names: Split["names"] = [
      aligned?.sameHours ? `the same hours of ${earlierName}` : earlierName,
      name,
    ];
    return compare(earlier, given, aligned && { ...aligned, names }, options, stages);
  }
  const recent = await compare(given, given, splitByTime(times, unfinished), options, stages);
  if (recent.differences.length > 0 || recent.changes?.traffic) return recent;
  const shift = await compare(given, given, splitAtShift(times, unfinished), options, stages);
  return shift.changes?.traffic ? shift : recent;
}

async function compare(
  before: Given,
  given: Given,
  split: (Omit<Split, "days"> & Partial<Split>) | undefined,
  options: AnalyseOptions,
  stages: Stages,
): Promise<Found> {
  if (!split || split.periods.some(({ trees }) => trees.length === 0)) return { differences: [] };
  const [earlier, present] = [before, given].map((from, at) => sideOf(from, split.periods[at]));
  if ([earlier, present].some(({ trees, sample }) => sample.length < trees.length)) {
    const limit = formatCount(MOST_COMPARED);
    stages.note("diff", `The comparison counts at most ${limit} visits of each period, evenly spread.`);
  }
  const comparison = await stages.run("diff", { names: split.names }, (own) =>
    diff(earlier.forest, present.forest, own),
  );
  if (!comparison) return { differences: [] };
  const found = [...comparison];
  const structure = await stages.run("diff", {}, (own) =>
    structureChanges(earlier.forest, present.forest, own),
  );
  const { visits = given.forest.size, earlierVisits = before === given ? visits : before.forest.size } =
    options.whole ?? {};
  const traffic = trafficChange(
    [earlier, present],
    [earlierVisits / before.forest.size, visits / given.forest.size],
  );
  return {
    compared: groupsOf(comparison),
    differences: found,
    changes: {
      ...(split.days && { days: split.days }),
      ...(traffic && { traffic }),
      causes: causesOf(largestChanges(found).slice(0, MOST_EXPLAINED), [earlier, present]),
      structure: structure ?? [],
    },
  };
}

/** The differences that say something new, the largest first. */
export function largestChanges(differences: DifferenceRecord[]): DifferenceRecord[] {
  const size = ({ supportA, totalA, supportB, totalB }: DifferenceRecord): number =>
    Math.abs(supportB / totalB - supportA / totalA);
  return differences.filter(({ redundant }) => !redundant).sort((a, b) => size(b) - size(a));
}

function groupsOf({ groupA, totalA, groupB, totalB }: NonNullable<Found["compared"]>): Found["compared"] {
  return { groupA, totalA, groupB, totalB };
}

function timesOf({ tally, forest }: Given, zone?: Timezone): Float64Array {
  return wallTimes(
    Array.from({ length: forest.size }, (_, tree) => tally.starts[tree]),
    zone,
  );
}

function sideOf({ forest, tally }: Given, period: Period): Side {
  const sample = evenSample(period.trees, MOST_COMPARED);
  const kept = new Uint8Array(forest.size);
  for (const tree of sample) kept[tree] = 1;
  const own = sample.length === forest.size ? forest : forest.filter((tree) => kept[tree] === 1);
  return { ...period, facts: tally.facts, forest: own, sample };
}

/** For each segment of each side, how many of the `visits` are in it, and how many of the `holders`. */
function countsBy(sides: Side[], visits: number[][], holders: number[][] = [[], []]): PeriodCounts[] {
  return sides.flatMap(({ facts }, side) => {
    const counts = facts.segments.map(
      (segment): PeriodCounts => ({ segment, visits: [0, 0], holders: [0, 0] }),
    );
    for (const visit of visits[side]) counts[facts.segmentNumber(visit)].visits[side]++;
    for (const visit of holders[side]) counts[facts.segmentNumber(visit)].holders[side]++;
    return counts;
  });
}

function causesOf(differences: DifferenceRecord[], sides: Side[]): Changes["causes"] {
  if (differences.length === 0) return [];
  const indexes = sides.map(({ forest }) => new TreeIndex(forest));
  const samples = sides.map(({ sample }) => sample);
  return differences.flatMap(({ tree }) => {
    const holders = indexes.map((index, side) =>
      Array.from(index.holders(parseTree(tree)), (at) => samples[side][at]),
    );
    const cause = causeAmong(countsBy(sides, samples, holders));
    return cause ? { ...cause, tree } : [];
  });
}

/** Days differ far more than chance alone would make them, so the earlier days' own spread is the yardstick. */
function trafficChange(sides: Side[], scales: number[]): Changes["traffic"] {
  const [earlier, present] = sides.map(({ daily = [], trees }, side) =>
    daily
      .filter((visits) => visits > 0 || trees.length < GAP_VISITS * daily.length)
      .map((visits) => visits * scales[side]),
  );
  if (earlier.length < TRAFFIC.leastDays || present.length === 0) return undefined;
  const mean = (values: number[]): number => values.reduce((a, b) => a + b) / values.length;
  const [before, after] = [mean(earlier), mean(present)];
  const spread =
    (mean(earlier.map((visits) => (visits - before) ** 2)) * earlier.length) / (earlier.length - 1);
  const deviation = Math.sqrt(Math.max(spread, before, after) * (1 / earlier.length + 1 / present.length));
  const factor = Math.max(after / before, before / after);
  if (Math.abs(after - before) < TRAFFIC.deviations * deviation || factor < TRAFFIC.factor) return undefined;
  const days: [number, number] = [earlier.length / scales[0], present.length / scales[1]];
  const cause = causeAmong(
    countsBy(
      sides,
      sides.map(({ trees }) => trees),
    ),
    days,
  );
  const perDay = cause && { ...cause, before: cause.before / days[0], after: cause.after / days[1] };
  return { before, after, ...(perDay && { cause: perDay }) };
}
