// The correction is S. Holm's (1979), over the patterns that R. E. Tarone's rule (1990) finds testable.

import type { Budget } from "../search/budget.js";
import type { Candidate } from "./candidates.js";
import { exactTest, leastLogP, type TestResult } from "./exact-test.js";
import type { Strata } from "./strata.js";

export interface Finding extends Candidate, TestResult {
  logAdjustedP: number;
}

/** A finding that keeps this share of its evidence beside the stronger ones is its own, even if barely significant. */
const EVIDENCE_KEPT = 0.8;

/** The candidates that differ, the surest first. The chance that any of them is false is at most `alpha`. */
export function significant(
  candidates: Candidate[],
  strata: Strata,
  alpha: number,
  budget: Budget,
): { findings: Finding[]; tested: number } {
  const family = testable(candidates, strata, alpha);
  const results = family.map((candidate, at) => {
    budget.done = at / family.length;
    budget.spend(candidate.holders.length + 1000);
    return { ...candidate, ...exactTest(strata.tables(candidate.holders)) };
  });
  results.sort((a, b) => a.logP - b.logP);

  const findings: Finding[] = [];
  let logAdjustedP = Number.NEGATIVE_INFINITY;
  for (const [rank, result] of results.entries()) {
    logAdjustedP = Math.max(logAdjustedP, result.logP + Math.log(family.length - rank));
    if (logAdjustedP > Math.log(alpha)) break;
    findings.push({ ...result, logAdjustedP });
  }
  return { findings, tested: family.length };
}

/** A pattern too rare to pass the corrected level, however its visits fell, need not be counted against the rest. */
function testable(candidates: Candidate[], strata: Strata, alpha: number): Candidate[] {
  const best = candidates.map(({ holders }) => leastLogP(strata.tables(holders)));
  const sorted = Float64Array.from(best).sort();
  let room = 1;
  while (room < sorted.length && sorted[room] <= Math.log(alpha / room)) room++;
  return candidates.filter((_, at) => best[at] <= Math.log(alpha / room));
}

/**
 * One change moves every pattern that holds it, and lowers the share of all the rest. So each finding is tested
 * again among visits that agree on the stronger ones kept so far, and is kept only if it still differs there.
 */
export function distinctFindings(
  findings: Finding[],
  strata: Strata,
  logLevel: number,
  budget: Budget,
): Set<Finding> {
  const kept = new Set<Finding>();
  for (const [at, finding] of findings.entries()) {
    budget.done = at / findings.length;
    budget.spend(finding.holders.length + 1000);
    const { logP, logOddsRatio } = exactTest(strata.tables(finding.holders));
    if (logOddsRatio * finding.logOddsRatio <= 0) continue;
    if (logP > Math.max(logLevel, finding.logP * EVIDENCE_KEPT)) continue;
    kept.add(finding);
    strata.split(finding.holders);
  }
  return kept;
}
