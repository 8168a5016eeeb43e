import { exactTest } from "../../compare/exact-test.js";

export type Fraction = [part: number, whole: number];

/** Fewer visits than this show little. */
export const FEW_VISITS = 200;
const LEVEL = 0.05;

/** 1 or -1 where the first share is above or below the second by more than chance, among so many `tests`; else 0. */
export function differs([holdB, sizeB]: Fraction, [holdA, sizeA]: Fraction, tests: number): number {
  if (sizeA === 0 || sizeB === 0) return 0;
  const { logP, logOddsRatio } = exactTest([{ sizeA, sizeB, holdA, holdB }]);
  return logP < Math.log(LEVEL / tests) ? Math.sign(logOddsRatio) : 0;
}
