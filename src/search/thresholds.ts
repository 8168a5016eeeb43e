// How every miner chooses a threshold. The cost of a search can rise a thousandfold within a few counts, so the
// choice comes down from above, and narrows the gap by halves once a try has been too costly.

export type Verdict = "enough" | "too few" | "too costly";

export interface Descent {
  /** The threshold to try first, and the lowest to try. */
  first: number;
  floor: number;
  /** A threshold above `first` that is known to give too few. */
  above: number;
  /** A try that gave too few is followed by one at this share of its threshold. */
  ratio: number;
  /** But the first step down is at most this long, and each further one at most twice the last. */
  firstStep?: number;
  /** Whether to stop narrowing a gap of more than 1. */
  isCloseEnough: (gap: { tooFew: number; tooCostly: number; tries: number }) => boolean;
}

/**
 * Yields the thresholds to try, and is told how each went. If it ends for want of work, and not at the floor or with
 * enough, it returns the highest threshold that was too costly.
 */
export function* descendThresholds(descent: Descent): Generator<number, number | undefined, Verdict> {
  const { first, floor, ratio, firstStep = Number.POSITIVE_INFINITY } = descent;
  const gap = { tooFew: descent.above, tooCostly: first, tries: 0 };
  for (let step = firstStep; ; step *= 2) {
    const threshold = gap.tooCostly;
    const verdict = yield threshold;
    if (verdict === "too costly") break;
    if (verdict === "enough" || threshold <= floor) return undefined;
    gap.tooFew = threshold;
    gap.tooCostly = Math.max(Math.floor(threshold * ratio), threshold - step, floor);
  }
  for (; gap.tooFew - gap.tooCostly > 1 && !descent.isCloseEnough(gap); gap.tries++) {
    const threshold = Math.floor((gap.tooFew + gap.tooCostly) / 2);
    const verdict = yield threshold;
    if (verdict === "enough") return undefined;
    gap[verdict === "too few" ? "tooFew" : "tooCostly"] = threshold;
  }
  return gap.tooCostly;
}

/** Runs a search for a threshold, such as `descendThresholds`, whose tries need no waiting. */
export function runTries<Outcome, Result>(
  thresholds: Generator<number, Result, Outcome>,
  attempt: (threshold: number) => Outcome,
): Result {
  let next = thresholds.next();
  while (!next.done) next = thresholds.next(attempt(next.value));
  return next.value;
}
