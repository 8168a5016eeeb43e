import { limitOptions } from "../options/common.js";
import { OptionTable } from "../options/table.js";
import { count, flag, significance, support, whole } from "../options/values.js";
import type { DifferenceRecord } from "../records/difference.js";
import { printsAsRecords } from "../records/printing.js";
import { Budget } from "../search/budget.js";
import { type Fraction, parseFraction } from "../search/support.js";
import { type Candidate, type CandidateOptions, DEFAULT_CANDIDATES, findCandidates } from "./candidates.js";
import { causeFinder } from "./cause.js";
import { distinctFindings, significant } from "./findings.js";
import { gatewayLast } from "./goal.js";
import type { Groups } from "./groups.js";
import { Strata } from "./strata.js";

export const DEFAULT_ALPHA = 0.05;

/** For `diff`, `diffByField` and `diffByGoal`. */
export interface DiffOptions extends CandidateOptions {
  /** The chance of reporting anything between groups that differ only by chance. Default: 0.05. */
  alpha?: number | string;
  /** Also give the significant patterns that add nothing to stronger ones, marked `redundant`. */
  all?: boolean;
}

/** The differences between two groups of visits, the surest first. */
export interface Comparison extends Iterable<DifferenceRecord> {
  readonly groupA: string;
  readonly groupB: string;
  readonly totalA: number;
  readonly totalB: number;
  /** Visits in neither group: those with another value of the field, or that start at the goal. */
  readonly leftOut: number;
  /** The number of patterns tested. */
  readonly tested: number;
  /** How many of them differ, the redundant ones included. */
  readonly significant: number;
}

export const DIFF_OPTIONS = new OptionTable<DiffOptions>(
  {
    "Testing:": {
      alpha: {
        value: significance,
        help: `the accepted chance of any false finding; default: ${DEFAULT_ALPHA}`,
      },
      all: { value: flag, help: "keep the findings that add nothing to stronger ones" },
      top: {
        value: count,
        help: `test this many frequent patterns, beside all pages and steps; default: ${DEFAULT_CANDIDATES}`,
      },
      minSupport: { value: support, help: "test all closed patterns this frequent in both sets together" },
      maxSize: { value: whole("nodes"), help: "test no larger patterns" },
    },
    "Limits:": limitOptions(),
  },
  { libraryOnly: ["names"] },
);

function alphaOf({ alpha = DEFAULT_ALPHA }: DiffOptions): number {
  const { numerator, denominator } = parseFraction(alpha) as Fraction;
  return Math.max(Number(numerator) / Number(denominator), Number.MIN_VALUE);
}

export async function compareGroups(groups: Groups, options: DiffOptions): Promise<Comparison> {
  const { forest, inB, names, goal, leftOut } = groups;
  const alpha = alphaOf(DIFF_OPTIONS.check(options));
  const totalB = inB.reduce((sum, one) => sum + one, 0);
  const totalA = forest.size - totalB;
  const smaller = Math.min(totalA, totalB);
  // Fewer holders than this prove nothing, even if all are in the smaller group.
  const leastUseful = Math.max(2, Math.floor(Math.log(alpha / 2) / Math.log(smaller / forest.size)) - 1);
  const candidates = smaller === 0 ? [] : await findCandidates(forest, leastUseful, options);

  // A longer visit holds more of everything, and has had more chances at the goal: compare equal lengths only.
  const strata = new Strata(
    inB,
    goal === undefined ? undefined : (tree) => forest.treeStart[tree + 1] - forest.treeStart[tree],
  );
  const budget = new Budget(options, "Lower --top or raise --min-support");
  budget.stage = "testing";
  const { findings: passed, tested } = significant(candidates, strata, alpha, budget);
  const supportInB = ({ holders }: Candidate): number => holders.reduce((sum, tree) => sum + inB[tree], 0);
  // A pattern can lose at equal length just by taking up pages, so the plain shares must point the same way.
  const findings = passed.filter(
    (finding) =>
      (supportInB(finding) / finding.holders.length - totalB / forest.size) * finding.logOddsRatio > 0,
  );

  budget.stage = "folding repeats";
  const { order, gateway } =
    goal === undefined
      ? { order: findings }
      : gatewayLast(findings, (finding) => supportInB(finding) / totalB);
  const distinct = distinctFindings(order, strata, Math.log(alpha / tested), budget);
  if (gateway) distinct.add(gateway);

  const [groupA, groupB] = names;
  const causeOf = causeFinder(groups);
  const records = findings
    .filter((finding) => options.all || distinct.has(finding))
    .map((finding) => {
      const supportB = supportInB(finding);
      const supportA = finding.holders.length - supportB;
      const record: DifferenceRecord = {
        type: "difference",
        tree: finding.tree,
        size: finding.size,
        groupA,
        supportA,
        totalA,
        groupB,
        supportB,
        totalB,
        change: supportB / totalB - supportA / totalA,
        oddsRatio: fromLog(finding.logOddsRatio),
        p: fromLog(finding.logP),
        adjustedP: fromLog(finding.logAdjustedP),
        tested,
      };
      if (goal !== undefined) record.goal = goal;
      const cause = distinct.has(finding) && causeOf(finding.holders);
      if (cause) record.cause = cause;
      if (!distinct.has(finding)) record.redundant = true;
      return record;
    });
  return printsAsRecords({
    groupA,
    groupB,
    totalA,
    totalB,
    leftOut,
    tested,
    significant: findings.length,
    [Symbol.iterator]: () => records.values(),
  });
}

/** Further digits would be noise from rounding. */
function fromLog(logarithm: number): number {
  return Number(Math.exp(logarithm).toPrecision(4));
}
