import { logFactorial } from "../compare/exact-test.js";
import type { ClickModel } from "./click-model.js";

/** The chance of calling anything surprising where all clicks are independent. */
const ALPHA = 0.05;
/** With enough visits the least dependence is significant. One that nobody would notice is no surprise. */
const LEAST_RATIO = 1.5;
/** Keeps logarithms finite. */
const LEAST_EXPECTED = 1e-300;

/** The log-likelihood ratio of a Poisson count, or 0 where it is no more than expected. */
export function evidence(support: number, expected: number): number {
  return support > expected ? support * logRatio(support, expected) - (support - expected) : 0;
}

export function logRatio(support: number, expected: number): number {
  return Math.log(support / Math.max(expected, LEAST_EXPECTED));
}

/** Tests a support against independent clicks, with Bonferroni's correction for all patterns that frequent links allow. */
export class SurpriseTest {
  /** The logarithm of the number of patterns of three nodes. */
  private readonly logPairs: number;
  /** The logarithm of the number of ways to add a node. */
  private readonly logChoices: number;

  constructor({ links, views }: ClickModel, minSupport: number) {
    const [into, outOf] = [new Int32Array(views.length), new Int32Array(views.length)];
    let frequent = 0;
    for (let link = 0; link < links.size; link++) {
      if (links.support.items[link] < minSupport) continue;
      frequent++;
      outOf[links.first.items[link]]++;
      into[links.second.items[link]]++;
    }
    let pairs = 1;
    for (const [page, out] of outOf.entries()) pairs += into[page] * out + (out * (out + 1)) / 2;
    this.logPairs = Math.log(pairs);
    this.logChoices = Math.log(Math.max(2, pairs / Math.max(1, frequent)));
  }

  /**
   * Ranks patterns: their evidence, less the cost of naming their nodes. A pattern was picked because some visits
   * hold it, so the first two are no evidence. Else a rare, large one would stand in for what more people do.
   */
  score(support: number, expected: number, size: number): number {
    return evidence(support - 2, expected) - this.logChoices * size;
  }

  /** `size` counts like sibling leaves once. */
  passes(support: number, expected: number, size: number): boolean {
    if (support < LEAST_RATIO * expected || support === 0) return false;
    const mean = Math.max(expected, LEAST_EXPECTED);
    // The Poisson tail is at most its first term over one less the ratio of the next to that.
    const logP = support * Math.log(mean) - mean - logFactorial(support) - Math.log1p(-mean / (support + 1));
    return logP + this.logPairs + Math.max(0, size - 3) * this.logChoices < Math.log(ALPHA);
  }
}
